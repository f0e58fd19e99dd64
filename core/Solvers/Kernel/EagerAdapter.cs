using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eight = GnrpaCluster.Solvers.Floats256;

namespace GnrpaCluster.Solvers;

/// <summary>
/// Adapt with a learned bias or a table for each vehicle. A new bias changes the odds of every move, so nothing can wait: this
/// is the paper's Algorithm 3, on vectors. A policy holds the weights alone, and after them the three of its bias.
/// </summary>
internal sealed unsafe class EagerAdapter : IAdapter
{
    /// <summary>Each nudge rounds the odds, so every so many Adapts all steps are weighed afresh.</summary>
    private const int WeighAllEvery = 24;

    private readonly Layout layout;
    private readonly BestPath path;
    private readonly LiveBias bias;
    private readonly PolicyRules rules;
    private readonly LegalGroups legal;
    private readonly StepWeigher weigher;
    private readonly StepNudger nudger;

    /// <summary>What Adapt adds to an entry for each unit of probability.</summary>
    private readonly float rate;

    /// <summary>By the path's slots.</summary>
    private readonly StepOdds* steps;

    /// <summary>For each customer and the depot, whether the best sequence has changed where it leaves them.</summary>
    private readonly bool* stale;

    private readonly int* staleSlots;
    private int nudges;

    public EagerAdapter(Arena arena, Layout layout, BestPath path, LiveBias bias, PolicyRules rules, double rate)
    {
        this.layout = layout;
        this.path = path;
        this.bias = bias;
        this.rules = rules;
        this.rate = (float)(rate * PowersOfTwo.Log2E);
        stale = arena.Zeroed<bool>(layout.Customers + 1);
        staleSlots = arena.Zeroed<int>(layout.Customers);

        var slots = layout.Stride + Math.Min(layout.Fleet, layout.Customers);
        steps = arena.Zeroed<StepOdds>(slots);

        // In one piece, because the processor then fetches the next step's groups sooner.
        var groupsEach = layout.Stride / Eight.Count;
        var groups = arena.Zeroed<MoveGroup>((long)slots * groupsEach);
        for (var slot = 0; slot < slots; slot++)
        {
            steps[slot].Groups = groups + (long)slot * groupsEach;
        }

        legal = new(layout, path, bias);
        weigher = new(arena, layout, steps, path.Leaving, bias, this.rate);
        nudger = new(steps, path.Leaving, this.rate);
    }

    private ReadOnlySpan<int> AllSlots => new(path.Slots, path.Steps);

    public void FillFirst(float* policy)
    {
        NativeMemory.Clear(policy, (nuint)(layout.PolicySize * sizeof(float)));
        WeightsOf(policy) = rules.Bias;
    }

    public void SwitchTo(float* policy)
    {
        new Span<bool>(stale, layout.Customers + 1).Fill(true);
        bias.Use(WeightsOf(policy));
        nudges = 0;
    }

    [MethodImpl(Jit.Hot)]
    public void Aim(float* policy, LaneSequence best)
    {
        path.Follow(best, stale);
        var count = 0;
        for (var step = 0; step < path.Steps; step++)
        {
            var move = path.Moves[step];
            var slot = path.Slots[step];
            var entries = layout.Row(layout.TableOf(policy, path.Waypoints[step].Vehicles), move.From);

            // The same step has other entries, or from the depot another slot, if another vehicle now makes it.
            if (stale[move.From] || move.From == layout.Depot || steps[slot].ChosenEntry != entries + move.To)
            {
                legal.Find(step, entries, steps + slot);
                staleSlots[count++] = slot;
            }
        }

        new Span<bool>(stale, layout.Customers).Clear();
        weigher.Weigh(new(staleSlots, count));
    }

    [MethodImpl(Jit.Hot)]
    public void Adapt(float* policy)
    {
        var change = Learn(policy);

        // The steps from the depot share a row, so all their losses come before any of them is weighed again.
        foreach (var step in path.RouteStarts)
        {
            weigher.Lower(path.Slots[step]);
        }

        nudges = (nudges + 1) % WeighAllEvery;
        weigher.Weigh(nudges == 0 ? AllSlots : new(staleSlots, nudger.Nudge(AllSlots, change, staleSlots)));
    }

    public void AdaptOnce(float* policy, LaneSequence best)
    {
        SwitchTo(policy);
        Aim(policy, best);
        Learn(policy);
        foreach (var slot in AllSlots)
        {
            weigher.Lower(slot);
        }
    }

    /// <summary>Raises the chosen moves' entries, and moves the bias towards them.</summary>
    private BiasChange Learn(float* policy)
    {
        var (distance, early, slack) = RaiseChosen();
        WeightsOf(policy) = WeightsOf(policy).Learn(rules.BiasRate, bias.Terms(distance, early, slack));
        return bias.Use(WeightsOf(policy));
    }

    /// <summary>Returns what the chosen moves' bias is made of, less its expected value, summed over all steps.</summary>
    [MethodImpl(Jit.Hot)]
    private (float Distance, float Early, float Slack) RaiseChosen()
    {
        Eight distance = default, early = default, slack = default;
        var leaving = path.Leaving;
        for (int* slot = path.Slots, end = slot + path.Steps; slot < end; slot++)
        {
            var step = steps + *slot;
            *step->ChosenEntry += rate * leaving[*slot];
            var share = Eight.All(step->Share);
            distance = distance.PlusProduct(share, step->Distance);
            early = early.PlusProduct(share, step->Early);
            slack = slack.PlusProduct(share, step->Slack);
        }

        return (-distance.Sum(), -early.Sum(), -slack.Sum());
    }

    private ref BiasWeights WeightsOf(float* policy) => ref *(BiasWeights*)(policy + layout.Tables * layout.TableSize);
}
