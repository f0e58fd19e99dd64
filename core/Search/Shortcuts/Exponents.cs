using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>Works out the exponents of some moves, w / τ + β, however far from 0 they are.</summary>
internal sealed class Exponents(double temperature)
{
    private readonly double perWeight = 1 / temperature;
    private double[] exponents = [];

    /// <summary>
    /// Writes each less the highest, with the padding. That changes no probability, and leaves the likely ones where floats are
    /// finest.
    /// </summary>
    /// <returns>The highest.</returns>
    /// <exception cref="InvalidOperationException">A bias is not a finite number.</exception>
    [MethodImpl(Compile.Alone)]
    public double Write(double[] weights, in Choices choices, Span<float> belowHighest)
    {
        var end = (nuint)belowHighest[..Eights.Padded(choices.Count)].Length;
        if (exponents.Length < choices.Count)
        {
            exponents = new double[2 * end];
        }

        ref var slot = ref choices.FirstSlot;
        ref var bias = ref choices.FirstBias;
        ref var weight = ref MemoryMarshal.GetArrayDataReference(weights);
        ref var exponent = ref MemoryMarshal.GetArrayDataReference(exponents);
        var scale = Vector256.Create(perWeight);
        var (highests, zeros) = (Vector256.Create(double.MinValue), Vector256<double>.Zero);
        for (nuint m = 0; m < end; m += Eights.Size)
        {
            var low = Choices.FourExponents(ref weight, ref slot, ref bias, scale, m);
            var high = Choices.FourExponents(ref weight, ref slot, ref bias, scale, m + 4);
            low.StoreUnsafe(ref exponent, m);
            high.StoreUnsafe(ref exponent, m + 4);
            highests = Vector256.MaxNative(highests, Vector256.MaxNative(low, high));
            zeros |= low - low | high - high;
        }

        if (zeros != Vector256<double>.Zero)
        {
            Softmax.RefuseBias();
        }

        var highest = Eights.Highest(highests);
        for (nuint m = 0; m < end; m += Eights.Size)
        {
            Vector256.Narrow(Vector256.LoadUnsafe(ref exponent, m) - highest, Vector256.LoadUnsafe(ref exponent, m + 4) - highest)
                .StoreUnsafe(ref MemoryMarshal.GetReference(belowHighest), m);
        }

        return highest.ToScalar();
    }
}
