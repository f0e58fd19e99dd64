namespace GnrpaCluster.Solvers;

/// <summary>The settings of <see cref="NrpadSolver"/>.</summary>
public sealed record NrpadSettings : NestedSettings
{
    /// <summary>How strongly the first policy prefers short moves.</summary>
    [Setting("How strongly short moves are preferred", Max = 1e6)]
    public double DistanceWeight { get; init; } = 15;

    /// <summary>Adapt only adds to a weight, so a first weight acts exactly like a bias that never changes.</summary>
    internal override PolicyRules Rules => new(Temperature: 1, new(DistanceWeight, Waiting: 0, Lateness: 0), BiasRate: 0);
}

/// <summary>NRPA, starting from a policy that prefers short moves.</summary>
public sealed class NrpadSolver : NestedSolver<NrpadSettings>
{
    /// <inheritdoc/>
    public override string Kind => "nrpad";

    /// <inheritdoc/>
    public override string Label => "NRPAD";
}
