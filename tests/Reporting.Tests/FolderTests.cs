using System.Xml.Linq;
using CsCheck;
using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using static GnrpaCluster.Reporting.Tests.Samples;

namespace GnrpaCluster.Reporting.Tests;

public sealed class FolderTests : IDisposable
{
    private readonly TempFolder folder = new();

    private List<string> Files =>
        [.. Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder.Path, file)).Order()];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Whatever_the_names_the_files_are_distinct_inside_the_folder_and_well_formed()
    {
        Assert.Equal(folder.File("index.html"), Report.Write(Awkward(), SolverRegistry.BuiltIn, folder.Path));

        Assert.Equal(5, Directory.GetDirectories(folder.File("instances")).Length);
        Assert.True(File.Exists(folder.File("instances/con_/routes.png")) && File.Exists(folder.File("solutions/a-b-2.sol")));
        Assert.All(Files, file => Assert.Matches(@"^[a-z0-9_./\\-]+$", file));
        Assert.All(Files.Where(file => file.EndsWith(".svg", StringComparison.Ordinal)), file =>
            Assert.All(XDocument.Load(folder.File(file)).Descendants(),
                element => Assert.Matches("^(svg|rect|g|path|text)$", element.Name.LocalName)));
        Assert.Equal("Route #1: 1 2\nRoute #2: 3\nCost 26\n", File.ReadAllText(folder.File("solutions/c101.sol")));
    }

    [Fact]
    public void Writing_again_removes_our_stale_files_and_keeps_everything_else()
    {
        Report.Write(Small("old", "kept"), SolverRegistry.BuiltIn, folder.Path);
        var notes = new[] { folder.Write("notes.txt", "mine"), folder.Write("tables/mine.csv", "mine"),
            folder.Write("instances/old/mine.svg", "mine") };
        File.AppendAllLines(folder.File(ReportFolder.ListName), ["notes.txt", "tables/../notes.txt", notes[0]]);
        File.SetLastWriteTimeUtc(folder.Write(AtomicFile.DraftOf("instances/kept/time.png"), "half"), DateTime.UnixEpoch);

        Report.Write(Small("new"), SolverRegistry.BuiltIn, folder.Path);

        Assert.All(notes, note => Assert.Equal("mine", File.ReadAllText(note)));
        Assert.False(Directory.Exists(folder.File("instances/kept")));
        Array.ForEach(notes, File.Delete);
        var second = Files.ToDictionary(file => file, file => File.ReadAllBytes(folder.File(file)));
        Directory.Delete(folder.Path, recursive: true);
        Report.Write(Small("new"), SolverRegistry.BuiltIn, folder.Path);
        Assert.Equal(second.Keys, Files);
        Assert.All(Files, file => Assert.Equal(second[file], File.ReadAllBytes(folder.File(file))));
    }

    [Fact]
    public void A_file_that_no_report_wrote_is_not_overwritten()
    {
        var page = folder.Write("index.html", "my site");

        Assert.Contains(
            page, Assert.Throws<InputException>(() => Report.Write(Small("a"), SolverRegistry.BuiltIn, folder.Path)).Message);
        Assert.Contains(
            "is a file", Assert.Throws<InputException>(() => Report.Write(Small("a"), SolverRegistry.BuiltIn, page)).Message);
        Assert.Equal(["index.html"], Files);
        Assert.Equal("my site", File.ReadAllText(page));
    }

    [Fact]
    public void A_report_that_broke_off_can_be_written_again()
    {
        ReportFile[] files =
            [ReportFile.Text("best.csv", () => "half"), new("index.html", () => throw new IOException("disk full"))];
        Assert.Throws<IOException>(() => ReportFolder.Write(folder.Path, files, CancellationToken.None));

        Report.Write(Small("a"), SolverRegistry.BuiltIn, folder.Path);
        Assert.StartsWith("instance,", File.ReadAllText(folder.File("best.csv")));
    }

    [Fact]
    public void Any_mix_of_missing_infeasible_and_extreme_results_makes_a_sound_page()
    {
        var result = Gen.Select(Gen.Int[0, 9], Gen.Int[0, 3], Gen.Int[0, 3].Select(i => new[] { 0, 1e-7, 12.5, 4e12 }[i]),
            (kind, vehicles, distance) => kind switch
        {
            < 3 => null,
            3 => Result(vehicles, distance, unserved: 2),
            4 => Result(vehicles, distance) with { Trace = [], Playouts = 0, Seconds = 0, CpuSeconds = 0 },
            5 => Result(vehicles, distance) with { Trace = [new(1, 0, 1000 * vehicles + distance)], Playouts = 1, Seconds = 0 },
            _ => Result(vehicles, distance),
        });
        Assert.All(Gen.Select(Gen.Int[1, 3], Gen.Int[1, 3], Gen.Int[1, 2], result.Array[18]).Cases(100), sample =>
        {
            var (instances, columns, seeds, results) = sample;
            var next = 0;
            var content = Matrix(Enumerable.Range(1, instances).Select(i => $"c{i}01"),
                [.. Enumerable.Range(1, columns).Select(i => Column($"A{i}", seeds) with { Group = "A", Swept = ["level"] })])
                .With(_ => results[next++]).Content();
            Assert.DoesNotMatch("NaN|Infinity|∞", ReportPage.Of(content).ToString().Split("<script>")[0]);
            Assert.All(content.Tables,
                table => Assert.All(table.Rows.Concat(table.Footer), row => Assert.Equal(table.Headings.Count, row.Length)));
            Assert.All(content.Figures, figure => Assert.NotEmpty(figure.Drawing.ToPng(0.1f)));
        });
    }

    [Fact]
    public void A_huge_experiment_keeps_its_page_light_and_its_files_whole()
    {
        var result = Result(2, 26);
        var content =
            Matrix(Enumerable.Range(0, 1000).Select(i => $"i{i}"), Column("A", 20), Column("B", 20)).With(_ => result).Content();

        var page = ReportPage.Of(content).ToString();
        Assert.InRange(page.Length, 1, 3_000_000);
        Assert.Contains("the first 400 of 1,000 rows", page);
        Assert.Contains("Only the first 400 instances", page);
        Assert.Equal(2 * 400, page.Split(">gnrpa solve ").Length - 1);
        Assert.Equal(1 + 1000 + 1, content.Table("table1").ToCsv().Count('\n'));
    }

    private static ExperimentResults Small(params string[] instances) =>
        Matrix(instances, Column("A", 1)).With(_ => Result(2, 26));
}
