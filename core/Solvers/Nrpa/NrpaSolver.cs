namespace GnrpaCluster.Solvers;

/// <summary>The settings of <see cref="NrpaSolver"/>.</summary>
public sealed record NrpaSettings : NestedSettings
{
    internal override PolicyRules Rules => new(Temperature: 1, Bias: default, BiasRate: 0);
}

/// <summary>Nested Rollout Policy Adaptation, starting from a uniform policy.</summary>
public sealed class NrpaSolver : NestedSolver<NrpaSettings>
{
    /// <inheritdoc/>
    public override string Kind => "nrpa";

    /// <inheritdoc/>
    public override string Label => "NRPA";
}
