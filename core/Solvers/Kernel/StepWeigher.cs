using System.Runtime.CompilerServices;
using Eight = GnrpaCluster.Solvers.Floats256;

namespace GnrpaCluster.Solvers;

/// <summary>The hot loops of <see cref="EagerAdapter"/>: it lowers each step's other moves, and takes their new odds.</summary>
/// <remarks>
/// Steps are taken a few at a time, in three short passes. Their moves then stay in the first cache, and the processor has
/// many groups under way at once, which one long loop would not allow.
/// </remarks>
internal sealed unsafe class StepWeigher(Arena arena, Layout layout, StepOdds* steps, float* leaving, LiveBias bias, float rate)
{
    private const int StepsAtATime = 8;

    /// <summary>Exponents are kept between these, so that a legal move's odds are never 0 and no sum overflows.</summary>
    private const float Least = -80, Greatest = 40;

    /// <summary>2 to the power <see cref="Greatest"/>.</summary>
    private const float GreatestOdds = 1L << 40;

    /// <summary>The exponent whose power has no bit set.</summary>
    private const float Illegal = -127;

    /// <summary>Beside a move this far ahead of the chosen one, it makes no difference how much further it is.</summary>
    private const float GreatestLead = 26;

    /// <summary>Exponentials are taken two eights at a time, so it has one to spare.</summary>
    private readonly Eight* scratch = arena.Zeroed<Eight>(StepsAtATime * layout.Stride / Eight.Count + 1);

    /// <summary>Takes a step's loss off its other moves, without weighing them again.</summary>
    [MethodImpl(Jit.Hot)]
    public void Lower(int slot)
    {
        var step = steps + slot;
        var loss = Eight.All(step->Loss);
        for (MoveGroup* group = step->Groups, end = step->End; group < end; group++)
        {
            Eight.MultiplyAdd(group->Odds, loss, Eight.Load(group->Entries)).Store(group->Entries);
        }

        step->Loss = 0;
    }

    /// <summary>Lowers and weighs. A step that has a loss must have its row of the policy to itself.</summary>
    [MethodImpl(Jit.Hot)]
    public void Weigh(ReadOnlySpan<int> slots)
    {
        for (var first = 0; first < slots.Length; first += StepsAtATime)
        {
            var few = slots.Slice(first, Math.Min(StepsAtATime, slots.Length - first));
            if (TryWeigh(few, lift: 0))
            {
                continue;
            }

            for (var index = 0; index < few.Length; index++)
            {
                steps[few[index]].Loss = 0;
                TryWeigh(few.Slice(index, 1), lift: Lead(steps + few[index]) - GreatestLead);
            }
        }
    }

    /// <summary>False if a move is too far ahead of a chosen one, whose exponent is taken as higher by the lift.</summary>
    [MethodImpl(Jit.Inline)]
    private bool TryWeigh(ReadOnlySpan<int> slots, float lift)
    {
        for (Eight* next = scratch, end = WriteExponents(slots, lift); next < end; next += 2)
        {
            PowersOfTwo.OfClamped(Lanes256.Load((float*)next)).Store((float*)next);
        }

        return Sum(slots) < GreatestOdds;
    }

    /// <summary>Returns the end of what it wrote.</summary>
    [MethodImpl(Jit.Hot)]
    private Eight* WriteExponents(ReadOnlySpan<int> slots, float lift)
    {
        var perDistance = Eight.All(bias.PerDistance);
        var perWaiting = Eight.All(bias.PerWaiting);
        var perSlack = Eight.All(bias.PerSlack);
        var least = Eight.All(Least);
        var greatest = Eight.All(Greatest);
        var next = scratch;
        foreach (var slot in slots)
        {
            var step = steps + slot;
            var loss = Eight.All(step->Loss);
            var origin = Eight.All(*step->ChosenEntry + lift);
            for (MoveGroup* group = step->Groups, end = step->End; group < end; group++, next++)
            {
                var entries = group->Entries;
                var odds = group->Odds;
                var entry = Eight.MultiplyAdd(odds, loss, Eight.Load(entries));
                entry.Store(entries);
                var exponent = group->WithBias(entry - origin, perDistance, perWaiting, perSlack);
                exponent = Eight.Min(Eight.Max(exponent, least), greatest);
                *next = Eight.IfAtMost(Eight.All(PowersOfTwo.LeastTotal), odds, exponent, Eight.All(Illegal));
            }
        }

        return next;
    }

    /// <summary>Takes the odds from the scratch, and works out all that follows from them. Returns their highest sum.</summary>
    [MethodImpl(Jit.Hot)]
    private float Sum(ReadOnlySpan<int> slots)
    {
        var next = scratch;
        var highest = 0f;
        foreach (var slot in slots)
        {
            var step = steps + slot;
            Eight sum = default, distance = default, early = default, slack = default;
            for (MoveGroup* group = step->Groups, end = step->End; group < end; group++, next++)
            {
                var odds = *next;
                group->Odds = odds;
                sum += odds;
                distance = distance.PlusProduct(odds, group->Distance);
                early = early.PlusProduct(odds, group->Early);
                slack = slack.PlusProduct(odds, group->Slack);
            }

            var others = sum.Sum();
            highest = float.MaxNative(highest, others);
            leaving[slot] = step->Settle(others, distance, early, slack, rate);
        }

        return highest;
    }

    /// <summary>How far the likeliest move's exponent is above the chosen one's, but at least the greatest lead.</summary>
    [MethodImpl(Jit.Hot)]
    private float Lead(StepOdds* step)
    {
        var lead = GreatestLead;
        for (var group = step->Groups; group < step->End; group++)
        {
            var exponents = group->WithBias(Eight.Load(group->Entries) - Eight.All(*step->ChosenEntry),
                Eight.All(bias.PerDistance), Eight.All(bias.PerWaiting), Eight.All(bias.PerSlack));
            for (var lane = 0; lane < Eight.Count; lane++)
            {
                lead = group->Odds.Register[lane] > 0 ? Math.Max(lead, exponents.Register[lane]) : lead;
            }
        }

        return lead;
    }
}
