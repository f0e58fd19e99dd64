using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>A move's exponent: its entry in the policy, less what waiting for it costs.</summary>
/// <param name="arena">Holds its memory.</param>
/// <param name="layout">The instance.</param>
/// <param name="waitingFactor">What a unit of waiting costs, where the policy holds the rest of the bias.</param>
/// <param name="live">The whole bias, where the policy holds none of it.</param>
internal sealed unsafe class Exponents(Arena arena, Layout layout, float waitingFactor, LiveBias? live)
{
    public float WaitingFactor { get; } = waitingFactor;

    public LiveBias? Live => live;

    /// <summary>What <see cref="Carefully"/> worked out.</summary>
    public float* Careful { get; } = arena.Zeroed<float>(layout.Stride);

    /// <summary>
    /// The zero is negative only because the JIT then reads it from memory rather than clearing a register in each pass.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T Of<T>(T entries, T sinceReady, T factor)
        where T : unmanaged, IFloats<T> => T.MultiplyAdd(T.Min(sinceReady, T.All(-0f)), factor, entries);

    [MethodImpl(Jit.Inline)]
    public float Factor(int from) => from == layout.Depot ? 0 : WaitingFactor;

    [MethodImpl(Jit.Inline)]
    public float Of(float* policy, Position position, int to)
    {
        var sinceReady = layout.Clock(position) + layout.Row(layout.Early, position.At)[to];
        var entry = layout.Row(policy, position.At)[to];
        var earlyBy = float.MinNative(sinceReady, 0);
        return live is null
            ? MathF.FusedMultiplyAdd(earlyBy, Factor(position.At), entry)
            : MathF.FusedMultiplyAdd(earlyBy, live.PerWaiting, live.Add(entry, position.At, to, sinceReady));
    }

    /// <summary>
    /// The slow way, for a move on the edge of its window or exponents out of range. It fills <see cref="Careful"/>, with minus
    /// infinity for an illegal move, and returns the highest. Customers count as unserved where low ≤ marks ≤ the largest float.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public float Carefully(float* policy, Position position, float* marks, float low)
    {
        var highest = float.NegativeInfinity;
        for (var to = 0; to < layout.Stride; to++)
        {
            var legal = to < layout.Customers && marks[to] >= low && marks[to] <= float.MaxValue && layout.Allows(position, to);
            Careful[to] = legal ? Of(policy, position, to) : float.NegativeInfinity;
            highest = float.MaxNative(highest, Careful[to]);
        }

        return highest;
    }
}
