using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments.Tests;

public class SolverRegistryTests
{
    [Fact]
    public void A_kind_or_a_setting_that_would_be_hidden_is_refused()
    {
        Assert.Contains("kind 'nrpa'", Refusal(new NrpaSolver(), new NrpaSolver()));
        Assert.Contains("'capacity' is a key or a flag", Refusal(new Clashing()));

        static string Refusal(params Solver[] solvers) =>
            Assert.Throws<ArgumentException>(() => new SolverRegistry(solvers)).Message;
    }

    private sealed record ClashingSettings : SolverSettings
    {
        [Setting("The size of a pool")]
        public int Capacity { get; init; }
    }

    private sealed class Clashing : Solver<ClashingSettings>
    {
        public override string Kind => "clashing";

        public override string Label => "Clashing";

        public override int Revision => 1;

        protected override Solution Search(Instance instance, ClashingSettings settings, int seed, SearchMonitor monitor) =>
            new([]);
    }
}
