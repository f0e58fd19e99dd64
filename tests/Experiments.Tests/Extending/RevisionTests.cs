using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments.Tests;

/// <summary>Release 1.0.0 stored every run of the NRPA family as revision 1. Some runs now have other routes.</summary>
public class RevisionTests
{
    private static readonly GnrpaSolver Gnrpa = new();
    private static readonly LabelledInstance Small = new("small", InstanceGenerator.Generate("R1", 100, 1));
    private static readonly LabelledInstance Large = new("large", InstanceGenerator.Generate("R1", 101, 1));
    private static readonly Configuration Today = Configuration.Of(Gnrpa, Gnrpa.Defaults, "A", [1]);
    private static readonly Configuration Earlier = Today with { LargeRevision = null };

    [Theory]
    [InlineData("bias-rate", "0", 1)]
    [InlineData("period", "8", 1)]
    [InlineData("repetitions", "5", 1)]
    [InlineData("bias-rate", "1", 4)]
    [InlineData("move-code", "arc-vehicle", 4)]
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

    [Theory]
    [InlineData("bias-rate", "0", 1, 3)]
    [InlineData("period", "8", 1, 3)]
    [InlineData("engine", "plain", 2, 2)]
    [InlineData("early-return", "true", 2, 2)]
    public void Above_100_customers_only_the_kernels_runs_are_new(string name, string value, int before, int now)
    {
        var registry = new SolverRegistry([Gnrpa]);
        var today = Configuration.Of(Gnrpa, Gnrpa.Defaults.With(name, value), "A", [1]);
        var stored = today with { LargeRevision = null };

        Assert.Equal(new RunSpec(Small, stored, 1).Key, new RunSpec(Small, today, 1).Key);
        Assert.Equal((before, now), (stored.RevisionOn(Large.Instance), today.RevisionOn(Large.Instance)));
        Assert.Equal(before == now, new RunSpec(Large, stored, 1).Key == new RunSpec(Large, today, 1).Key);
        Assert.Contains(now, Gnrpa.Revisions);
        Assert.NotNull(registry.For(new RunSpec(Small, stored, 1)));
        Assert.NotNull(registry.For(new RunSpec(Large, today, 1)));
        Assert.Equal(before == now, registry.For(new RunSpec(Large, stored, 1)) is not null);
    }

    [Fact]
    public void Experiments_of_both_releases_merge_and_keep_their_keys_unless_both_have_large_instances()
    {
        AssertMerges(new("e", [Small], [Earlier]), new("e", [Small], [Today]));
        AssertMerges(new("e", [Small], [Earlier]), new("e", [Large], [Today]));
        AssertMerges(new("e", [Small], [Today]), new("e", [Large], [Earlier]));

        var clash = Assert.Throws<InputException>(() =>
            ExperimentMerge.Of(new("e", [Large], [Earlier]), new("e", [Large], [Today])));
        Assert.Contains("'A' stands for different revisions", clash.Message);

        static void AssertMerges(Experiment first, Experiment second) => Assert.Equal(
            first.Runs.Concat(second.Runs).Select(run => run.Key).ToHashSet(),
            ExperimentMerge.Of(first, second).Runs.Select(run => run.Key).ToHashSet());
    }
}
