namespace GnrpaCluster.Outside.Tests;

/// <summary>What a program is given, and what is taken from it.</summary>
public class ProgramTests : OutsideTest
{
    [Theory]
    [InlineData(Good)]
    [InlineData(Good + " > \"$2\"")]
    [InlineData(Good + " > other.sol")]
    [InlineData("echo 'Route #1: 1 1'; echo 'Cost 0'; " + Good + "; echo 'Route #1: 1'; echo 'Cost 0'")]
    public async Task The_best_legal_solution_is_the_result_at_the_checkers_cost(string script)
    {
        Script(script);
        var instance = InstanceGenerator.Demo("demo-r1");

        var result = Json(await SolveAsync());

        Assert.Equal("[[1],[2],[3]]", result["routes"].ToJsonString());
        Assert.Equal(Enumerable.Range(1, 3).Sum(to => 2 * instance.Distance(0, to)), (double)result["distance"], 9);
        Assert.Equal("finished", (string)result["stopped_by"]);
    }

    [Theory]
    [InlineData(Good + "; echo 'Route #1: 1 1'; echo 'Cost 0'", 0, "gave 2 solutions, of which the checker refused 1, the last")]
    [InlineData("printf 'Route #1: 0\\nRoute #2: 1\\nRoute #3: 2\\nCost 0'", 1, "Does it count them from 0?")]
    public async Task A_doubtful_result_comes_with_a_warning(string script, int exitCode, string warning)
    {
        Script(script);

        Assert.Contains(warning, (await SolveAsync()).Expect(exitCode).Errors);
    }

    [Fact]
    public async Task A_program_that_ran_on_while_the_harness_was_suspended_has_no_result()
    {
        Script($"{Good}; sleep 1; harness=$(cut -d' ' -f4 /proc/$PPID/stat); kill -STOP $harness; sleep 6; kill -CONT $harness");

        Assert.Contains("while the harness was suspended", (await SolveAsync("--time-limit", "3")).Expect(1).Errors);
    }

    [Fact]
    public async Task A_program_that_is_not_told_its_limit_has_finished_when_it_ends()
    {
        Gnrpa.Folder.Write("solvers/answer.txt", "Route #1: 1\nRoute #2: 2\nRoute #3: 3\nCost 0");
        Gnrpa.Folder.Write("solvers/mine.toml", "command = ['sh', '-c', 'sleep 0.2; cat {solver-folder}/answer.txt']");

        Assert.Equal("finished", (string)Json(await SolveAsync("--cpu-limit", "0.1"))["stopped_by"]);
    }

    [Fact]
    public async Task A_settings_text_arrives_as_one_argument_in_an_empty_folder_that_is_then_removed()
    {
        const string Text = "$(touch x); \" {seed} ";
        Script($"printf '%s\\n' \"$#\" \"$3\" \"$4\" \"$5\" \"$(ls -A)\" \"$PWD\" > '{Note}'; {Good}");

        Json(await SolveAsync("--note", Text, "--seed", "7", "--time-limit", "1.5m"));

        var seen = File.ReadAllLines(Note);
        Assert.Equal(["5", Text, "7", "90", ""], seen[..^1]);
        Assert.False(Directory.Exists(seen[^1]));
        Assert.Empty(Directory.GetFiles(Gnrpa.Folder.Path, "x", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task No_secret_reaches_a_program_or_a_plugin()
    {
        string[] secrets = ["GNRPA_DB", "GNRPA_TLS_KEY", "PGPASSWORD", "DATABASE_URL"];
        Array.ForEach(secrets, name => Gnrpa.Variables[name] = "postgresql://me:s3cret@127.0.0.1:9/x");
        string[] byName = ["PGSSLKEY", "PGPASSFILE", "PG_PASSWORD", "PGADMIN_DEFAULT_PASSWORD", "PGROUPD_LICENSE_FILE"];
        Array.ForEach(byName, name => Gnrpa.Variables[name] = "key.pem");
        Script($"env | cut -d= -f1 > \"$3\"; {Good}");

        foreach (var solve in new Func<Task<Outcome>>[] { () => SolveAsync(), () => RogueAsync("show-secrets") })
        {
            Json(await solve());
            Assert.Equal(["PGROUPD_LICENSE_FILE"], File.ReadAllLines(Note).Intersect([.. secrets, .. byName]));
        }
    }

    [Fact]
    public async Task Processor_time_is_counted_over_all_its_processes()
    {
        Script($"{Good}; (setsid sh -c 'while :; do :; done' &); sleep 600");

        var result = Json(await SolveAsync("--cpu-limit", "0.1s"));

        Assert.Equal("cpu-limit", (string)result["stopped_by"]);
        Assert.True((double)result["cpu_seconds"] >= 2.1);
    }

    [Fact]
    public async Task What_it_prints_after_SIGTERM_counts_also_below_a_wrapper_that_has_died()
    {
        Script($"(trap \"sleep 0.2; {Good}; exit\" TERM; while :; do sleep 0.1; done) & wait");

        var result = Json(await SolveAsync("--time-limit", "0.1s"));

        Assert.Equal("time-limit", (string)result["stopped_by"]);
        Assert.True((double)result["seconds"] >= 2.1);
    }

    [Fact]
    public async Task Ctrl_C_gives_the_best_so_far()
    {
        Script($"{Good}; sleep 600");
        var solve =
            Gnrpa.Start("solve", "demo-r1", "--customers", "3", "--solvers", "solvers", "--algorithm", "mine", "--stream");
        await solve.UntilPrintedAsync("Cost");

        solve.Signal("INT");

        Assert.Contains("This is the best solution so far", (await solve.EndAsync()).Expect(130).Errors);
    }

    [Theory]
    [InlineData("gnrpa", "--level", "2")]
    [InlineData("gnrpa-ls", "--playout-limit", "5000")]
    [InlineData("ortools", "--solution-limit", "40")]
    public async Task A_built_in_solver_streams_ever_better_solutions_and_can_so_be_a_program(
        string kind, string flag, string value)
    {
        string[] flags = ["--algorithm", kind, flag, value, "--objective", "distance"];
        string[] instance = ["solve", "demo-rc1", "--customers", "30"];
        Script($"gnrpa solve \"$1\" --stream {string.Join(' ', flags)} | tee \"$3\"");

        var direct = Json(await Gnrpa.RunAsync([.. instance, .. flags, "--json"]));
        var streamed =
            Json(await Gnrpa.RunAsync([.. instance, "--solvers", "solvers", "--algorithm", "mine", "--json", .. flags[^2..]]));

        var costs = File.ReadLines(Note).Where(line => line.StartsWith("Cost ", StringComparison.Ordinal))
            .Select(line => double.Parse(line[5..], null)).ToList();
        Assert.True(costs.Count > 1);
        Assert.Equal(costs.OrderDescending().Distinct(), costs);
        Assert.Equal((double)direct["score"], (double)streamed["score"], 6);
    }
}
