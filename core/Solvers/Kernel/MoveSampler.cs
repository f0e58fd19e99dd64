using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace GnrpaCluster.Solvers;

/// <summary>
/// Draws one move of a playout, by rejection. Moves are proposed from cheap odds that are never too low: a rough exponential,
/// a policy that has Adapts waiting, windows widened by the rounding. A proposal then stands with the probability of its true
/// odds over the cheap ones, which gives exactly the true distribution.
/// </summary>
internal sealed unsafe class MoveSampler<T, TPart, TMode>(
    Arena arena, Layout layout, Exponents exponents, CustomerRows<T, TPart>? rows, int seed)
    where T : unmanaged, ILanes<T>
    where TPart : unmanaged, IFloats<TPart>
    where TMode : struct, IAdaptMode
{
    public const int None = -1;

    /// <summary>With longer rows, the tables outgrow a core's own caches.</summary>
    private const int MostCachedLanes = 256;

    /// <summary>After these, the processor fetches ahead by itself.</summary>
    private const int PrefetchedLanes = 128;

    public Unserved<T> Unserved = new(arena, layout);
    public RandomSource Random = new(seed);

    private readonly float* odds = arena.Zeroed<float>(layout.Stride), rivals = arena.Zeroed<float>(layout.Stride);
    private readonly float* spareBlock = arena.Zeroed<float>(Layout.Block);

    /// <summary>Where the odds of the latest step begin.</summary>
    private nint firstOdds;

    /// <summary>Fills in the cheap odds, and returns their columns' sums.</summary>
    [MethodImpl(Jit.Inline)]
    private T Propose(float* policy, Position position, float waitingFactor, float* need, nint first)
    {
        var lanes = layout;
        firstOdds = first = lanes.SkipClosedBlocks(first, lanes.Clock(position));
        var row = (uint)(position.At * lanes.Stride);
        float* entries = policy + row, early = lanes.Early + row, width = lanes.Width, target = odds;
        var clock = TPart.All(lanes.Clock(position));
        var spareLoad = TPart.All(lanes.SpareLoad(position));
        var factor = TPart.All(waitingFactor);
        var lower = TPart.All(0);
        var upper = TPart.All(0);
        float* distances = null, window = lanes.Window;
        TPart perDistance = default, perSlack = default;
        if (TMode.IsEager)
        {
            var bias = exponents.Live!;
            distances = bias.Distances + row;
            factor = TPart.All(bias.PerWaiting);
            perDistance = TPart.All(bias.PerDistance);
            perSlack = TPart.All(bias.PerSlack);
        }

        nint block = first, end = lanes.Customers;
        for (; block + (Layout.Block - TPart.Count) < end; block += Layout.Block)
        {
            lower += Fill(block);
            if (TPart.Count < Layout.Block)
            {
                upper += Fill(block + TPart.Count);
            }
        }

        // The upper half of the last block may be all padding, whose odds stay 0.
        if (TPart.Count < Layout.Block && block < end)
        {
            lower += Fill(block);
        }

        return T.Join(lower, upper);

        [MethodImpl(Jit.Inline)]
        TPart Fill(nint lane)
        {
            var sinceReady = clock + TPart.Load(early + lane);
            var entry = TPart.Load(entries + lane);
            if (TMode.IsEager)
            {
                var slack = TPart.Load(window + lane) - sinceReady;
                entry = LiveBias.Add(entry, TPart.Load(distances + lane), perDistance, slack, perSlack);
            }

            var cheap = PowersOfTwo.Roughly(Exponents.Of(entry, sinceReady, factor));
            cheap = TPart.IfBothAtMost(sinceReady, TPart.Load(width + lane), TPart.Load(need + lane), spareLoad, cheap);
            cheap.Store(target + lane);
            return cheap;
        }
    }

    /// <summary>
    /// Whether a draw picks the usual move even if its true odds are as low as they can be. Most do, and the draw is then
    /// stretched to be uniform again, for the next step.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public bool SurelyPicks(float* policy, Position position, int usual, ref float draw)
    {
        var total = Propose(policy, position, exponents.WaitingFactor, Unserved.Demand, Unserved.First).Sum();
        var least = LeastOdds(position.At, usual);
        var point = draw * (total - odds[(uint)usual] + least);
        if (point < least && IsInRange(total))
        {
            draw = point / least;
            return true;
        }

        return false;
    }

    /// <summary>Starts to fetch what a draw from this customer will read.</summary>
    [MethodImpl(Jit.Inline)]
    public void Prefetch(float* policy, int from)
    {
        if (!Sse.IsSupported || Unserved.End <= MostCachedLanes)
        {
            return;
        }

        float* entries = layout.Row(policy, from) + firstOdds, early = layout.Row(layout.Early, from) + firstOdds;
        for (nint lane = 0; lane < PrefetchedLanes; lane += Layout.Block)
        {
            Sse.Prefetch1(entries + lane);
            Sse.Prefetch1(early + lane);
        }
    }

    /// <summary>Works out <see cref="Successor.LeastStay"/> by letting everyone compete who is not on the route so far.</summary>
    [MethodImpl(Jit.Hot)]
    public float LeastStay(float* policy, Position position, BestPath path)
    {
        var usual = path.Successors[position.At].To;
        var last = path.Turn[position.At];
        var first = T.All(path.RouteStarts[path.Waypoints[(int)last].Vehicles]);
        for (var block = 0; block < layout.Stride; block += Layout.Block)
        {
            var turn = T.Load(path.Turn + block);
            (T.Load(layout.Demand + block) + T.IfBothAtMost(first, turn, turn, T.All(last), T.All(float.PositiveInfinity)))
                .Store(rivals + block);
        }

        var total = Propose(policy, position, exponents.WaitingFactor, rivals, 0).Sum();
        var least = LeastOdds(position.At, usual);
        return IsInRange(total) ? float.MaxNative(least / (total - odds[usual] + least), PowersOfTwo.LeastTotal)
            : PowersOfTwo.LeastTotal;
    }

    /// <summary>Draws among all moves, where a draw has failed <see cref="Successor.LeastStay"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public int DrawAfterLeastStay(float* policy, Position position, int usual, float draw) =>
        SurelyPicks(policy, position, usual, ref draw) ? usual : DrawUndecided(policy, position, usual, draw);

    /// <summary>Draws where the usual move is not on offer. Returns <see cref="None"/> if no move is.</summary>
    [MethodImpl(Jit.Inline)]
    public int DrawWithoutUsual(float* policy, Position position)
    {
        var columns = Propose(policy, position, exponents.Factor(position.At), Unserved.Demand, Unserved.First);
        var prefix = columns.Prefix(out var total);
        return IsInRange(total.First) ? DrawOther(policy, position, None, 0, columns, prefix, total)
            : total.First == 0 ? None
            : Draw(policy, position, None, 0, afresh: false);
    }

    /// <summary>Finishes a draw that failed <see cref="SurelyPicks"/>. Most of those surely pick another move.</summary>
    [MethodImpl(Jit.Hot)]
    public int DrawUndecided(float* policy, in Position position, int usual, float draw)
    {
        var cheap = odds[(uint)usual];
        Unserved.Clear(odds, usual);
        var columns = Row.Columns<T>();
        var prefix = columns.Prefix(out var total);
        var most = cheap * Boost(position.At);
        if (draw * (total.First + most) >= most && total.First > 0 && IsInRange(total.First + cheap))
        {
            return DrawOther(policy, position, usual, cheap, columns, prefix, total);
        }

        odds[usual] = cheap;
        return Draw(policy, position, usual, draw, afresh: false);
    }

    [MethodImpl(Jit.Inline)]
    private int DrawOther(float* policy, Position position, int usual, float usualCheap, T columns, T prefix, T total)
    {
        // One number gives the column (24 bits), the block (24) and the first 16 bits of the draw that the proposal must pass.
        var bits = Random.NextBits();
        var next = Row.TryDraw(columns, prefix, total, spareBlock, bits);
        var rough = (int)(bits >> 24) & 0xFFFF;
        return next >= 0 && rough + 1 <= PowersOfTwo.RoughShare * 65536 * LeastShare(position.At, next)
            && layout.Allows(position, next)
            ? next
            : Resume(policy, position, usual, usualCheap, next, rough);
    }

    /// <summary>The whole method, which the short ways above fall back on.</summary>
    /// <param name="policy">The policy.</param>
    /// <param name="position">The vehicle.</param>
    /// <param name="usual">The path's move if it is legal. Its odds are too low in the policy, so they are taken
    /// exactly.</param>
    /// <param name="draw">A uniform number that has so far only failed <see cref="SurelyPicks"/>.</param>
    /// <param name="afresh">Whether the proposals are known to hold an illegal move.</param>
    [MethodImpl(Jit.Hot)]
    private int Draw(float* policy, Position position, int usual, float draw, bool afresh)
    {
        var origin = 0f;
        if (afresh || !IsInRange(Row.Columns<T>().Sum()))
        {
            if (float.IsNegativeInfinity(origin = exponents.Carefully(policy, position, Unserved.Demand, 0)))
            {
                return None;
            }

            for (var block = firstOdds; block < Unserved.End; block += Layout.Block)
            {
                var exponent = T.Load(exponents.Careful + block) - T.All(origin);
                T.IfAtMost(T.All(PowersOfTwo.Least), exponent, PowersOfTwo.Of(exponent), T.All(0)).Store(odds + block);
            }
        }

        var usualOdds = 0f;
        if (usual != None)
        {
            usualOdds = Power(exponents.Of(policy, position, usual) - origin) * Boost(position.At);
            Unserved.Clear(odds, usual);
        }

        var columns = Row.Columns<T>();
        for (var others = columns.Sum(); others > 0 && draw * (others + usualOdds) >= usualOdds; draw = Random.NextSingle())
        {
            var next = Row.Draw(columns, spareBlock, ref Random);
            if (!layout.Allows(position, next))
            {
                return Draw(policy, position, usual, Random.NextSingle(), afresh: true);
            }

            if (Stands(policy, position, next, origin, Random.NextSingle()))
            {
                return next;
            }
        }

        return usual;
    }

    private OddsRange Row
    {
        [MethodImpl(Jit.Inline)]
        get => new() { Odds = odds, First = firstOdds, End = Unserved.End };
    }

    /// <summary>This and the next two correct for the Adapts that wait. In eager mode none does.</summary>
    [MethodImpl(Jit.Inline)]
    private float Boost(int from) => TMode.IsEager ? 1 : rows!.Boost[(uint)from];

    [MethodImpl(Jit.Inline)]
    private float LeastShare(int from, int to) => TMode.IsEager ? 1 : rows!.LeastShare(from, to);

    [MethodImpl(Jit.Inline)]
    private float Change(int from, int to) => TMode.IsEager ? 0 : rows!.Change(from, to);

    [MethodImpl(Jit.Inline)]
    private static bool IsInRange(float total) => total is >= PowersOfTwo.LeastTotal and < PowersOfTwo.GreatestOdds;

    [MethodImpl(Jit.Inline)]
    private float LeastOdds(int from, int usual) =>
        odds[(uint)usual] * (Boost(from) * (PowersOfTwo.RoughShare / PowersOfTwo.RoughShortfall));

    /// <summary>True odds, scaled so that no cheap ones are below them.</summary>
    [MethodImpl(Jit.Inline)]
    private static float Power(float exponent) => PowersOfTwo.Of(T.All(exponent)).First * (1 / PowersOfTwo.RoughShortfall);

    [MethodImpl(Jit.Hot)]
    private int Resume(float* policy, Position position, int usual, float usualCheap, int next, int rough)
    {
        var illegal = next >= 0 && !layout.Allows(position, next);
        if (next >= 0 && !illegal && Stands(policy, position, next, 0, (rough + Random.NextSingle()) / 65536))
        {
            return next;
        }

        if (usual != None)
        {
            odds[usual] = usualCheap;
        }

        return Draw(policy, position, usual, Random.NextSingle(), afresh: illegal);
    }

    [MethodImpl(Jit.Inline)]
    private bool Stands(float* policy, Position position, int next, float origin, float draw) =>
        draw * odds[next] < Power(exponents.Of(policy, position, next) - origin + Change(position.At, next));
}
