using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static GnrpaCluster.Search.Logarithms;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>
/// Arithmetic on eight moves at once. It is eight on every processor, each operation rounds as IEEE 754 says, and sums have one
/// order, so the bits are the same everywhere.
/// </summary>
internal static class Eights
{
    public const int Size = 8;

    /// <summary>Rough odds are no lower than the true ones, and less than so many times as high.</summary>
    public const float Roughness = 1.0625f;

    /// <summary>For rough odds an exponent must be lower than this. One that is as far below 0 is cut off.</summary>
    public const float RoughRange = 78;

    /// <summary>
    /// Where the highest rough odds of a step are above this, it does not matter that exponents were cut off.
    /// </summary>
    public const float LeastRough = 1e-26f;

    /// <summary>As good as 0, and far enough from the denormal numbers, which are slow.</summary>
    public const float Tiny = 1e-28f;

    /// <summary>A lower exponent counts as this, whose odds are still no denormal number.</summary>
    private const float Least = -80;

    private const float Ln2 = (float)(1 / Log2E);

    [MethodImpl(Compile.Inline)]
    public static int Padded(int count) => (count + Size - 1) & -Size;

    [MethodImpl(Compile.Inline)]
    public static Vector256<float> All(float value) => Vector256.Create(value);

    /// <summary>Products that are never less than <see cref="Tiny"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector256<float> Times(Vector256<float> one, Vector256<float> other) =>
        Vector256.FusedMultiplyAdd(one, other, All(Tiny));

    /// <summary>Four weights by their slots. Single loads are quicker than a gather instruction on AMD's processors.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector256<double> GatherFour(ref double weights, ref int slots) => Vector256.Create(
        Unsafe.Add(ref weights, (uint)slots),
        Unsafe.Add(ref weights, (uint)Unsafe.Add(ref slots, 1)),
        Unsafe.Add(ref weights, (uint)Unsafe.Add(ref slots, 2)),
        Unsafe.Add(ref weights, (uint)Unsafe.Add(ref slots, 3)));

    /// <summary>Takes four amounts off the weights in their slots, one after another, since slots may repeat.</summary>
    [MethodImpl(Compile.Inline)]
    public static void SubtractFour(ref double weights, ref int slots, Vector256<double> amounts)
    {
        // Some processors let no read pass a write whose place is unknown, so the places are read first.
        var (low, high) = (amounts.GetLower(), amounts.GetUpper());
        nuint a = (uint)slots, b = (uint)Unsafe.Add(ref slots, 1);
        nuint c = (uint)Unsafe.Add(ref slots, 2), d = (uint)Unsafe.Add(ref slots, 3);
        Unsafe.Add(ref weights, a) -= low[0];
        Unsafe.Add(ref weights, b) -= low[1];
        Unsafe.Add(ref weights, c) -= high[0];
        Unsafe.Add(ref weights, d) -= high[1];
    }

    /// <summary>The highest, in every lane.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector256<double> Highest(Vector256<double> values)
    {
        values = Vector256.MaxNative(values, Vector256.Shuffle(values, Vector256.Create(1, 0, 3, 2)));
        return Vector256.MaxNative(values, Vector256.Shuffle(values, Vector256.Create(2, 3, 0, 1)));
    }

    [MethodImpl(Compile.Inline)]
    public static int Highest(Vector256<int> values)
    {
        var four = Vector128.Max(values.GetLower(), values.GetUpper());
        four = Vector128.Max(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Max(four, Vector128.Shuffle(four, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(Compile.Inline)]
    public static float Sum(Vector256<float> values)
    {
        var four = values.GetLower() + values.GetUpper();
        four += Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1));
        return (four + Vector128.Shuffle(four, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    /// <summary>For x up to 80, within a few parts in a million.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector256<float> Exp(Vector256<float> x)
    {
        // Adding 1.5 × 2^23 rounds to a whole number, and leaves that number in the low bits.
        var rounder = All(12582912);
        x = Vector256.MaxNative(x, All(Least));
        var twos = Vector256.FusedMultiplyAdd(x, All((float)Log2E), rounder);
        var r = Vector256.FusedMultiplyAdd(twos - rounder, All(-Ln2), x);

        // Taylor's series to the fifth power, in pairs of terms.
        var square = Times(r, r);
        var value = Vector256.FusedMultiplyAdd(All(1f / 120), r, All(1f / 24));
        value = Vector256.FusedMultiplyAdd(value, square, Vector256.FusedMultiplyAdd(All(1f / 6), r, All(1f / 2)));
        value = Vector256.FusedMultiplyAdd(value, square, r + All(1));
        return (value.AsInt32() + (twos.AsInt32() << 23)).AsSingle();
    }

    /// <summary>Rough odds, of exponents below <see cref="RoughRange"/>: the straight line between whole powers of 2.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector256<float> ExpAtMost(Vector256<float> x)
    {
        // The 512 makes up for any rounding down.
        var bits = Vector256.FusedMultiplyAdd(
            Vector256.MaxNative(x, All(-RoughRange)), All((float)(Log2E * (1 << 23))), All((127 << 23) + 512));
        return Vector256.ConvertToInt32Native(bits).AsSingle();
    }
}
