using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>Keeps the forks of a line, open or spare, and finds the open ones by their situations.</summary>
internal sealed class ForkPool(LineSeries series, double temperature)
{
    private readonly Dictionary<ulong, Fork> bySituation = [];
    private readonly List<Fork> all = [], spare = [];

    /// <summary>By their numbers. A spare one has no steps.</summary>
    public ReadOnlySpan<Fork> All => CollectionsMarshal.AsSpan(all);

    public Fork this[int number] => all[number];

    [MethodImpl(Compile.Inline)]
    public Fork? Find(ulong? situation) => situation is { } key && bySituation.TryGetValue(key, out var fork) ? fork : null;

    /// <summary>One with no moves and no steps, for a situation that has none.</summary>
    /// <param name="situation">Null for a fork that will serve a single step.</param>
    /// <param name="known">With a situation, a bit for each of the moves that it is about to get.</param>
    [MethodImpl(Compile.Early)]
    public Fork Open(ulong? situation, ReadOnlySpan<ulong> known)
    {
        if (spare.Count == 0)
        {
            all.Add(new(all.Count, series, temperature));
            spare.Add(all[^1]);
        }

        var fork = spare[^1];
        spare.RemoveAt(spare.Count - 1);
        fork.Open(situation, known);
        if (situation is { } key)
        {
            bySituation.Add(key, fork);
        }

        return fork;
    }

    [MethodImpl(Compile.Early)]
    public void Close(Fork fork)
    {
        if (fork.Situation is { } key)
        {
            bySituation.Remove(key);
        }

        spare.Add(fork);
    }
}
