using System.Text.Json.Nodes;
using GnrpaCluster.Storage;

namespace GnrpaCluster.Client.Tests;

/// <summary>Ways in which a stored result could be hidden, lost or misreported.</summary>
public abstract class KeepingResultsTest : ExperimentTest
{
    protected const string One = "instances = [\"demo-r1\"]\ncustomers = 15\n";

    /// <summary>Runs that take as long on a fast machine as on a slow one.</summary>
    protected const string Timed = "[[algorithm]]\nkind = \"gnrpa\"\nlevel = 7\ntime-limit = \"0.3s\"";

    protected static string Stamp(JsonNode run) => $"{run["silo"]} {run["finished_at"]}";

    protected async Task<JsonNode> StatusAsync(string name) =>
        JsonNode.Parse((await OkAsync($"status {name} --json")).Output)["experiments"][0];

    protected async Task<string> SqlAsync(string sql)
    {
        await using var database = new SqliteDatabase(StoreAddress.Parse(Gnrpa.Folder.File("gnrpa-out/results.db")));
        return await database.WriteAsync(transaction => transaction.ScalarAsync<string>(sql), default);
    }
}

public sealed class RedoTests : KeepingResultsTest
{
    [Fact]
    public async Task An_interrupted_redo_hides_nothing_and_the_same_command_goes_on()
    {
        Gnrpa.Folder.Write("x.toml", One + "seeds = 24\n" + Timed);
        Gnrpa.Folder.Write("y.toml", One + "seeds = 24\n" + Timed);
        await OkAsync("run x.toml --slots 12");
        await OkAsync("run y.toml");
        var first = (await ExportAsync()).ConvertAll(Stamp);
        var redo = Gnrpa.Start("run", "x.toml", "--redo", "--slots", "1");
        await UntilAsync(redo, status => status.Redoing is > 0 and < 24);
        redo.Signal("TERM");
        await redo.EndAsync();

        var between = await ExportAsync();
        Assert.Equal(24, between.Count(run => IsDone(run) && run["routes"] is not null));
        var redone = between.Select(Stamp).Except(first).ToList();
        Assert.InRange(redone.Count, 1, 23);
        Assert.Equal("done", (string)(await StatusAsync("y"))["state"]);
        var report = await OkAsync("report x");
        Assert.Contains("the best of 24 runs", report.Output);
        Assert.Contains($"A redo has {24 - redone.Count} run", report.Errors);

        Assert.Contains($"24 stored, {24 - redone.Count} to do", (await OkAsync("run x.toml --redo --slots 12")).Errors);
        var last = (await ExportAsync()).ConvertAll(Stamp);
        Assert.Empty(last.Intersect(first));
        Assert.Empty(redone.Except(last));
    }

    [Fact]
    public async Task A_redo_that_fails_keeps_the_results_and_says_so_everywhere()
    {
        Gnrpa.Folder.Write("x.toml", One + "seeds = 2\n" + Quick);
        await OkAsync("run x.toml");
        var first = (await ExportAsync()).ConvertAll(Stamp);
        await SqlAsync("CREATE TRIGGER refuse BEFORE UPDATE ON results BEGIN SELECT RAISE(ABORT, 'boom'); END");

        var redo = (await Gnrpa.RunAsync("run", "x.toml", "--redo")).Expect(1);

        Assert.Contains("The redo of 2 runs failed", redo.Errors);
        Assert.Contains("the best of 2 runs", redo.Output);
        var after = await ExportAsync();
        Assert.Equal(first, after.Select(Stamp));
        Assert.All(after, run => Assert.Contains("boom", (string)run["error"]));
        Assert.Matches("x +failed +2 (?s).*the redo of 2 runs failed.*boom", (await OkAsync("status")).Output);
        await OkAsync("cancel x");
        Assert.Equal("done", (string)(await StatusAsync("x"))["state"]);
    }

    [Fact]
    public async Task Starved_runs_are_named_and_can_be_redone_alone()
    {
        Gnrpa.Folder.Write("x.toml", One + "seeds = 3\n" + Timed);
        await OkAsync("run x.toml");
        await SqlAsync("UPDATE results SET cpu_seconds = 0.3 * ((SELECT seed FROM runs WHERE runs.key = results.key) <> 2)");
        var first = (await ExportAsync()).ConvertAll(Stamp);

        Assert.Contains("seed 2 (0 of 0.3 s).\nTo compute just those again: gnrpa run x.toml --redo-starved",
            (await OkAsync("run x.toml")).Errors);
        Assert.Contains("3 stored, 1 to do", (await OkAsync("run x.toml --redo-starved")).Errors);

        Assert.Equal([true, false, true], (await ExportAsync()).Select(run => first.Contains(Stamp(run))));
    }
}

public sealed class LostStoreTests : KeepingResultsTest
{
    [Fact]
    public async Task A_store_that_is_removed_during_a_run_is_saved_again()
    {
        Requirement.Need(!OperatingSystem.IsWindows(), "Windows lets nobody remove an open file");
        Gnrpa.Folder.Write("x.toml", One + "seeds = 20\n" + Timed);
        var run = Gnrpa.Start("run", "x.toml", "--slots", "1");
        await UntilAsync(run, status => status.Done >= 1);

        run.Signal("STOP");
        Directory.Delete(Gnrpa.Folder.File("gnrpa-out"), recursive: true);
        run.Signal("CONT");

        Assert.Contains("It has been saved again", (await run.EndAsync()).Expect(0).Errors);
        Assert.Equal(20, (await ExportAsync()).Count(line => IsDone(line) && (int)line["attempts"] == 1));
        Assert.True(File.Exists(Gnrpa.Folder.File("gnrpa-out/x/index.html")));
    }

    [Fact]
    public async Task A_run_that_keeps_killing_the_process_fails_in_the_end()
    {
        Gnrpa.Folder.Write("x.toml", One + Quick + Endless);
        var run = Gnrpa.Start("run", "x.toml", "--slots", "2");
        await UntilAsync(run, status => status is { Done: 1, Running: 1 });
        run.Signal("KILL");
        await run.EndAsync();
        await SqlAsync($"UPDATE runs SET crashes = {RunQueue.MostCrashes - 1} WHERE state = 'running'");

        Assert.Contains("silos died while computing it", (await Gnrpa.RunAsync("run", "x.toml")).Expect(1).Errors);
    }
}

public sealed class PruneAndMergeTests : KeepingResultsTest
{
    [Fact]
    public async Task Prune_asks_and_then_removes_only_what_no_experiment_lists()
    {
        Gnrpa.Folder.Write("x.toml", One + "seeds = 200\n" + Quick);
        await OkAsync("run x.toml");
        Gnrpa.Folder.Write("x.toml", One.Replace("15", "16") + Quick);
        await OkAsync("run x.toml");
        var kept = (await OkAsync("export x --json")).Output;
        var file = Gnrpa.Folder.File("gnrpa-out/results.db");
        var before = new FileInfo(file).Length;

        Assert.Contains("Nothing was removed", (await Gnrpa.ShellAsync("echo n | gnrpa prune")).Expect(1).Errors);
        Assert.Contains("Removed 200 results", (await OkAsync("prune --yes")).Errors);

        Assert.InRange(new FileInfo(file).Length, 1, before / 2);
        Assert.Equal(kept, (await OkAsync("export x --json")).Output);
    }

    [Fact]
    public async Task An_import_tells_of_results_that_differ_and_of_what_a_merge_makes()
    {
        Gnrpa.Folder.Write("x.toml", One + Quick);
        Gnrpa.Folder.Write("y.toml", One.Replace("r1", "c1") + Quick + "label = \"other\"\nalpha = 0.5");
        await OkAsync("run x.toml");
        await OkAsync("run y.toml");
        var line = Assert.Single(await ExportAsync());
        var stored = line.ToJsonString();
        line["routes"] = new JsonArray([.. line["routes"].AsArray().Reverse().Select(route => route.DeepClone())]);
        Gnrpa.Folder.Write("other.jsonl", line.ToJsonString());
        Gnrpa.Folder.Write("both.jsonl", $"{stored}\n{line.ToJsonString()}");

        Assert.Contains("seed 1: the routes differ. Kept the stored", (await OkAsync("import other.jsonl")).Errors);
        Assert.Equal(stored, Assert.Single(await ExportAsync()).ToJsonString());
        Assert.Contains("1 run added, 0 already stored, 1 different", (await OkAsync("import both.jsonl --db new.db")).Errors);

        var merge = (await OkAsync("import other.jsonl --name y")).Errors;
        Assert.Contains("it becomes 2 configurations on 2 instances (4 runs)", merge);
        Assert.Contains("adds 2 runs that neither side listed", merge);
    }
}
