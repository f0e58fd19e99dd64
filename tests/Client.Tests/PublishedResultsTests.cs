using System.IO.Compression;
using System.Text.Json.Nodes;
using GnrpaCluster.Experiments;

namespace GnrpaCluster.Client.Tests;

/// <summary>The exports under results/ open and give the tables beside them, and their runs repeat.</summary>
public sealed class PublishedResultsTests
{
    public static TheoryData<string> Exports =>
        [.. Directory.GetFiles(Repository.File("results"), "*.jsonl.gz").Select(file => Path.GetFileName(file).Split('.')[0])
            .Order()];

    [Theory]
    [MemberData(nameof(Exports))]
    public async Task An_export_passes_the_checker_and_gives_the_published_tables(string name)
    {
        using var gnrpa = new Gnrpa();
        gnrpa.Variables["GNRPA_DATA"] = Repository.Shared("data");

        (await gnrpa.RunAsync("import", Repository.File($"results/{name}.jsonl.gz"))).Expect(0);
        (await gnrpa.RunAsync("report", (string)Runs(name)[0]["experiment"], "--out", "again")).Expect(0);

        // The CSV files in tables/ give statistics to the last bit, which may differ between platforms.
        var folder = Repository.File($"results/{name}");
        var rounded = Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".md" or ".tex").Select(file => Path.GetRelativePath(folder, file));
        Assert.All(["best.csv", "classes.csv", .. rounded], table => Assert.Equal(
            File.ReadAllLines(Path.Combine(folder, table)), File.ReadAllLines(gnrpa.Folder.File($"again/{table}"))));
    }

    [Theory]
    [MemberData(nameof(Exports))]
    public void An_export_holds_no_benchmarks_data(string name) => Assert.All(
        Runs(name).Select(run => run["instance_data"]).OfType<JsonObject>(),
        instance => Assert.False(instance.ContainsKey("demand"), $"{instance["name"]} is copied into the export."));

    [Theory]
    [MemberData(nameof(Exports))]
    public void An_export_is_of_todays_revisions(string name) => Assert.All(
        Runs(name)[0]["definition"]["configurations"].AsArray().Where(column => (string)column["kind"] != "pyvrp"),
        column => Assert.Equal(SolverRegistry.BuiltIn.Get((string)column["kind"]).Revision, (int)column["revision"]));

    [Fact]
    public async Task The_papers_runs_are_not_computed_again()
    {
        using var gnrpa = new Gnrpa();
        gnrpa.Variables["GNRPA_DATA"] = Repository.Shared("data");

        (await gnrpa.RunAsync("import", Repository.File("results/paper.jsonl.gz"))).Expect(0);

        Assert.Contains("\n3,976 stored, 0 to do", (await gnrpa.RunAsync("run", "paper", "--dry-run")).Expect(0).Output);
    }

    /// <summary>The quickest run of each column, so that this stays quick.</summary>
    [Fact]
    public async Task A_published_run_of_each_column_gives_the_same_routes_again()
    {
        using var gnrpa = new Gnrpa();
        gnrpa.Variables["GNRPA_DATA"] = Repository.Shared("data");
        string[] names = ["paper", "variants", "gnrpa-ls"];
        var columns = names.SelectMany(name => Runs(name).GroupBy(run => (string)run["label"])).ToList();
        Assert.NotEmpty(columns);
        foreach (var run in columns.Select(column => column.MinBy(run => Ending(run).Seconds)))
        {
            var settings = run["settings"].AsObject();
            if (settings.Remove("time-limit") | settings.Remove("cpu-limit"))
            {
                settings[SolverRegistry.BuiltIn.Get((string)run["algorithm"]).Defaults.StepLimit] = Ending(run).Steps;
            }

            var again = await gnrpa.RunAsync([
                "solve", (string)run["instance"], "--json", "--algorithm", (string)run["algorithm"], "--seed", $"{run["seed"]}",
                .. (run["chosen_settings"]?.AsObject() ?? []).UnionBy(settings, setting => setting.Key)
                    .SelectMany(setting => new[] { $"--{setting.Key}", $"{setting.Value}" })]);

            Assert.Equal(run["routes"].ToJsonString(), JsonNode.Parse(again.Output)["routes"].ToJsonString());
        }
    }

    /// <summary>Where a repeat may stop. OR-Tools had half an hour, so it stops at its last improvement.</summary>
    private static (long Steps, double Seconds) Ending(JsonNode run) => (string)run["algorithm"] == "ortools"
        ? ((long)run["trace"].AsArray()[^1][0], (double)run["trace"].AsArray()[^1][1])
        : ((long)run["playouts"], (double)run["cpu_seconds"]);

    private static List<JsonNode> Runs(string name)
    {
        using var reader = new StreamReader(
            new GZipStream(File.OpenRead(Repository.File($"results/{name}.jsonl.gz")), CompressionMode.Decompress));
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line))];
    }
}
