using System.Runtime.CompilerServices;
using Eight = GnrpaCluster.Solvers.Floats256;

namespace GnrpaCluster.Solvers;

/// <summary>
/// The quick way of <see cref="EagerAdapter"/>. Where an Adapt changes a step's exponents only a little, it multiplies the odds
/// by the powers of those changes. That takes one pass and half the instructions of weighing them afresh.
/// </summary>
internal sealed unsafe class StepNudger(StepOdds* steps, float* leaving, float rate)
{
    /// <summary>Lowers and reweighs each step that it can, and lists the others. Returns how many those are.</summary>
    /// <param name="slots">The steps. Each must have its row of the policy to itself, or have no loss.</param>
    /// <param name="change">How the bias has changed since they were weighed.</param>
    /// <param name="others">Takes the steps that must be weighed afresh.</param>
    [MethodImpl(Jit.Hot)]
    public int Nudge(ReadOnlySpan<int> slots, BiasChange change, int* others)
    {
        // The chosen move gains rate × leaving, and no other loses more than that.
        var mostLeaving = (PowersOfTwo.MostSmall - change.Most) / (2 * rate);
        var perDistance = Eight.All(change.PerDistance);
        var perWaiting = Eight.All(change.PerWaiting);
        var perSlack = Eight.All(change.PerSlack);
        var count = 0;
        foreach (var slot in slots)
        {
            var step = steps + slot;
            if (!(leaving[slot] <= mostLeaving) || step->Loss == 0)
            {
                others[count++] = slot;
                continue;
            }

            var loss = Eight.All(step->Loss);
            var fall = Eight.All(-rate * leaving[slot]);
            Eight sum = default, distance = default, early = default, slack = default;
            for (MoveGroup* group = step->Groups, end = step->End; group < end; group++)
            {
                var odds = group->Odds;
                Eight.MultiplyAdd(odds, loss, Eight.Load(group->Entries)).Store(group->Entries);
                var shift = group->WithBias(Eight.MultiplyAdd(odds, loss, fall), perDistance, perWaiting, perSlack);
                odds *= PowersOfTwo.OfSmall(shift);
                group->Odds = odds;
                sum += odds;
                distance = distance.PlusProduct(odds, group->Distance);
                early = early.PlusProduct(odds, group->Early);
                slack = slack.PlusProduct(odds, group->Slack);
            }

            leaving[slot] = step->Settle(sum.Sum(), distance, early, slack, rate);
        }

        return count;
    }
}
