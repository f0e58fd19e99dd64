using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>
/// Adapt for the path's steps from the depot. They share one row of the policy, and one place, time and load, so one set of
/// exponentials serves them all.
/// </summary>
internal sealed unsafe class DepotRow<T>(
    Arena arena, Layout layout, Exponents exponents, BestPath path, double rate, float* leaving)
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// 2^-40. Odds are taken anew for a route whose total is below this, so that no rate over a total overflows.
    /// </summary>
    private const float LeastTotal = 9.094947e-13f;

    private readonly float* odds = arena.Zeroed<float>(layout.Stride);

    /// <summary>What the next Adapt takes from each move for being passed over.</summary>
    private readonly float* losses = arena.Zeroed<float>(layout.Stride);

    /// <summary>For each route: the step after its first, and what its start takes from a move for each unit of odds.</summary>
    private readonly float* after = arena.Zeroed<float>(layout.Customers), perOdds = arena.Zeroed<float>(layout.Customers);

    private readonly float rate = (float)(rate * PowersOfTwo.Log2E);

    [MethodImpl(Jit.Hot)]
    public void Adapt(float* policy)
    {
        var entries = layout.Row(policy, layout.Depot);
        for (var block = 0; block < layout.Stride; block += Layout.Block)
        {
            (T.Load(entries + block) - T.Load(losses + block)).Store(entries + block);
        }

        var starts = path.RouteStarts;
        for (var route = 0; route < starts.Length; route++)
        {
            entries[path.Moves[starts[route]].To] += rate * leaving[route];
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Refresh(float* policy)
    {
        var entries = layout.Row(policy, layout.Depot);
        var starts = path.RouteStarts;
        for (int first = 0, end; first < starts.Length; first = end)
        {
            Weigh(entries, entries[path.Moves[starts[first]].To]);
            if ((end = TakeShares(starts, first)) == first)
            {
                Weigh(entries, exponents.Carefully(policy, layout.Start, path.Turn, starts[first]));
                end = TakeShares(starts, first);
            }

            SumLosses(first, end);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Weigh(float* entries, float origin)
    {
        for (nint block = 0; block < layout.Stride; block += Layout.Block)
        {
            var exponent = T.Load(entries + block) - T.All(origin);
            T.IfAtMost(T.All(PowersOfTwo.Least), exponent, PowersOfTwo.Of(exponent), T.All(0)).Store(odds + block);
        }
    }

    /// <summary>Goes through the routes from the first given, and returns the first whose total the odds do not hold.</summary>
    [MethodImpl(Jit.Hot)]
    private int TakeShares(ReadOnlySpan<int> starts, int route)
    {
        float* turn = path.Turn, source = odds;
        for (; route < starts.Length; route++)
        {
            var later = T.All(after[route] = starts[route] + 1);
            var columns = T.All(0);
            for (nint block = 0, end = layout.Stride; block < end; block += Layout.Block)
            {
                columns += T.IfAtMost(later, T.Load(turn + block), T.Load(source + block), T.All(0));
            }

            var others = columns.Sum();
            var total = others + source[path.Moves[starts[route]].To];
            if (total is not (>= LeastTotal and < PowersOfTwo.GreatestOdds))
            {
                break;
            }

            leaving[route] = others / total;
            perOdds[route] = rate / total;
        }

        return route;
    }

    [MethodImpl(Jit.Hot)]
    private void SumLosses(nint first, nint end)
    {
        float* steps = after, shares = perOdds;
        for (nint block = 0; block < layout.Stride; block += Layout.Block)
        {
            var turn = T.Load(path.Turn + block);
            var share = T.All(0);
            for (var route = first; route < end; route++)
            {
                share += T.IfAtMost(T.All(steps[route]), turn, T.All(shares[route]), T.All(0));
            }

            T.MultiplyAdd(share, T.Load(odds + block), first == 0 ? T.All(0) : T.Load(losses + block)).Store(losses + block);
        }
    }
}
