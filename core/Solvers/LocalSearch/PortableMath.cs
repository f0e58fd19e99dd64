using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers.LocalSearch;

/// <summary>
/// Exp and Log from additions, multiplications and divisions alone, good to 11 digits. Those of <see cref="Math"/> come from
/// the C library, whose last bits differ between systems, and one bit can change a search.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const int FractionBits = 52;

    /// <summary>For x up to 700. Below -700 it gives 0.</summary>
    [MethodImpl(Jit.Warm)]
    public static double Exp(double x)
    {
        if (x < -700)
        {
            return 0;
        }

        var twos = Math.Round(x * Logarithms.Log2E);
        var r = x - twos * Ln2;
        var tail = 1.0 / 120 + r * (1.0 / 720 + r * (1.0 / 5040 + r * (1.0 / 40320 + r * (1.0 / 362880))));
        var value = 1 + r * (1 + r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24 + r * tail))));
        return BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) + ((long)twos << FractionBits));
    }

    /// <summary>For a positive, normal x.</summary>
    [MethodImpl(Jit.Warm)]
    public static double Log(double x)
    {
        // Splits x into a power of two and a factor between √½ and √2, where the series of artanh is short.
        var bits = BitConverter.DoubleToInt64Bits(x);
        var twos = (bits - BitConverter.DoubleToInt64Bits(0.7071067811865476)) >> FractionBits;
        var factor = BitConverter.Int64BitsToDouble(bits - (twos << FractionBits));
        var ratio = (factor - 1) / (factor + 1);
        var s = ratio * ratio;
        var series = 1 + s * (1.0 / 3 + s * (1.0 / 5 + s * (1.0 / 7 + s * (1.0 / 9 + s * (1.0 / 11 + s / 13)))));
        return twos * Ln2 + 2 * ratio * series;
    }
}
