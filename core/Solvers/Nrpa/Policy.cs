using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>What a search has learned: a weight for each move code, and the weights of its bias.</summary>
public sealed class Policy
{
    /// <summary>So many weights take 2 GB.</summary>
    private const int MostCodes = 1 << 28;

    private double[] weights = [];

    internal Policy()
    {
    }

    /// <summary>The weights of the bias. Only a <c>bias-rate</c> changes them.</summary>
    internal BiasWeights Bias { get; set; }

    /// <summary>A move code's weight, which is 0 until it is set. Codes count from 0, and each takes 8 bytes.</summary>
    public double this[int code]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => weights is var known && (uint)code < (uint)known.Length ? known[code] : 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => At(code) = value;
    }

    /// <summary>Where a code's weight is kept, until a higher code is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref double At(int code)
    {
        var known = weights;
        return ref (uint)code < (uint)known.Length ? ref known[code] : ref GrowTo(code);
    }

    internal void CopyFrom(Policy other)
    {
        if (weights.Length < other.weights.Length)
        {
            weights = new double[other.weights.Length];
        }

        other.weights.CopyTo(weights, 0);
        weights.AsSpan(other.weights.Length).Clear();
        Bias = other.Bias;
    }

    private ref double GrowTo(int code)
    {
        if (code is < 0 or >= MostCodes)
        {
            throw new ArgumentOutOfRangeException(nameof(code), code, $"A move code must be from 0 to {MostCodes - 1}.");
        }

        Array.Resize(ref weights, Math.Min(code + 1 + code / 4, MostCodes));
        return ref weights[code];
    }
}
