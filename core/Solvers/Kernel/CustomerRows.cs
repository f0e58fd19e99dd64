using System.Numerics;
using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>
/// Adapt for the path's steps from customers. Each has a row of the policy to itself, so its Adapts wait in an
/// <see cref="AdaptSeries{T}"/> until the row is settled. Until then the row overstates every move but the path's.
/// </summary>
internal sealed unsafe class CustomerRows<T, TPart>
    where T : unmanaged, ILanes<T>
    where TPart : unmanaged, IFloats<TPart>
{
    /// <summary>Series gather rounding errors, so all rows are weighed afresh after this many Adapts.</summary>
    private const int AdaptsBetweenWeighings = 128;

    /// <summary>Above this rate a series could overflow, so all rows are weighed afresh after every Adapt.</summary>
    private const int GreatestSeriesRate = 64;

    /// <summary>Odds above 2^50 may have been scaled down to fit.</summary>
    private const float GreatestExactOdds = 1L << 50;

    private readonly Layout layout;
    private readonly BestPath path;
    private readonly RowOdds<T, TPart> odds;
    private readonly PowerSums<T, TPart> sums;
    private readonly float* terms, leaving;
    private readonly Weighed* weighed;
    private readonly float rate;

    /// <summary>A bit for each row whose series cannot take another Adapt.</summary>
    private readonly ushort* spent;

    private int adapts;

    public CustomerRows(Arena arena, Layout layout, Exponents exponents, BestPath path, double rate)
    {
        this.layout = layout;
        this.path = path;
        this.rate = (float)rate;
        leaving = path.Leaving;
        odds = new(arena, layout, exponents, path, rate);
        sums = new(arena);
        spent = arena.Zeroed<ushort>(layout.Stride / Layout.Block + 3);
        terms = arena.Zeroed<float>((layout.Stride / Layout.Block + 1) * AdaptSeries<T>.Size);
        weighed = arena.Zeroed<Weighed>(layout.Stride + 1);
        Boost = arena.Zeroed<float>(layout.Stride);
        Stale = arena.Zeroed<bool>(layout.Stride + 1);
    }

    /// <summary>For each customer, by what factor the policy understates the odds of the path's move.</summary>
    public float* Boost { get; }

    /// <summary>The rows that <see cref="Refresh"/> is to weigh.</summary>
    public bool* Stale { get; }

    /// <summary>Drops the Adapts that wait, for when their policy is no longer used.</summary>
    public void Forget()
    {
        new Span<Weighed>(weighed, layout.Stride).Fill(new(-1, layout.Stride, layout.Stride));
        weighed[layout.Depot] = new(-1, layout.Stride, layout.Stride);
        new Span<float>(Boost, layout.Stride).Fill(1);
        new Span<bool>(Stale, layout.Customers).Fill(true);
        adapts = 0;
    }

    /// <summary>A lower bound of the share of its odds in the policy that a move, other than the path's, still has.</summary>
    [MethodImpl(Jit.Inline)]
    public float LeastShare(int from, int to) =>
        to < weighed[from].First ? 1 : 1 - Series(from).FirstOrderLoss * odds.Row(from)[to];

    /// <summary>What the waiting Adapts add to the exponent of such a move.</summary>
    [MethodImpl(Jit.Inline)]
    public float Change(int from, int to) =>
        to < weighed[from].First ? 0 : Series(from).Loss<T>().ExponentChange(T.All(odds.Row(from)[to])).First;

    /// <summary>Adds one Adapt to every series, and notes the rows whose series cannot take another.</summary>
    [MethodImpl(Jit.Hot)]
    public void Adapt()
    {
        for (var block = 0; block < layout.Stride; block += Layout.Block)
        {
            spent[block >> 4] = (ushort)Series(block).Adapt(rate, leaving + block, Boost + block);
        }

        spent[(layout.Stride >> 4) - 1] &= (ushort)(0xFFFF >> (layout.Stride - layout.Customers));
    }

    /// <summary>After <see cref="Adapt"/>, gives those rows a new series.</summary>
    [MethodImpl(Jit.Hot)]
    public void Renew(float* policy)
    {
        if (++adapts == AdaptsBetweenWeighings || rate > GreatestSeriesRate)
        {
            new Span<bool>(Stale, layout.Customers).Fill(true);
            adapts = 0;
            Refresh(policy);
            return;
        }

        for (var first = 0; first < layout.Stride; first += 64)
        {
            for (var rows = *(ulong*)(spent + (first >> 4)); rows != 0; rows &= rows - 1)
            {
                Advance(policy, first + BitOperations.TrailingZeroCount(rows));
            }
        }
    }

    /// <summary>Settles the stale rows and weighs them again.</summary>
    /// <param name="policy">The policy.</param>
    /// <param name="once">Whether one Adapt and <see cref="SettleAll"/> are all that will follow.</param>
    [MethodImpl(Jit.Hot)]
    public void Refresh(float* policy, bool once = false)
    {
        for (var eight = 0; eight < layout.Customers; eight += 8)
        {
            var flags = *(ulong*)(Stale + eight);
            for (*(ulong*)(Stale + eight) = 0; flags != 0; flags &= flags - 1)
            {
                var from = eight + (BitOperations.TrailingZeroCount(flags) >> 3);
                if (from < layout.Customers)
                {
                    Settle(policy, from);
                    Weigh(policy, from, once);
                }
            }
        }
    }

    /// <summary>Writes every waiting Adapt into the policy. Only <see cref="Forget"/> may follow.</summary>
    [MethodImpl(Jit.Hot)]
    public void SettleAll(float* policy)
    {
        for (var from = 0; from < layout.Customers; from++)
        {
            Settle(policy, from);
        }
    }

    [MethodImpl(Jit.Inline)]
    private AdaptSeries<T> Series(int from) => new(terms + (from >> 4) * AdaptSeries<T>.Size + (from & 15));

    [MethodImpl(Jit.Inline)]
    private void Settle(float* policy, int from)
    {
        var row = weighed[from];
        var series = Series(from);
        if (row.To < 0 || series.IsEmpty)
        {
            return;
        }

        var entries = layout.Row(policy, from);
        var chosen = entries[row.To] + series.ChosenGain;
        odds.Settle(entries, from, row.First, row.End, series);
        entries[row.To] = chosen;
    }

    /// <summary>Settles a row whose series is spent, and starts another.</summary>
    [MethodImpl(Jit.Hot)]
    private void Advance(float* policy, int from)
    {
        var row = weighed[from];
        var series = Series(from);
        if (series.FirstOdds > GreatestExactOdds)
        {
            Settle(policy, from);
            Weigh(policy, from, once: false);
            return;
        }

        var entries = layout.Row(policy, from);
        var chosen = entries[row.To] + series.ChosenGain;
        odds.Advance(entries, from, row.First, row.End, series);
        entries[row.To] = chosen;
        Restart(from, sums.Start(series, odds.Row(from), row.First, row.End));
    }

    [MethodImpl(Jit.Inline)]
    private void Restart(int from, float chanceOfLeaving)
    {
        leaving[(uint)from] = chanceOfLeaving;
        Boost[(uint)from] = 1;

        // A poor bound may be better by now. Its bits are masked, as a branch here could not be predicted.
        var bound = &path.Successors[(uint)from].LeastStay;
        *(int*)bound &= -((*bound > 0.9f ? 1 : 0) | (chanceOfLeaving > 0.05f ? 1 : 0));
    }

    [MethodImpl(Jit.Hot)]
    private void Weigh(float* policy, int from, bool once)
    {
        var to = path.Successors[from].To;
        var series = Series(from);
        if (to < 0)
        {
            weighed[from] = new(to, layout.Stride, layout.Stride);
            leaving[from] = series.Start(0, 0, 0, 0, 0, 0);
            Boost[from] = 1;
            return;
        }

        var step = float.ConvertToIntegerNative<int>(path.Turn[to]);
        var position = path.Waypoints[step].Position;
        var first = path.FirstLane(step);
        var sure = odds.Weigh(policy, position, to, step, first);
        var end = odds.End(from, first);
        weighed[from] = new(to, first, end);
        Restart(from, once ? sums.StartLinear(series, odds.Row(from), first, end)
            : sums.Start(series, odds.Row(from), first, end));
        if (!sure || T.AtMost(sums.First, T.All(PowersOfTwo.GreatestOdds / 2)) != 0xFFFF)
        {
            WeighCarefully(policy, from, to, step);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void WeighCarefully(float* policy, int from, int to, int step)
    {
        var first = weighed[from].First;
        odds.WeighCarefully(policy, path.Waypoints[step].Position, to, step, first);
        weighed[from] = new(to, first, odds.End(from, first));
        Restart(from, sums.Start(Series(from), odds.Row(from), first, weighed[from].End));
    }

    /// <summary>The move that a row's series favours, or a negative number, and the lanes that hold odds.</summary>
    private readonly record struct Weighed(int To, int First, int End);
}
