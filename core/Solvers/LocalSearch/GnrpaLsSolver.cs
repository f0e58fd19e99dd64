using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>The settings of <see cref="GnrpaLsSolver"/>.</summary>
public sealed record GnrpaLsSettings : SolverSettings
{
    /// <summary>How deeply searches are nested. Level 0 is one polished playout.</summary>
    [Setting("How deeply searches are nested", Min = 1, Max = 20)]
    public int Level { get; init; } = 2;

    /// <summary>How often each level calls the one below. When the top level ends, the search starts afresh.</summary>
    [Setting("How often each level calls the one below", Min = 1)]
    public int Iterations { get; init; } = 8;

    /// <summary>The learning rate of Adapt. At 0, every playout follows the bias alone.</summary>
    [Setting("The learning rate of Adapt", Max = 1e6)]
    public double Alpha { get; init; } = 10;

    /// <summary>Ends the search after this many playouts. Each ruin-and-recreate move counts as one.</summary>
    [Setting("Stop after this many playouts", Min = 1, Max = 1e15)]
    public long? PlayoutLimit { get; init; }

    /// <inheritdoc/>
    protected override TimeSpan? DefaultTimeLimit => PlayoutLimit is null ? TimeSpan.FromSeconds(60) : null;
}

/// <summary>GNRPA whose playouts are polished by ruin and recreate, with a search for a smaller fleet beside it.</summary>
public sealed class GnrpaLsSolver : Solver<GnrpaLsSettings>
{
    /// <inheritdoc/>
    public override string Kind => "gnrpa-ls";

    /// <inheritdoc/>
    public override string Label => "GNRPA-LS";

    /// <inheritdoc/>
    public override int Revision => 1;

    /// <inheritdoc/>
    protected override Solution Search(Instance instance, GnrpaLsSettings settings, int seed, SearchMonitor monitor)
    {
        monitor.Plan(double.PositiveInfinity, settings.PlayoutLimit);
        return new PolishedSearch(instance, settings, seed, monitor).Run();
    }

    /// <inheritdoc/>
    protected override RunEstimate Estimate(Instance instance, GnrpaLsSettings settings)
    {
        long size = instance.Nodes.Count;
        var seconds = (1.5e-6 + 7e-9 * size) * (settings.PlayoutLimit ?? double.PositiveInfinity);
        var bytesPerArc = sizeof(double) * (instance.HasOwnTimes ? 2 : 1) + sizeof(float) * settings.Level;
        return new(seconds, bytesPerArc * size * (size + Network.Lanes) + 2000 * size);
    }
}
