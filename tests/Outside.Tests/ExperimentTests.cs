namespace GnrpaCluster.Outside.Tests;

/// <summary>Outside solvers in experiments.</summary>
public class ExperimentTests : OutsideTest
{
    private const string Mine = "[[algorithm]]\nkind = 'mine'\n";

    [Fact]
    public async Task A_bad_solver_costs_its_own_runs_and_nothing_else()
    {
        Script("[ \"$4\" = 2 ] && kill -SEGV $$; " + Good);
        Gnrpa.Folder.Write(
            "x.toml", $"{Top}seeds = 3\n{Mine}[[algorithm]]\nkind = 'rogue'\nmischief = ['boast', 'exit']\nseeds = 1");

        var outcome = (await Gnrpa.RunAsync("run", "x.toml", "--solvers", "solvers", "--solvers", Plugins)).Expect(1);

        var runs = await ExportAsync();
        Assert.Equal(["done", "failed", "done", "done", "failed"], runs.Select(run => (string)run["state"]));
        Assert.Contains("seed 2 failed: mine crashed with SIGSEGV", outcome.Errors);

        // The score of 1 that it boasted of is not in its trace.
        Assert.Equal((double)runs[3]["score"], (double)runs[3]["trace"].AsArray().Single()[2]);
    }

    [Fact]
    public async Task Editing_makes_new_runs_moving_does_not_and_results_need_no_solver()
    {
        Script(Good);
        Gnrpa.Folder.Write("x.toml", $"{Top}seeds = 2\n{Mine}");
        (await Gnrpa.RunAsync("run", "x.toml", "--solvers", "solvers")).Expect(0);

        Directory.Move(Gnrpa.Folder.File("solvers"), Gnrpa.Folder.File("moved"));
        Assert.Contains("2 stored, 0 to do", await PlanAsync());
        File.AppendAllText(Gnrpa.Folder.File("moved/mine.sh"), "\n# better");
        Assert.Contains("0 stored, 2 to do", await PlanAsync());

        Directory.Delete(Gnrpa.Folder.File("moved"), recursive: true);
        (await Gnrpa.ShellAsync("gnrpa export x --json | gnrpa import - --db other.db && gnrpa report x --db other.db"))
            .Expect(0);
        Assert.Equal((await ExportAsync()).Select(run => run.ToJsonString()),
            (await ExportAsync("--db", "other.db")).Select(run => run.ToJsonString()));
        Assert.Contains("--algorithm mine --seed 2", File.ReadAllText(Gnrpa.Folder.File("gnrpa-out/x/index.html")));
        Assert.Contains("--solvers", (await Gnrpa.RunAsync("run", "x.toml")).Expect(2).Errors);

        async Task<string> PlanAsync() =>
            (await Gnrpa.RunAsync("run", "x.toml", "--dry-run", "--solvers", "moved")).Expect(0).Output;
    }

    [Theory]
    [InlineData("trap 'exit 0' TERM")]
    [InlineData("true")]
    public async Task A_SIGTERM_to_every_process_stores_no_short_run_and_no_failure(string answer)
    {
        Script($"{answer}; {Good}; echo $PPID $$ > \"$3.new\"; mv \"$3.new\" \"$3\"; sleep 600 & wait");
        Gnrpa.Folder.Write("x.toml", Top + Mine);
        var run = Gnrpa.Start("run", "x.toml", "--solvers", "solvers");
        await run.UntilAsync(() => Task.FromResult(File.Exists(Note)));

        (await Gnrpa.ShellAsync($"kill {run.Id} {File.ReadAllText(Note)}")).Expect(0);

        (await run.EndAsync()).Expect(130);
        var stored = (await ExportAsync()).Single();
        Assert.Equal(("pending", 1), ((string)stored["state"], (int)stored["attempts"]));
    }

    [Fact]
    public async Task A_solver_that_is_rebuilt_during_a_run_gives_no_result_under_the_old_revision()
    {
        Script($"{Good}; echo '# rebuilt' >> \"$0\"; exit\n");

        Assert.Contains("has changed since it was read: mine.sh", (await SolveAsync()).Expect(1).Errors);
    }

    [Fact]
    public async Task The_python_example_gets_into_a_report_and_can_be_tuned()
    {
        Requirement.Program("python3");
        Gnrpa.Variables["GNRPA_SOLVERS"] = Repository.File("examples/python");
        Gnrpa.Folder.Write("x.toml", File.ReadAllText(Repository.File("examples/python/compare.toml"))
            .Replace("[\"demo\"]", "[\"demo-c1\", \"demo-r1\"]\ncustomers = 20").Replace("0.5s", "0.05s"));

        (await Gnrpa.RunAsync("run", "x.toml")).Expect(0);
        var tuned = (await Gnrpa.RunAsync("tune", "x.toml", "--rounds", "1")).Expect(0);

        Assert.Contains("Greedy noise=0.1", File.ReadAllText(Gnrpa.Folder.File("gnrpa-out/greedy/best.csv")));
        Assert.Contains("Greedy noise=0.5", File.ReadAllText(Gnrpa.Folder.File("gnrpa-out/greedy/instances/demo-r1/time.svg")));
        Assert.Contains("Round 1: noise=", tuned.Errors);
    }

    [Fact]
    public async Task The_list_of_solvers_has_every_kind_with_its_settings()
    {
        Script(Good);

        var list = Json(await Gnrpa.RunAsync("solvers", "--json", "--solvers", "solvers", "--solvers", Plugins)).AsArray();

        var kinds = list.Select(solver => $"{solver["kind"]} {solver["origin"]}").ToHashSet();
        Assert.Superset(new HashSet<string> { "ortools built-in", "mine program", "nearest plug-in", "rogue plug-in" }, kinds);
        var nearest = list.Single(solver => (string)solver["kind"] == "nearest");
        Assert.Equal(0.5, (double)nearest["settings"].AsArray().Single(setting => (string)setting["name"] == "noise")["default"]);
        Assert.Contains("memory-limit = \"off\"", (await Gnrpa.RunAsync("solvers", "--solvers", "solvers")).Expect(0).Output);
    }
}
