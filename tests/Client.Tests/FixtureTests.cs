using System.Text.Json.Nodes;
using Dapper;
using GnrpaCluster.Experiments;
using GnrpaCluster.Storage;
using Microsoft.Data.Sqlite;

namespace GnrpaCluster.Client.Tests;

/// <summary>
/// Each folder of Fixtures holds what one release stored for one experiment. Those files never change, and every later
/// release must find all of it in them. It may add fields and columns.
/// </summary>
public sealed class FixtureTests : ExperimentTest
{
    private const string Fixtures = "tests/Client.Tests/Fixtures";

    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Repository.File(Fixtures)).Select(Path.GetFileName)];

    [Fact]
    public void This_release_has_its_fixtures() =>
        Assert.True(Directory.Exists(Repository.File($"{Fixtures}/{Product.Version}")), "see docs/contributing.md");

    [Theory, MemberData(nameof(Releases))]
    public async Task A_SQLite_store_opens_whole(string release)
    {
        File.Copy(Fixture(release, "store.db"), Gnrpa.Variables["GNRPA_DB"] = Gnrpa.Folder.File("store.db"));

        await AssertHoldsEverythingAsync(release);
    }

    [Theory, MemberData(nameof(Releases))]
    public async Task A_PostgreSQL_store_opens_whole(string release)
    {
        using var server = await PostgresServer.StartAsync();
        var database = Gnrpa.Variables["GNRPA_DB"] = await server.CreateDatabaseAsync();
        await server.ToolAsync("psql", "-X", "-v", "ON_ERROR_STOP=1", "-f", Copied(release, "store.sql"), database);

        await AssertHoldsEverythingAsync(release);
    }

    [Theory, MemberData(nameof(Releases))]
    public async Task An_export_opens_whole(string release)
    {
        (await Gnrpa.RunAsync("import", Fixture(release, "export.jsonl"))).Expect(0);

        await AssertHoldsEverythingAsync(release);
    }

    [Fact]
    public async Task A_report_gives_the_revisions_that_old_runs_had_and_no_engine_that_they_did_not_state()
    {
        (await Gnrpa.RunAsync("import", Fixture("schema-3", "export.jsonl"))).Expect(0);

        await OkAsync("report released --out report");

        var settings = await File.ReadAllTextAsync(Gnrpa.Folder.File("report/tables/settings.md"));
        Assert.Matches(@"\| gnrpa \| 1, 3 \|.*engine=auto", settings);
        Assert.Matches(@"\| gnrpa \| 4 \|", settings);
        Assert.Matches(@"\| nrpa \| 2 \|.*engine=plain", settings);
    }

    /// <summary>That manual's programs in C# need the packages, so <c>PackageTests</c> has them.</summary>
    [Fact]
    public async Task The_Python_solver_in_the_manual_of_release_110_runs()
    {
        Requirement.Program("python3");
        Gnrpa.Folder.Write("greedy.py", await File.ReadAllTextAsync(Fixture("1.1.0", "manual/greedy.py.txt")));
        Gnrpa.Folder.Write("greedy.toml", await File.ReadAllTextAsync(Fixture("1.1.0", "manual/greedy.toml.txt")));

        var solved = await OkAsync("solve demo-c2 --customers 5 --solvers greedy.toml --algorithm greedy --cpu-limit 1s --json");

        Assert.True((bool)JsonNode.Parse(solved.Output)["feasible"]);
    }

    /// <summary>Such a run holds the store's lock, and its silo reports into the store.</summary>
    [Fact]
    public async Task A_SQLite_store_is_not_migrated_under_a_run_of_the_first_release()
    {
        var store = Gnrpa.Variables["GNRPA_DB"] = Gnrpa.Folder.File("store.db");
        File.Copy(Fixture("1.0.0", "store.db"), store);
        await using var oldRun = new SqliteConnection($"Data Source={store};Pooling=false");
        var report = """{"silo": {"name": "old", "version": "1.0.0"}, "solvers": [], "runs": []}""";
        await oldRun.ExecuteAsync($"INSERT INTO silos VALUES ('old', {long.MaxValue}, '{report}')");
        using (StoreLock.Acquire(StoreAddress.Parse(store)))
        {
            Assert.Contains("is in use", (await Gnrpa.RunAsync("run", Fixture("1.0.0", "experiment.toml"))).Expect(2).Errors);
            Assert.Contains("silos of release 1.0.0", (await Gnrpa.RunAsync("cancel", "released")).Expect(3).Errors);
        }

        Assert.Equal(1, await oldRun.ExecuteScalarAsync<int>("SELECT max(version) FROM schema_version"));
        await oldRun.ExecuteAsync("DELETE FROM silos");
        await OkAsync("cancel released");
        Assert.Equal(Migrator.Latest, await oldRun.ExecuteScalarAsync<int>("SELECT max(version) FROM schema_version"));
    }

    private static string Fixture(string release, string file) => Repository.File($"{Fixtures}/{release}/{file}");

    private static void AssertWithin(JsonNode then, JsonNode now)
    {
        if (then is JsonObject fields)
        {
            Assert.All(fields, field => AssertWithin(field.Value, now[field.Key]));
        }
        else if (then is JsonArray items)
        {
            Assert.Equal(items.Count, now.AsArray().Count);
            Assert.All(items.Zip(now.AsArray()), pair => AssertWithin(pair.First, pair.Second));
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(then, now), $"{then?.GetPath()} was {then}, and is {now}");
        }
    }

    /// <summary>PostgreSQL's tools may run as a user who cannot read the checkout.</summary>
    private string Copied(string release, string file)
    {
        var copy = Gnrpa.Folder.Write(file, File.ReadAllText(Fixture(release, file)));
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Gnrpa.Folder.Path, File.GetUnixFileMode(Gnrpa.Folder.Path) | UnixFileMode.OtherExecute);
        }

        return copy;
    }

    /// <summary>A copy of the experiment file after the changelog's upgrade step, beside its instances.</summary>
    private string WithFormerCosts(string release)
    {
        if (release is not ("1.0.0" or "1.1.0"))
        {
            return Fixture(release, "experiment.toml");
        }

        foreach (var file in Directory.GetFiles(Fixture(release, "")).Where(file => Path.GetExtension(file) is ".csv" or ".vrp"))
        {
            Copied(release, Path.GetFileName(file));
        }

        var text = File.ReadAllText(Fixture(release, "experiment.toml"));
        var vehicles = text.Contains("objective = \"distance\"") ? "" : "vehicle-cost = 1000\n";
        return Gnrpa.Folder.Write("experiment.toml", $"unvisited-cost = 1000000\n{vehicles}{text}");
    }

    private async Task AssertHoldsEverythingAsync(string release)
    {
        var then = Lines(await File.ReadAllTextAsync(Fixture(release, "export.jsonl")));

        // An instance is written in today's form, whichever it was stored in.
        then.ForEach(run => run["instance_data"]?.AsObject().Remove("format"));
        AssertWithin(new JsonArray([.. then]), new JsonArray([.. await ExportAsync("released --full-traces")]));

        var columns = File.ReadLines(Fixture(release, "export.csv")).First().Split(',');
        Assert.Empty(columns.Except((await OkAsync("export released")).Output.Split('\n')[0].TrimEnd().Split(',')));

        await OkAsync("report released --out report");
        var rows = File.ReadLines(Gnrpa.Folder.File("report/tables/settings.md")).Where(line => line.StartsWith('|'));
        Assert.Equal(
            then.CountBy(run => (string)run["label"]).Select(column => $"{column.Value}").Order(),
            rows.Skip(2).Select(row => row.Split(" | ")[4]).Order());

        // With the costs that it had by default, the experiment file still means those runs, where the revision is the same.
        var current = then[0]["definition"]["configurations"].AsArray()
            .Where(column => SolverRegistry.BuiltIn.Get((string)column["kind"]).Revision == (int)column["revision"])
            .Select(column => (string)column["label"]).ToHashSet();
        var stored = then.Count(run => current.Contains((string)run["label"]));
        (await Gnrpa.RunAsync("run", Fixture(release, "experiment.toml"), "--dry-run")).Expect(0);
        Assert.Contains($"\n{stored} stored, {then.Count - stored} to do",
            (await Gnrpa.RunAsync("run", WithFormerCosts(release), "--dry-run")).Expect(0).Output);
    }
}
