using GnrpaCluster.Routing;
using Nearest;

namespace GnrpaCluster.Outside.Tests;

public class PluginTests : OutsideTest
{
    [Fact]
    public async Task In_a_worker_a_plugin_gives_the_routes_and_the_trace_that_it_gives_as_a_library()
    {
        var expected = new NearestSolver().Solve(InstanceGenerator.Demo("demo-c1"), new NearestSettings { PlayoutLimit = 30 });
        Gnrpa.Folder.Write("x.toml", "instances = [\"demo-c1\"]\n[[algorithm]]\nkind = \"nearest\"\nplayout-limit = 30");

        (await Gnrpa.RunAsync("run", "x.toml", "--solvers", Plugins)).Expect(0);

        var run = (await ExportAsync("--full-traces")).Single();
        Assert.Equal(System.Text.Json.JsonSerializer.Serialize(expected.Solution.Routes), run["routes"].ToJsonString());
        Assert.Equal(
            expected.Trace.Select(point => (point.Playouts, point.Score)),
            run["trace"].AsArray().Select(point => ((long)point[0], (double)point[2])));

        // A report knows without the plug-in that these were playouts.
        (await Gnrpa.RunAsync("report", "x", "--out", "again")).Expect(0);
        Assert.True(File.Exists(Gnrpa.Folder.File("again/instances/demo-c1/playouts.svg")));
    }

    [Theory]
    [InlineData("throw", "threw InvalidOperationException: no luck.")]
    [InlineData("overflow", "Stack overflow.")]
    [InlineData("exit", "ended with exit code 7")]
    [InlineData("lie", "customer 1 is visited again")]
    [InlineData("eat-memory", "more memory than its memory-limit of 300MB")]
    public async Task One_that_crashes_lies_or_eats_memory_fails(string mischief, string cause) =>
        Assert.Contains(cause, (await RogueAsync(mischief, "--memory-limit", "300MB")).Expect(1).Errors);

    [Fact]
    public async Task One_that_never_returns_is_killed_and_keeps_what_it_offered()
    {
        var silent = RogueAsync("spin", "--time-limit", "0.1s");
        var offering = RogueAsync("hang-after-offer", "--time-limit", "0.1s");

        Assert.Contains("overran its time-limit of 0.1s", (await silent).Expect(1).Errors);
        Assert.Equal("time-limit", (string)Json(await offering)["stopped_by"]);
    }

    [Fact]
    public async Task A_flood_reaches_neither_the_harness_nor_its_output()
    {
        var outcome = await RogueAsync("flood");

        Assert.Equal(3, (int)Json(outcome)["vehicles"]);
        Assert.DoesNotContain("xxx", outcome.Errors);
    }

    [Theory]
    [InlineData("leave-child", 0)]
    [InlineData("leave-child-and-crash", 1)]
    public async Task Its_children_end_with_its_run(string mischief, int exitCode)
    {
        (await RogueAsync(mischief)).Expect(exitCode);

        Assert.False(IsAlive(File.ReadAllText(Note)));
    }

    [Theory]
    [InlineData("customers = 13", "", "Rogue cannot run on demo-r1: thirteen is too many.")]
    [InlineData("customers = 3", "note = 'invalid'", "x.toml, line 3: that note will not do.")]
    [InlineData("customers = 3", "mischief = 'worse'", "x.toml, line 5: mischief must be one of none, spin")]
    public async Task Its_own_refusals_come_before_any_work(string top, string setting, string message)
    {
        Gnrpa.Folder.Write("x.toml", $"instances = ['demo-r1']\n{top}\n[[algorithm]]\nkind = 'rogue'\n{setting}");

        Assert.Contains(message, (await Gnrpa.RunAsync("run", "x.toml", "--solvers", Plugins)).Expect(2).Errors);
        Assert.False(File.Exists(Gnrpa.Folder.File("gnrpa-out/results.db")));
    }
}
