using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>The best plan of a run. Every playout and every move is recorded here, so a run can end after any of them.</summary>
internal sealed class Incumbent(Network network, SolverSettings settings, SearchMonitor monitor)
{
    public Plan Plan { get; } = new(network);

    /// <summary>The playouts and moves so far: the only clock that the search goes by.</summary>
    public long Work => monitor.Playouts;

    public bool Stopped => monitor.Stopped;

    public bool ServesAll => Plan.AbsentCount == 0;

    /// <summary>The mean length of the arcs driven, or 1 if they have none.</summary>
    public double MeanArc => Plan.Distance > 0 ? Plan.Distance / (network.Customers - Plan.AbsentCount + Plan.Vehicles) : 1;

    /// <summary>Made once, so that a search allocates nothing.</summary>
    private Func<Solution> Routes => field ??= Plan.ToSolution;

    public void Record(Plan plan)
    {
        var score = plan.Score(settings);
        if (score < monitor.BestScore)
        {
            Plan.CopyFrom(plan);
            monitor.Offer(score, Routes);
        }

        monitor.Record(score);
    }
}
