using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments.Tests;

/// <summary>Release 1.0.0 stored every run of the NRPA family as revision 1. Some variants now have other routes.</summary>
public class RevisionTests
{
    [Theory]
    [InlineData("bias-rate", "0", 1)]
    [InlineData("period", "8", 1)]
    [InlineData("repetitions", "5", 1)]
    [InlineData("bias-rate", "1", 2)]
    [InlineData("move-code", "arc-vehicle", 2)]
    [InlineData("early-return", "true", 2)]
    [InlineData("windows", "penalised", 2)]
    public void A_stored_run_counts_as_todays_only_if_its_routes_are_the_same(string name, string value, int revision)
    {
        var solver = new GnrpaSolver();
        var registry = new SolverRegistry([solver]);
        var instance = new LabelledInstance("demo", InstanceGenerator.Demo("demo-c1"));

        var today = Configuration.Of(solver, solver.Defaults.With(name, value), "A", [1]);
        var stored = today with { Revision = 1 };

        Assert.Equal(revision, today.Revision);
        Assert.Contains(revision, solver.Revisions);
        Assert.Same(solver, registry.For(today));
        Assert.Equal(revision == 1, registry.For(stored) is not null);
        Assert.Equal(revision == 1, new RunSpec(instance, stored, 1).Key == new RunSpec(instance, today, 1).Key);
    }
}
