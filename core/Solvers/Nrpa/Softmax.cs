using System.Numerics;
using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>Turns exponents into probabilities, with the same bits on every processor, and draws from them.</summary>
internal static class Softmax
{
    /// <summary>exp(−300) is as good as 0, and far enough from the denormal numbers, which are slow.</summary>
    private const double Least = -300;

    /// <summary>Replaces each x by exp(x) over the sum of all those.</summary>
    public static Span<double> InPlace(Span<double> values)
    {
        // Taking the highest off each changes no probability, and nothing can then overflow.
        var highest = double.NegativeInfinity;
        foreach (var value in values)
        {
            highest = double.MaxNative(highest, value);
        }

        var index = 0;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            Exp(new Vector<double>(values[index..]) - new Vector<double>(highest)).CopyTo(values[index..]);
        }

        for (; index < values.Length; index++)
        {
            values[index] = Exp(new(values[index] - highest))[0];
        }

        var total = 0.0;
        foreach (var value in values)
        {
            total += value;
        }

        var share = 1 / total;
        foreach (ref var value in values)
        {
            value *= share;
        }

        return values;
    }

    /// <summary>The index that a uniform number in [0, 1) picks.</summary>
    public static int Draw(ReadOnlySpan<double> probabilities, double uniform)
    {
        var index = 0;
        while (index < probabilities.Length - 1 && (uniform -= probabilities[index]) >= 0)
        {
            index++;
        }

        return index;
    }

    /// <summary>For x up to 0, to 11 digits. The last bits of <see cref="Math.Exp"/> differ between systems.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Exp(Vector<double> x)
    {
        // Adding 1.5 × 2^52 rounds to a whole number, and leaves that number in the low bits.
        var rounder = All(6755399441055744);
        x = Vector.MaxNative(x, All(Least));
        var twos = x * PowersOfTwo.Log2E + rounder;
        var r = x - (twos - rounder) * (1 / PowersOfTwo.Log2E);

        // Taylor's series to the ninth power, in pairs of terms.
        var square = r * r;
        var value = All(1.0 / 40320) + r * (1.0 / 362880);
        value = All(1.0 / 720) + r * (1.0 / 5040) + square * value;
        value = All(1.0 / 24) + r * (1.0 / 120) + square * value;
        value = All(1.0 / 2) + r * (1.0 / 6) + square * value;
        value = All(1) + r + square * value;
        return Vector.AsVectorDouble(Vector.AsVectorInt64(value) + (Vector.AsVectorInt64(twos) << 52));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> All(double value) => new(value);
}
