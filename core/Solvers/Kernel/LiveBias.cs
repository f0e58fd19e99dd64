using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>What new weights have added to each factor of a <see cref="LiveBias"/>.</summary>
internal readonly record struct BiasChange(float PerDistance, float PerWaiting, float PerSlack)
{
    /// <summary>No legal move's exponent has changed by more than this against another's.</summary>
    public float Most { get; init; }
}

/// <summary>The dynamic bias, worked out at each step because its weights may change with every Adapt.</summary>
internal sealed unsafe class LiveBias
{
    private readonly Layout layout;
    private readonly BiasScales scales;

    public LiveBias(Arena arena, Layout layout, BiasScales scales)
    {
        this.layout = layout;
        this.scales = scales;
        Distances = arena.Zeroed<float>(layout.TableSize);
        for (var from = 0; from <= layout.Customers; from++)
        {
            for (var to = 0; to < layout.Customers; to++)
            {
                layout.Row(Distances, from)[to] = (float)layout.Arc(from, to).Distance;
            }
        }
    }

    /// <summary>Each arc's length, in a table like the policy's.</summary>
    public float* Distances { get; }

    /// <summary>What a unit of length adds to an exponent.</summary>
    public float PerDistance { get; private set; }

    /// <summary>What a unit of waiting takes off it, beyond what <see cref="PerSlack"/> does.</summary>
    public float PerWaiting { get; private set; }

    /// <summary>What a unit of slack adds to it. Slack is the time from arrival to due time: waiting plus lateness.</summary>
    public float PerSlack { get; private set; }

    public BiasChange Use(BiasWeights weights)
    {
        var distance = PerDistance;
        var waiting = PerWaiting;
        var slack = PerSlack;
        PerDistance = (float)(-weights.Distance / scales.LongestArc * PowersOfTwo.Log2E);
        PerWaiting = (float)((weights.Waiting - weights.Lateness) / scales.WidestWindow * PowersOfTwo.Log2E);
        PerSlack = (float)(-weights.Lateness / scales.WidestWindow * PowersOfTwo.Log2E);
        var change = new BiasChange(PerDistance - distance, PerWaiting - waiting, PerSlack - slack);

        // A wait is no longer than the depot's window, and slack is at most a wait and a window.
        var byTime = (Math.Abs(change.PerWaiting) + 2 * Math.Abs(change.PerSlack)) * scales.WidestWindow;
        return change with { Most = (float)(Math.Abs(change.PerDistance) * scales.LongestArc + byTime) };
    }

    /// <summary>The paper's three terms, from a length, the time early (minus the waiting) and the slack.</summary>
    public BiasTerms Terms(double distance, double early, double slack) =>
        new(-distance / scales.LongestArc, early / scales.WidestWindow, -(slack + early) / scales.WidestWindow);

    /// <summary>The part of an exponent that does not depend on the waiting, which <see cref="Exponents"/> adds.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Add<T>(T entries, T distance, T perDistance, T slack, T perSlack)
        where T : unmanaged, IFloats<T> => T.MultiplyAdd(slack, perSlack, T.MultiplyAdd(distance, perDistance, entries));

    /// <summary>The same for one move, to the bit.</summary>
    [MethodImpl(Jit.Inline)]
    public float Add(float entry, int from, int to, float sinceReady) => MathF.FusedMultiplyAdd(
        layout.Window[to] - sinceReady, PerSlack, MathF.FusedMultiplyAdd(layout.Row(Distances, from)[to], PerDistance, entry));
}
