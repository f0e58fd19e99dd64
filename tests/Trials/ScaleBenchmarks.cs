using System.Diagnostics;
using System.Globalization;

namespace GnrpaCluster.Trials;

/// <summary>What the largest experiment takes of memory, and what one silo asks of the database and the coordinator.</summary>
internal static class ScaleBenchmarks
{
    private const string Million = """
        instances = ["demo-r1", "demo-c1"]
        customers = 25
        seeds = 250000
        [[algorithm]]
        kind = "gnrpa"
        level = 1
        iterations = 10
        alpha = [1, 0.5]
        """;

    private static readonly TimeSpan Window = TimeSpan.FromSeconds(30);

    public static async Task MillionEmbeddedAsync()
    {
        using var gnrpa = new Gnrpa();
        await MillionAsync(gnrpa, "SQLite");
    }

    public static async Task MillionOnClusterAsync()
    {
        await using var cluster = await TrialCluster.StartAsync(measuring: true);
        var silo = (await cluster.AddSilosAsync(1, slots: 2))[0];
        cluster.Gnrpa.Variables["GNRPA_DB"] = cluster.Database;
        await MillionAsync(cluster.Gnrpa, "PostgreSQL");
        Console.WriteLine($"the silo, with the coordinator: at most {PeakBytes(silo.Process) / 1e6:N0} MB");
    }

    /// <summary>
    /// Four silos of 16 slots, first idle and then on runs of 3 s. It counts processor time, so load matters little.
    /// </summary>
    public static async Task LoadAsync()
    {
        await using var cluster = await TrialCluster.StartAsync(measuring: true);
        var silos = await cluster.AddSilosAsync(4, slots: 16);
        await MeasureAsync("idle");
        await cluster.SubmitAsync(Matrix.Of("load", Matrix.Trial("sleeping", 10_000, new() { Sleep = 3 })));
        await cluster.UntilAsync("load", status => status.Done >= 640);
        await MeasureAsync("busy");

        async Task MeasureAsync(string state)
        {
            var backends = await cluster.QueryAsync(
                "SELECT pid FROM pg_stat_activity WHERE backend_type = 'client backend' " +
                "AND application_name NOT IN ('gnrpa', 'psql')");
            int[] ids = [.. silos.Select(silo => silo.Process.Id), .. backends.Split('\n').Select(Number)];
            var transactions = -await TransactionsAsync();
            var before = Array.ConvertAll(ids, ProcessorTime);
            await Task.Delay(Window);
            var shares = ids.Select((id, index) => (ProcessorTime(id) - before[index]) / Window).ToList();
            transactions += await TransactionsAsync();

            var own = silos.Select((silo, index) => $"{shares[index]:P1}{(silo.Coordinated("load") ? " (coordinator)" : "")}");
            Console.WriteLine(
                $"{state}, for each silo: {(ids.Length - silos.Length) / (double)silos.Length} connections, " +
                $"{transactions / Window.TotalSeconds / silos.Length:F1} transactions a second, " +
                $"{shares.Skip(silos.Length).Sum() / silos.Length:P2} of a core of the database; " +
                $"silos use {string.Join(", ", own)}");
        }

        async Task<int> TransactionsAsync() =>
            Number(await cluster.QueryAsync("SELECT xact_commit FROM pg_stat_database WHERE datname = current_database()"));

        static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
    }

    private static async Task MillionAsync(Gnrpa gnrpa, string store)
    {
        gnrpa.Folder.Write("million.toml", Million);
        await MeasureAsync("run million.toml", "1,000,000 runs");
        await MeasureAsync("export million --json > million.jsonl", "");
        Assert.Equal(1_000_000, File.ReadLines(gnrpa.Folder.File("million.jsonl")).Count(line => line.Contains("\"done\"")));
        Assert.Contains("1,000,000 of 1,000,000 runs done", File.ReadAllText(gnrpa.Folder.File("gnrpa-out/million/index.html")));

        async Task MeasureAsync(string command, string says)
        {
            var process = gnrpa.StartProgram(Requirement.Program("sh"), "-c", $"exec gnrpa {command}");
            var peak = 0L;
            while (!process.HasExited)
            {
                peak = Math.Max(peak, PeakBytes(process));
                await Task.Delay(50);
            }

            Assert.Contains(says, (await process.EndAsync()).Expect(0).Errors);
            Console.WriteLine($"{store}, gnrpa {command}: at most {peak / 1e6:N0} MB");
        }
    }

    private static TimeSpan ProcessorTime(int id)
    {
        using var process = Process.GetProcessById(id);
        return process.TotalProcessorTime;
    }

    /// <summary>The most resident memory that a process has had so far; 0 once it has ended.</summary>
    private static long PeakBytes(GnrpaProcess running)
    {
        try
        {
            using var process = Process.GetProcessById(running.Id);
            return process.PeakWorkingSet64;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return 0;
        }
    }
}
