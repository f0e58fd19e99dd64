using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments.Tests;

public class VariantsPresetTests
{
    [Fact]
    public void It_tries_every_variant_at_equal_playouts()
    {
        var columns =
            ExperimentFile.Open("variants", SolverRegistry.BuiltIn).Blocks.Select(block => (GnrpaSettings)block.Fixed).ToList();
        var plain = new GnrpaSettings();

        Assert.All(columns, settings =>
            Assert.Equal(125_000, Math.Min(settings.FullPlayouts, settings.PlayoutLimit ?? long.MaxValue)));
        Assert.All(plain.All.Where(setting => setting.Rules.NeutralAtDefault && setting.Name != "engine"), variant =>
            Assert.Contains(columns, settings => variant.Text(settings) != variant.Text(plain)));
    }
}
