namespace GnrpaCluster.Outside.Tests;

/// <summary>A program that misbehaves loses its run, and is told why.</summary>
public class BadProgramTests : OutsideTest
{
    [Theory]
    [InlineData("echo 'out of luck' >&2; exit 3", "ended with exit code 3. Its last words:\nout of luck")]
    [InlineData(Good + "; kill -SEGV $$", "crashed with SIGSEGV")]
    [InlineData("true", "gave no solution")]
    [InlineData("echo 'Route #1: 1 1'; echo 'Cost 1'", "refused its solution: route 1: customer 1 is visited again")]
    [InlineData("echo 'Route #1: 1 2 99'; echo 'Cost 1'", "there is no customer 99")]
    [InlineData("echo 'Route #1: 1 two'; echo 'Cost 1'", "'two' is no customer's number")]
    [InlineData("echo nonsense > \"$2\"; mkfifo pipe.sol", "solution.sol")]
    [InlineData("kill -9 $PPID; sleep 600", "lost its worker process")]
    [InlineData("truncate -s 2G big; sleep 600", "wrote more than 1GB into its working folder")]
    public async Task One_that_crashes_or_lies_fails(string script, string cause)
    {
        Script(script);

        Assert.Contains(cause, (await SolveAsync()).Expect(1).Errors);
    }

    [Fact]
    public async Task One_that_hangs_and_ignores_SIGTERM_is_killed()
    {
        Script("trap '' TERM; echo $$ > \"$3\"; while :; do sleep 1; done");

        var errors = (await SolveAsync("--time-limit", "0.1s")).Expect(1).Errors;

        Assert.Contains("overran its time-limit of 0.1s, was stopped, and gave no solution", errors);
        Assert.False(IsAlive(File.ReadAllText(Note)));
    }

    [Fact]
    public async Task A_flood_on_both_streams_leaves_the_solution_and_a_short_message()
    {
        const string Flood = "head -c 100000000 /dev/zero; echo; yes 'Route #2: 1' | head -n 300000; yes | head -c 50000000 >&2";
        Script($"{Flood}; {Good}");
        Assert.Equal(3, (int)Json(await SolveAsync("--memory-limit", "100MB"))["vehicles"]);

        Script($"{Flood}; echo 'the end' >&2; exit 1");
        var errors = (await SolveAsync()).Expect(1).Errors;
        Assert.EndsWith("the end\n", errors);
        Assert.True(errors.Length < 2000);
    }

    [Fact]
    public async Task Memory_is_counted_over_all_its_processes()
    {
        Script($"{Good}; for i in 1 2 3; do (head -c 40000000 /dev/zero; sleep 600) | tail & done; wait");

        Assert.Contains(
            "more memory than its memory-limit of 100MB", (await SolveAsync("--memory-limit", "100M")).Expect(1).Errors);
    }

    [Fact]
    public async Task A_child_that_detaches_itself_does_not_outlive_the_run()
    {
        Script($"(env -i setsid sleep 600 & echo $! > \"$3\"); {Good}; trap '' TERM; kill 0");

        Json(await SolveAsync());

        Assert.False(IsAlive(File.ReadAllText(Note)));
    }
}

/// <summary>Apart from the rest, so that its ten seconds of sleep pass beside them.</summary>
public class SleepingProgramTests : OutsideTest
{
    [Fact]
    public async Task One_that_would_never_use_up_its_cpu_limit_is_stopped()
    {
        Script("sleep 600");

        Assert.Contains("longer than its cpu-limit of 1s", (await SolveAsync("--cpu-limit", "1s")).Expect(1).Errors);
    }
}
