using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments.Tests;

public class VariantsPresetTests
{
    [Fact]
    public void It_tries_every_variant_at_equal_processor_time()
    {
        var columns =
            ExperimentFile.Open("variants", SolverRegistry.BuiltIn).Blocks.Select(block => (GnrpaSettings)block.Fixed).ToList();
        var plain = new GnrpaSettings();

        Assert.All(columns, settings => Assert.Equal(TimeSpan.FromSeconds(1.5), settings.CpuLimit));
        Assert.All(columns, settings => Assert.True(settings.Restart && settings.PlayoutLimit is null, "It could end sooner."));
        Assert.All(plain.All.Where(setting => setting.Rules.NeutralAtDefault), variant =>
            Assert.Contains(columns, settings => variant.Text(settings) != variant.Text(plain)));
    }
}
