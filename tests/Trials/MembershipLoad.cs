using System.Net;
using GnrpaCluster.Silo;

namespace GnrpaCluster.Trials;

/// <summary>What membership asks of the database, as <c>pg_stat_statements</c> counts it.</summary>
internal static class MembershipLoad
{
    private const int IdleSilos = 3, IdleSeconds = 60, Rows = 500, Rounds = 4;

    private const string Reset = "SELECT pg_stat_statements_reset()";

    private const string Counted = """
        SELECT format('  %s: %s calls, %s rows, %s ms each',
                      CASE WHEN query LIKE 'UPDATE%' THEN 'signs of life' ELSE 'reads' END, calls, rows,
                      round(mean_exec_time::numeric, 3))
        FROM pg_stat_statements WHERE query LIKE 'UPDATE membership %' OR query LIKE 'WITH now %'
        """;

    public static async Task RunAsync()
    {
        await using var cluster = await TrialCluster.StartAsync(
            measuring: true, settings: "shared_preload_libraries = 'pg_stat_statements'");
        await cluster.QueryAsync("CREATE EXTENSION pg_stat_statements");
        var silos = await cluster.AddSilosAsync(IdleSilos, slots: 1);
        await Task.Delay(2 * Membership.Heartbeat);
        await cluster.QueryAsync(Reset);
        await Task.Delay(TimeSpan.FromSeconds(IdleSeconds));
        Console.WriteLine($"{IdleSilos} idle silos for {IdleSeconds} s:\n  {await cluster.QueryAsync(Counted)}");
        Array.ForEach(silos, silo => silo.Process.Signal("TERM"));
        await Task.WhenAll(silos.Select(silo => silo.Process.EndAsync()));

        // No machine here holds hundreds of silos, so one table plays each one's part in turn.
        await using var table = await MembershipTable.OpenAsync(cluster.Store.Address, default);
        var entries = Enumerable.Range(1, Rows).Select(Entry).ToList();
        foreach (var entry in entries)
        {
            Assert.True(await table.InsertRowAsync(entry, (await table.ReadAllAsync(default)).Version.Next(), default));
        }

        await table.ReadAllAsync(default);
        await cluster.QueryAsync(Reset);
        foreach (var entry in Enumerable.Repeat(entries, Rounds).SelectMany(round => round))
        {
            await table.UpdateIAmAliveAsync(entry, default);
            await table.ReadAllAsync(default);
        }

        Console.WriteLine($"A table of {Rows} silos, for {Rounds} heartbeats each:\n  {await cluster.QueryAsync(Counted)}");
    }

    private static MembershipEntry Entry(int port) => new()
    {
        SiloAddress = SiloAddress.New(IPAddress.Loopback, port, 1),
        SiloName = $"silo-{port}",
        HostName = "host",
        Status = SiloStatus.Active,
        StartTime = DateTime.UtcNow,
        IAmAliveTime = DateTime.UtcNow.AddHours(1),
    };
}
