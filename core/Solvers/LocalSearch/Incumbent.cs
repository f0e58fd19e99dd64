using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>The best plan of a run, and the count of its work. Every playout and every move counts as one.</summary>
internal sealed class Incumbent(Network network, SolverSettings settings, SearchMonitor monitor, RoundPlanner planner)
{
    private double score = double.PositiveInfinity;

    public Plan Plan { get; } = new(network);

    public long Work => monitor.Playouts;

    public long MovesLeft => planner.LastCount - Work;

    public bool Stopped => MovesLeft <= 0;

    /// <summary>Whoever is absent while a vehicle stands idle is not so for want of vehicles.</summary>
    public bool FleetSuffices => Plan.Absent.IsEmpty || Plan.Vehicles < network.Fleet;

    /// <summary>Made once, so that a search allocates nothing.</summary>
    private Func<Solution> Routes => field ??= Plan.ToSolution;

    /// <summary>Keeps a legal plan if it is the best so far.</summary>
    public void Consider(Plan plan)
    {
        if (plan.Score(settings) < score)
        {
            Plan.CopyFrom(plan);
            score = plan.Score(settings);
            monitor.Offer(score, Routes);
        }
    }

    public void Count(int steps)
    {
        monitor.RecordMany(score, steps);
        if (monitor.Stopped)
        {
            planner.Stop(Work, atOnce: monitor.StoppedBy is StopReason.Finished or StopReason.Cancelled);
        }
    }
}
