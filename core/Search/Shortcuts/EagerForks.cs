using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>The forks whose Adapts cannot wait in the series. All the steps of one are adapted together.</summary>
/// <param name="rate">What Adapt adds to an exponent for each unit of probability.</param>
internal sealed class EagerForks(float rate)
{
    /// <summary>Some may since have lost their steps, or begun to wait.</summary>
    private readonly List<Fork> forks = [];

    /// <summary>By lane: its probabilities as a rival, for each unit of odds; and what it lacks as a chosen move.</summary>
    private float[] shares = [], gains = [];

    [MethodImpl(Compile.Inline)]
    public void Add(Fork fork)
    {
        if (!fork.IsListedAsEager)
        {
            fork.IsListedAsEager = true;
            forks.Add(fork);
        }
    }

    /// <summary>Adapts them, and lists those that must now be weighed.</summary>
    [MethodImpl(Compile.Alone)]
    public void Adapt(List<Fork> unweighed)
    {
        var listed = CollectionsMarshal.AsSpan(forks);
        var kept = 0;
        foreach (var fork in listed)
        {
            if (fork.Steps.Count == 0 || fork.Waiting is not null)
            {
                fork.IsListedAsEager = false;
                continue;
            }

            listed[kept++] = fork;
            if (!Adapt(fork) || !fork.AddUp())
            {
                unweighed.Add(fork);
            }
        }

        CollectionsMarshal.SetCount(forks, kept);
    }

    /// <summary>The fork owes what its moves lose. False if their odds could not follow.</summary>
    [MethodImpl(Compile.Alone)]
    private bool Adapt(Fork fork)
    {
        if (shares.Length < fork.Count)
        {
            shares = new float[Eights.Padded(2 * fork.Count)];
            gains = new float[shares.Length];
        }

        ref var share = ref MemoryMarshal.GetArrayDataReference(shares);
        var leaving = 0f;
        foreach (var step in CollectionsMarshal.AsSpan(fork.Steps))
        {
            leaving += step.Leaving;
            gains[step.Lane] += step.Leaving;
            step.AddShares(ref share);
        }

        ref var odds = ref fork.FirstOdds;
        ref var debts = ref fork.FirstDebt;
        ref var gain = ref MemoryMarshal.GetArrayDataReference(gains);
        var (rates, oddsFollow) = (Eights.All(rate), !fork.IsVolatile && rate * leaving <= LineStep.MostChange);
        for (nuint m = 0, end = (uint)fork.Count; m < end; m += Eights.Size)
        {
            var (eight, perOdds) = (Vector256.LoadUnsafe(ref odds, m), Vector256.LoadUnsafe(ref share, m));
            var lost = (Eights.Times(eight, perOdds) & Vector256.GreaterThan(perOdds, Vector256<float>.Zero)) * rates;
            (Vector256.LoadUnsafe(ref debts, m) + lost).StoreUnsafe(ref debts, m);
            if (oddsFollow)
            {
                (eight * Eights.Exp(Vector256.LoadUnsafe(ref gain, m) * rates - lost)).StoreUnsafe(ref odds, m);
            }

            Vector256<float>.Zero.StoreUnsafe(ref share, m);
            Vector256<float>.Zero.StoreUnsafe(ref gain, m);
        }

        return oddsFollow;
    }
}
