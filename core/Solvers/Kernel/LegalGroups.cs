using System.Runtime.CompilerServices;
using Eight = GnrpaCluster.Solvers.Floats256;

namespace GnrpaCluster.Solvers;

/// <summary>Finds the legal moves of a step of the best sequence, and what their bias is made of.</summary>
internal sealed unsafe class LegalGroups(Layout layout, BestPath path, LiveBias bias)
{
    /// <summary>Fills in the step's groups, with odds of 1 for each legal move but the chosen one.</summary>
    [MethodImpl(Jit.Hot)]
    public void Find(int step, float* entries, StepOdds* target)
    {
        var position = path.Waypoints[step].Position;
        var to = path.Moves[step].To;
        float* early = layout.Row(layout.Early, position.At), distances = layout.Row(bias.Distances, position.At);
        float* turn = path.Turn, demands = layout.Demand, window = layout.Window, width = layout.Width, safe = layout.SafeWidth;
        var clock = Eight.All(layout.Clock(position));
        var later = Eight.All(step + 1);
        var spareLoad = Eight.All(layout.SpareLoad(position));
        var safeLoad = spareLoad - Eight.All(layout.LoadDoubt);

        var chosenSinceReady = clock + Eight.All(early[to]);
        var chosenDistance = Eight.All(distances[to]);
        var chosenEarly = Eight.Min(chosenSinceReady, Eight.All(-0f));
        var chosenSlack = Eight.All(window[to]) - chosenSinceReady;

        var doubtful = Eight.All(0);
        var group = target->Groups;
        for (nint lane = path.FirstLane(step), end = layout.Customers; lane < end; lane += Eight.Count)
        {
            var sinceReady = clock + Eight.Load(early + lane);
            var demand = Eight.Load(demands + lane);
            var legal = Eight.IfAtMost(later, Eight.Load(turn + lane), Eight.All(1));
            legal = Eight.IfBothAtMost(sinceReady, Eight.Load(width + lane), demand, spareLoad, legal);
            doubtful += legal - Eight.IfBothAtMost(sinceReady, Eight.Load(safe + lane), demand, safeLoad, legal);

            // A group with no legal move is overwritten by the next. Illegal moves get terms of 0, which cannot overflow.
            group->Odds = legal;
            group->Distance = (Eight.Load(distances + lane) - chosenDistance) * legal;
            group->Early = (Eight.Min(sinceReady, Eight.All(-0f)) - chosenEarly) * legal;
            group->Slack = (Eight.Load(window + lane) - sinceReady - chosenSlack) * legal;
            group->Entries = entries + lane;
            group += Eight.AtMost(Eight.All(1), legal) != 0 ? 1 : 0;
        }

        target->ChosenEntry = entries + to;
        target->End = group;
        target->Loss = 0;
        if (doubtful.Sum() > 0)
        {
            Recheck(position, entries, target);
        }
    }

    /// <summary>Decides in double precision, because some move is within the rounding of a limit.</summary>
    private void Recheck(Position position, float* entries, StepOdds* step)
    {
        for (var group = step->Groups; group < step->End; group++)
        {
            var odds = (float*)&group->Odds;
            for (var lane = 0; lane < Eight.Count; lane++)
            {
                odds[lane] = odds[lane] > 0 && layout.Allows(position, (int)(group->Entries - entries) + lane) ? 1 : 0;
            }
        }
    }
}
