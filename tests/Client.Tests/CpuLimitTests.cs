using System.Text.Json.Nodes;

namespace GnrpaCluster.Client.Tests;

public sealed class CpuLimitTests
{
    /// <summary>It may be suspended for any time: only a limit on the clock would notice.</summary>
    [Theory]
    [InlineData("gnrpa", "--restart")]
    [InlineData("gnrpa-ls", "--level=2")]
    [InlineData("ortools", "--seed=1")]
    public async Task A_suspended_run_still_gets_its_processor_time_and_repeats_by_its_count(string kind, string flag)
    {
        Requirement.Need(!OperatingSystem.IsWindows(), "Windows has no SIGSTOP");
        using var gnrpa = new Gnrpa();
        string[] solve = ["solve", "demo-r1", "--customers", "40", "--json", "--algorithm", kind, flag];

        // The process runs for a twentieth of a second at a time, and is suspended for longer than OR-Tools allows a move.
        var run = Json(await gnrpa.ShellAsync($"gnrpa {string.Join(' ', solve)} --cpu-limit 0.3 > out.json & p=$!; "
            + "until [ -s out.json ] || ! kill -STOP $p; do sleep 0.12; kill -CONT $p; sleep 0.05; done; wait $p; cat out.json"));
        var again = Json(
            await gnrpa.RunAsync([.. solve, kind == "ortools" ? "--solution-limit" : "--playout-limit", $"{run["playouts"]}"]));

        Assert.Equal("cpu-limit", (string)run["stopped_by"]);
        Assert.Null(run["settings"]["time-limit"]);
        Assert.InRange((double)run["cpu_seconds"], 0.3, (double)run["seconds"] - 0.1);
        Assert.Equal(run["routes"].ToJsonString(), again["routes"].ToJsonString());
    }

    private static JsonNode Json(Outcome outcome) => JsonNode.Parse(outcome.Expect(0).Output);
}
