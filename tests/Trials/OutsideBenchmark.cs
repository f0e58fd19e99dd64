using System.Diagnostics;
using System.Text.Json.Nodes;

namespace GnrpaCluster.Trials;

/// <summary>What the harness adds to outside solvers that take no time themselves, with one slot and a SQLite store.</summary>
internal static class OutsideBenchmark
{
    private const string Answer = "Route #1: 1\\nCost 1\\n";

    public static async Task RunAsync()
    {
        using var gnrpa = new Gnrpa();
        gnrpa.Folder.Write("instant.toml", $"command = ['printf', '{Answer}']");
        var inHarness = await SecondsPerRunAsync(gnrpa, "instant.toml", "kind = 'instant'", runs: 1000);
        var alone = await SecondsAloneAsync(gnrpa, runs: 1000);
        Console.WriteLine(
            $"A program: {1000 * inHarness:F1} ms a run, and {1000 * alone:F1} ms from a shell; "
            + $"the harness adds {1000 * (inHarness - alone):F1} ms");

        var plugins = Path.Combine(AppContext.BaseDirectory, "Plugins.dll");
        var plugin = await SecondsPerRunAsync(gnrpa, plugins, "kind = 'nearest'\nplayout-limit = 1", runs: 3000);
        Console.WriteLine($"A plug-in: {1 / plugin:F0} runs a second");
    }

    /// <summary>From the first run's end to the last one's, on an instance of 100 customers.</summary>
    private static async Task<double> SecondsPerRunAsync(Gnrpa gnrpa, string solvers, string algorithm, int runs)
    {
        gnrpa.Folder.Write("x.toml", $"instances = ['demo-r1']\nseeds = {runs}\n[[algorithm]]\n{algorithm}");
        await gnrpa.RunAsync("run", "x.toml", "--slots", "1", "--solvers", solvers);
        var ends = (await gnrpa.RunAsync("export", "x", "--json")).Expect(0).Output.TrimEnd().Split('\n')
            .Select(line => (DateTime)JsonNode.Parse(line)!["finished_at"]!).ToList();
        return (ends.Max() - ends.Min()).TotalSeconds / (runs - 1);
    }

    private static async Task<double> SecondsAloneAsync(Gnrpa gnrpa, int runs)
    {
        var clock = Stopwatch.StartNew();
        (await gnrpa.ShellAsync($"for i in $(seq {runs}); do {Requirement.Program("printf")} '{Answer}'; done")).Expect(0);
        return clock.Elapsed.TotalSeconds / runs;
    }
}
