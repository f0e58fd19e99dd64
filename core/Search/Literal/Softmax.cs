using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Literal;

/// <summary>Turns exponents into probabilities, and draws from them. It takes four at a time on every processor.</summary>
internal static class Softmax
{
    /// <summary>The items that an array needs beyond its values, to fill the last four.</summary>
    public const int Padding = 3;

    /// <summary>exp(−300) is as good as 0, and far enough from the denormal numbers, which are slow.</summary>
    private const double Least = -300;

    /// <summary>Replaces each of the first values by its exponential over the sum of all those.</summary>
    /// <exception cref="InvalidOperationException">One of them is not a finite number.</exception>
    [MethodImpl(Compile.Early)]
    public static Span<double> InPlace(double[] values, int count)
    {
        values[count] = values[count + 1] = values[count + 2] = double.MinValue;
        var fours = MemoryMarshal.Cast<double, Vector256<double>>(values.AsSpan(0, count + Padding));

        // Taking the highest off each changes no probability, and nothing can then overflow.
        var highests = All(double.MinValue);
        var zeros = All(0);
        foreach (var four in fours)
        {
            highests = Vector256.MaxNative(highests, four);
            zeros += four - four;
        }

        if (zeros != All(0))
        {
            RefuseBias();
        }

        var pair = Vector128.MaxNative(highests.GetLower(), highests.GetUpper());
        var highest = All(double.MaxNative(pair[0], pair[1]));
        var totals = All(0);
        foreach (ref var four in fours)
        {
            four = Exp(four - highest);
            totals += four;
        }

        var share = 1 / (totals[0] + totals[1] + (totals[2] + totals[3]));
        foreach (ref var four in fours)
        {
            four *= share;
        }

        return values.AsSpan(0, count);
    }

    /// <summary>The index that a uniform number in [0, 1) picks.</summary>
    [MethodImpl(Compile.Early)]
    public static int Draw(ReadOnlySpan<double> probabilities, double uniform)
    {
        var index = 0;
        while (index < probabilities.Length - 1 && (uniform -= probabilities[index]) >= 0)
        {
            index++;
        }

        return index;
    }

    public static void RefuseBias() => throw new InvalidOperationException("A move's bias is not a finite number.");

    /// <summary>For x up to 0, to 11 digits. The last bits of <see cref="Math.Exp"/> differ between systems.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Exp(Vector256<double> x)
    {
        // Adding 1.5 × 2^52 rounds to a whole number, and leaves that number in the low bits.
        var rounder = All(6755399441055744);
        x = Vector256.MaxNative(x, All(Least));
        var twos = x * Logarithms.Log2E + rounder;
        var r = x - (twos - rounder) * (1 / Logarithms.Log2E);

        // Taylor's series to the ninth power, in pairs of terms.
        var square = r * r;
        var value = All(1.0 / 40320) + r * (1.0 / 362880);
        value = All(1.0 / 720) + r * (1.0 / 5040) + square * value;
        value = All(1.0 / 24) + r * (1.0 / 120) + square * value;
        value = All(1.0 / 2) + r * (1.0 / 6) + square * value;
        value = All(1) + r + square * value;
        return (value.AsInt64() + (twos.AsInt64() << 52)).AsDouble();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> All(double value) => Vector256.Create(value);
}
