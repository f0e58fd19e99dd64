using System.Runtime.CompilerServices;
using Eight = GnrpaCluster.Solvers.Floats256;

namespace GnrpaCluster.Solvers;

/// <summary>
/// For <see cref="EagerAdapter"/>: the odds of each step's other moves, over those of the best sequence's move. It works on eight
/// lanes at a time on every processor, which fixes the order of its sums.
/// </summary>
internal sealed unsafe class StepOdds(Arena arena, Layout layout, Exponents exponents, BestPath path, LiveBias bias)
{
    /// <summary>Exponents are kept between these, so that a legal move's odds are never 0 and no sum overflows.</summary>
    private const float Least = -80, Greatest = 40;

    /// <summary>2 to the power <see cref="Greatest"/>.</summary>
    private const float GreatestOdds = 1L << 40;

    /// <summary>Beside a move this far ahead of the chosen one, it makes no difference how much further it is.</summary>
    private const float GreatestLead = 26;

    /// <summary>By slot. An illegal move and the chosen one have odds of 0.</summary>
    private readonly float* table =
        arena.Zeroed<float>((long)(layout.Stride + Math.Min(layout.Fleet, layout.Customers)) * layout.Stride);

    private readonly Summary* summaries = arena.Zeroed<Summary>(2 * layout.Stride);

    public ref Summary this[int step]
    {
        [MethodImpl(Jit.Inline)]
        get => ref summaries[path.Slots[step]];
    }

    /// <summary>Finds the legal moves of a step that is new, and weighs them.</summary>
    [MethodImpl(Jit.Hot)]
    public void Start(int step, float* policyTable)
    {
        var position = path.Waypoints[step].Position;
        float* odds = Row(step), early = layout.Row(layout.Early, position.At);
        float* turn = path.Turn, demand = layout.Demand, width = layout.Width, safeWidth = layout.SafeWidth;
        var clock = Eight.All(layout.Clock(position));
        var later = Eight.All(step + 1);
        var spareLoad = Eight.All(layout.SpareLoad(position));
        var safeLoad = spareLoad - Eight.All(layout.LoadDoubt);
        var doubtful = Eight.All(0);
        for (nint lane = path.Waypoints[step].FirstBlock, end = layout.Customers; lane < end; lane += Eight.Count)
        {
            var sinceReady = clock + Eight.Load(early + lane);
            var legal = Eight.IfAtMost(later, Eight.Load(turn + lane), Eight.All(1));
            legal = Eight.IfBothAtMost(sinceReady, Eight.Load(width + lane), Eight.Load(demand + lane), spareLoad, legal);
            legal.Store(odds + lane);
            doubtful += legal
                - Eight.IfBothAtMost(sinceReady, Eight.Load(safeWidth + lane), Eight.Load(demand + lane), safeLoad, legal);
        }

        if (doubtful.Sum() > 0)
        {
            for (var to = path.Waypoints[step].FirstBlock; to < layout.Customers; to++)
            {
                odds[to] = layout.Allows(position, to) ? odds[to] : 0;
            }
        }

        this[step].Table = policyTable;
        Weigh(step, rate: 0);
    }

    /// <summary>Takes the rate times its probability off the weight of each of a step's other moves.</summary>
    [MethodImpl(Jit.Hot)]
    public void LowerOthers(int step, float rate)
    {
        float* odds = Row(step), entries = layout.Row(this[step].Table, path.Moves[step].From);
        var loss = Eight.All(-rate * this[step].Share);
        for (nint lane = path.Waypoints[step].FirstBlock, end = layout.Customers; lane < end; lane += Eight.Count)
        {
            Eight.MultiplyAdd(Eight.Load(odds + lane), loss, Eight.Load(entries + lane)).Store(entries + lane);
        }
    }

    /// <summary>Does <see cref="LowerOthers"/>, and in the same pass takes the new odds.</summary>
    [MethodImpl(Jit.Inline)]
    public void Weigh(int step, float rate)
    {
        if (!TryWeigh(step, rate, lead: 0))
        {
            WeighFarBehind(step);
        }
    }

    /// <summary>Over all steps, each term of the chosen move's bias less its expected value.</summary>
    [MethodImpl(Jit.Hot)]
    public BiasTerms BiasGradient()
    {
        Eight distance = default, early = default, slack = default;
        for (var step = 0; step < path.Steps; step++)
        {
            ref var summary = ref this[step];
            distance += summary.Distance;
            early += summary.Early;
            slack += summary.Slack;
        }

        // Waiting is minus the time early, and lateness is slack less waiting.
        var scales = bias.Scales;
        return new(
            distance.Sum() / scales.LongestArc, -early.Sum() / scales.WidestWindow, (slack + early).Sum() / scales.WidestWindow);
    }

    [MethodImpl(Jit.Inline)]
    private float* Row(int step) => layout.Row(table, path.Slots[step]);

    [MethodImpl(Jit.Hot)]
    private void WeighFarBehind(int step)
    {
        var position = path.Waypoints[step].Position;
        var highest = exponents.Carefully(this[step].Table, position, path.Turn, step + 1);
        TryWeigh(step, rate: 0, highest - exponents.Of(this[step].Table, position, path.Moves[step].To) - GreatestLead);
    }

    /// <summary>False if some move is too far ahead of the chosen one, which is taken as higher by the lead.</summary>
    [MethodImpl(Jit.Hot)]
    private bool TryWeigh(int step, float rate, float lead)
    {
        ref var summary = ref this[step];
        var position = path.Waypoints[step].Position;
        var to = path.Moves[step].To;
        float* odds = Row(step), entries = layout.Row(summary.Table, position.At), window = layout.Window;
        float* early = layout.Row(layout.Early, position.At), distances = layout.Row(bias.Distances, position.At);
        var clock = Eight.All(layout.Clock(position));
        var perDistance = Eight.All(bias.PerDistance);
        var perWaiting = Eight.All(bias.PerWaiting);
        var perSlack = Eight.All(bias.PerSlack);
        var loss = Eight.All(-rate * summary.Share);

        var chosenSinceReady = clock + Eight.All(early[to]);
        var chosenSlack = Eight.All(window[to]) - chosenSinceReady;
        var chosen = LiveBias.Add(Eight.All(entries[to] + lead), Eight.All(distances[to]), perDistance, chosenSlack, perSlack);
        chosen = Exponents.Of(chosen, chosenSinceReady, perWaiting);

        Eight sum = default, distanceSum = default, earlySum = default, slackSum = default;
        for (nint lane = path.Waypoints[step].FirstBlock, end = layout.Customers; lane < end; lane += Eight.Count)
        {
            var before = Eight.Load(odds + lane);
            var entry = Eight.MultiplyAdd(before, loss, Eight.Load(entries + lane));
            entry.Store(entries + lane);

            var sinceReady = clock + Eight.Load(early + lane);
            var earlyBy = Eight.Min(sinceReady, Eight.All(-0f));
            var slack = Eight.Load(window + lane) - sinceReady;
            var distance = Eight.Load(distances + lane);
            var exponent = LiveBias.Add(entry - chosen, distance, perDistance, slack, perSlack);
            exponent = Eight.MultiplyAdd(earlyBy, perWaiting, exponent);
            var r = PowersOfTwo.OfClamped(Eight.Min(Eight.Max(exponent, Eight.All(Least)), Eight.All(Greatest)));
            r = Eight.IfAtMost(Eight.All(PowersOfTwo.LeastTotal), before, r);
            r.Store(odds + lane);

            sum += r;
            distanceSum = Eight.MultiplyAdd(r, distance, distanceSum);
            earlySum = Eight.MultiplyAdd(r, earlyBy, earlySum);
            slackSum = Eight.MultiplyAdd(r, slack, slackSum);
        }

        var others = sum.Sum();
        summary.Share = 1 / (1 + others);
        path.Leaving[path.Slots[step]] = others * summary.Share;
        var share = Eight.All(summary.Share);
        summary.Distance = (distanceSum - sum * Eight.All(distances[to])) * share;
        summary.Early = (earlySum - sum * Eight.Min(chosenSinceReady, Eight.All(-0f))) * share;
        summary.Slack = (slackSum - sum * chosenSlack) * share;
        return others < GreatestOdds;
    }

    /// <summary>What is kept of one step beside its odds.</summary>
    internal struct Summary
    {
        /// <summary>The lanes of each add up to its expected value, less the chosen move's.</summary>
        public Eight Distance, Early, Slack;

        /// <summary>The table of the policy that the step's vehicle draws from.</summary>
        public float* Table;

        /// <summary>The probability that a unit of odds stands for.</summary>
        public float Share;
    }
}
