using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace BiasExample;

/// <summary>GNRPA's settings, and one more.</summary>
public sealed record FarFirstSettings : GnrpaSettings
{
    [Setting("How strongly customers far from the depot are preferred", Max = 1000)]
    public double FarWeight { get; init; } = 5;
}

/// <summary>Prefers customers far from the depot: left until last, each of them would cost a long trip.</summary>
public sealed class FarFirst(Instance instance, FarFirstSettings settings) : PlainGnrpa(instance, settings)
{
    private readonly double farthest = Math.Max(1e-9, instance.DistancesFrom(Tour.Depot).ToArray().Max());

    public override double Bias(Tour tour, int move, BiasWeights weights) =>
        base.Bias(tour, move, weights) + settings.FarWeight * Instance.Distance(Tour.Depot, move) / farthest;
}

public sealed class FarFirstSolver : PlainSolver<FarFirstSettings>
{
    public override string Kind => "far-first";

    public override string Label => "Far first";

    public override int Revision => 1;

    protected override PlainGnrpa Create(Instance instance, FarFirstSettings settings) => new FarFirst(instance, settings);
}
