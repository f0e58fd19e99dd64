using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>The odds of each customer's other moves, over those of the path's move from it.</summary>
/// <remarks>
/// A row is gone through several times with a little work each time. One loop for all of it would be a long chain of dependent
/// instructions, and the processor could not start on the next lanes meanwhile.
/// </remarks>
internal readonly unsafe struct RowOdds<T, TPart>
    where T : unmanaged, ILanes<T>
    where TPart : unmanaged, IFloats<TPart>
{
    private readonly Layout layout;
    private readonly Exponents exponents;
    private readonly float* table, scratch, turn;

    /// <summary>
    /// A move this far below the chosen one's exponent changes neither a sum of odds nor, through Adapt, its own odds.
    /// </summary>
    private readonly float negligible, negligibleOdds;

    public RowOdds(Arena arena, Layout layout, Exponents exponents, BestPath path, double rate)
    {
        this.layout = layout;
        this.exponents = exponents;
        negligible = rate > 1 ? -25 - Math.ILogB(rate) : -24;
        negligibleOdds = MathF.ScaleB(1, (int)negligible);
        table = arena.Zeroed<float>(layout.TableSize);
        scratch = arena.Zeroed<float>(layout.Stride);
        turn = path.Turn;
    }

    [MethodImpl(Jit.Inline)]
    public float* Row(int from) => layout.Row(table, from);

    /// <summary>Takes a series' loss off a row of the policy.</summary>
    [MethodImpl(Jit.Inline)]
    public void Settle(float* entries, int from, nint first, nint end, AdaptSeries<T> series)
    {
        var odds = Row(from);
        var loss = series.Loss<TPart>();
        for (var lane = first; lane < end; lane += TPart.Count)
        {
            (loss.ExponentChange(TPart.Load(odds + lane)) + TPart.Load(entries + lane)).Store(entries + lane);
        }
    }

    /// <summary>Settles, and takes the new odds from the old. The same moves are legal, so none needs weighing.</summary>
    [MethodImpl(Jit.Inline)]
    public void Advance(float* entries, int from, nint first, nint end, AdaptSeries<T> series)
    {
        float* odds = Row(from), changes = scratch;
        var gain = TPart.All(series.ChosenGain);
        var loss = series.Loss<TPart>();
        for (var lane = first; lane < end; lane += TPart.Count)
        {
            var change = loss.ExponentChange(TPart.Load(odds + lane));
            (change + TPart.Load(entries + lane)).Store(entries + lane);
            PowersOfTwo.Clamp(change - gain).Store(changes + lane);
        }

        var floor = TPart.All(negligibleOdds);
        for (var lane = first; lane < end; lane += TPart.Count)
        {
            var r = PowersOfTwo.OfClamped(TPart.Load(changes + lane)) * TPart.Load(odds + lane);
            TPart.IfAtMost(floor, r, r).Store(odds + lane);
        }
    }

    /// <summary>Weighs the path's step from a position. False if rounding leaves it in doubt whether a move is legal.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Weigh(float* policy, Position position, int to, int step, nint first)
    {
        float* entries = layout.Row(policy, position.At), early = layout.Row(layout.Early, position.At);
        float* odds = Row(position.At), counts = scratch, turns = turn;
        nint end = layout.Customers;
        var clock = TPart.All(layout.Clock(position));
        var factor = TPart.All(exponents.WaitingFactor);
        var chosen = Exponents.Of(TPart.All(entries[to]), clock + TPart.All(early[to]), factor);
        var floor = TPart.All(negligible);
        var later = TPart.All(step + 1);
        float* width = layout.Width, safeWidth = layout.SafeWidth, demand = layout.Demand;
        var spareLoad = TPart.All(layout.SpareLoad(position));
        var doubtful = TPart.All(0);
        for (var lane = first; lane < end; lane += TPart.Count)
        {
            var sinceReady = clock + TPart.Load(early + lane);
            var exponent = Exponents.Of(TPart.Load(entries + lane), sinceReady, factor) - chosen;

            // 1 for a move that is neither negligible nor illegal, else 0.
            var count = TPart.IfBothAtMost(floor, exponent, later, TPart.Load(turns + lane), TPart.All(1));
            count = TPart.IfBothAtMost(sinceReady, TPart.Load(width + lane), TPart.Load(demand + lane), spareLoad, count);
            doubtful += count - TPart.IfAtMost(sinceReady, TPart.Load(safeWidth + lane), count);
            count.Store(counts + lane);
            PowersOfTwo.Clamp(exponent).Store(odds + lane);
        }

        for (var lane = first; lane < end; lane += TPart.Count)
        {
            (PowersOfTwo.OfClamped(TPart.Load(odds + lane)) * TPart.Load(counts + lane)).Store(odds + lane);
        }

        return TPart.AtMost(doubtful, TPart.All(0)) == (1u << TPart.Count) - 1
            && !(layout.LoadDoubt > 0 && IsLoadInDoubt(odds, first, layout.SpareLoad(position)));
    }

    /// <summary>
    /// A lane from which a row holds no odds. With lanes by latest arrival, waiting makes the last blocks' moves negligible.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public int End(int from, int first)
    {
        if (!layout.IsByLatestArrival)
        {
            return layout.Customers;
        }

        var end = layout.Stride;
        while (end > first && T.AtMost(T.Load(Row(from) + end - Layout.Block), T.All(0)) == 0xFFFF)
        {
            end -= Layout.Block;
        }

        return Math.Min(end, layout.Customers);
    }

    /// <summary>The slow way, for a move in doubt or odds out of range.</summary>
    [MethodImpl(Jit.Hot)]
    public void WeighCarefully(float* policy, Position position, int to, int step, nint first)
    {
        var highest = exponents.Carefully(policy, position, turn, step + 1);
        var chosen = exponents.Of(policy, position, to);

        // Beside odds of 2^60, it makes no difference whether the chosen move's are 1 or less.
        var (origin, lift) = highest - chosen > 60 ? (highest, 60) : (chosen, 0);
        for (var block = first; block < layout.Stride; block += Layout.Block)
        {
            var exponent = T.Load(exponents.Careful + block) - T.All(origin) + T.All(lift);
            T.IfAtMost(T.All(negligible), exponent, PowersOfTwo.Of(exponent)).Store(Row(position.At) + block);
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool IsLoadInDoubt(float* odds, nint first, float spareLoad)
    {
        var doubtful = T.All(0);
        for (var block = first; block < layout.Stride; block += Layout.Block)
        {
            doubtful += T.IfAtMost(T.All(spareLoad - layout.LoadDoubt), T.Load(layout.Demand + block), T.Load(odds + block));
        }

        return T.AtMost(doubtful, T.All(0)) != 0xFFFF;
    }
}
