using GnrpaCluster.Routing;

namespace GnrpaCluster.Experiments.Tests;

public class PresetTests
{
    public static TheoryData<string> Names => [.. Presets.Names];

    [Theory]
    [InlineData("table1", 56 * 31)]
    [InlineData("table2", 56 * 50)]
    [InlineData("paper", 3920 + 56)]
    [InlineData("paper-fast", 3920 + 56)]
    public void The_papers_presets_have_its_runs(string preset, int runs)
    {
        var file = ExperimentFile.Open(preset, SolverRegistry.BuiltIn);

        Assert.Equal(runs, file.Sources.Count * Columns.Of(file.Blocks).Sum(column => column.Seeds.Count));
    }

    [Fact]
    public void The_paper_is_both_tables_which_share_one_column()
    {
        Assert.Equal(Of("table1").Union(Of("table2")).Order(), Of("paper").Order());
        Assert.Contains("iterations=100;lateness-weight=10;level=3;", Assert.Single(Of("table1").Intersect(Of("table2"))));
        Assert.Contains(Of("table2"), column => column.Contains("iterations=1000;lateness-weight=10;level=2;"));
        Assert.StartsWith("ortools cpu-limit=1800s;", Assert.Single(Of("paper").Except(Of("paper-fast"))));
        Assert.Contains(";time-limit=60s;", Assert.Single(Of("paper-fast").Except(Of("paper"))));

        static IEnumerable<string> Of(string preset) => Columns.Of(ExperimentFile.Open(preset, SolverRegistry.BuiltIn).Blocks)
            .Select(column => $"{column.Kind} {column.Identity} {column.Seeds.Count}");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_new_file_from_a_preset_has_its_runs_under_a_new_name(string preset)
    {
        var original = ExperimentFile.Open(preset.ToUpperInvariant(), SolverRegistry.BuiltIn);

        var copy = Sample.File(ExperimentText.Starter("my $1", preset, SolverRegistry.BuiltIn));

        Assert.Equal((preset, preset, "my $1"), (original.Name, original.Preset, copy.Name));
        Assert.Equal(original.Sources, copy.Sources);
        Assert.Equal(Columns.Of(original.Blocks).Select(column => column.Identity),
            Columns.Of(copy.Blocks).Select(column => column.Identity));
    }

    [Fact]
    public void Every_setting_in_a_new_files_comments_can_be_pasted_under_its_algorithm()
    {
        var starter = ExperimentText.Starter("mine", null, SolverRegistry.BuiltIn);
        foreach (var solver in SolverRegistry.BuiltIn.All)
        {
            var lines = solver.Defaults.All.Select(setting => ExperimentText.Assignment(setting, solver.Defaults)).ToList();

            Assert.All(lines, line => Assert.Contains($"#   {line}\n", starter));
            var pasted = Sample.File($"{Sample.Top}[[algorithm]]\nkind = \"{solver.Kind}\"\n{string.Join('\n', lines)}");
            Assert.Equal(solver.Defaults.Identity(solver.Defaults), Columns.Of(pasted.Blocks).Single().Identity);
        }
    }

    [Fact]
    public void A_mistyped_preset_gets_the_nearest() =>
        Assert.Contains("Did you mean 'paper-fast'?",
            Assert.Throws<InputException>(() => ExperimentFile.Open("paperfast", SolverRegistry.BuiltIn)).Message);
}
