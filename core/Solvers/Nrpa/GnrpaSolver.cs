namespace GnrpaCluster.Solvers;

/// <summary>The settings of <see cref="GnrpaSolver"/>. A <see cref="PlainSolver{TSettings}"/> may add its own.</summary>
public record GnrpaSettings : NestedSettings
{
    /// <summary>Divides the learned weights; a higher one leaves more to the bias.</summary>
    [Setting("Divides the learned weights", Min = 1e-6, Max = 1e6)]
    public double Temperature { get; init; } = 1;

    /// <summary>How strongly the bias prefers short moves.</summary>
    [Setting("How strongly short moves are preferred", Max = 1e6)]
    public double DistanceWeight { get; init; } = 15;

    /// <summary>How strongly the bias avoids waiting for a window to open.</summary>
    [Setting("How strongly waiting is avoided", Max = 1e6)]
    public double WaitingWeight { get; init; } = 75;

    /// <summary>How strongly the bias prefers customers whose window closes soon.</summary>
    [Setting("How strongly windows that close soon are preferred", Max = 1e6)]
    public double LatenessWeight { get; init; } = 10;

    /// <summary>How fast Adapt learns the three weights of the bias; at 0 they are fixed.</summary>
    [Setting("How fast Adapt learns the three weights of the bias", Max = 1e6, NeutralAtDefault = true)]
    public double BiasRate { get; init; }

    internal override PolicyRules Rules => new(Temperature, new(DistanceWeight, WaitingWeight, LatenessWeight), BiasRate);
}

/// <summary>Generalized NRPA with the dynamic bias of Sentuc, Cazenave and Lucas.</summary>
public sealed class GnrpaSolver : NestedSolver<GnrpaSettings>
{
    /// <inheritdoc/>
    public override string Kind => "gnrpa";

    /// <inheritdoc/>
    public override string Label => "GNRPA";
}
