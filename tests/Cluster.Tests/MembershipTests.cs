using System.Net;
using GnrpaCluster.Silo;
using GnrpaCluster.Storage;

namespace GnrpaCluster.Cluster.Tests;

public sealed class MembershipTests
{
    [Fact]
    public async Task Of_writers_with_one_version_exactly_one_succeeds()
    {
        using var server = await PostgresServer.StartAsync();
        var address = StoreAddress.Parse(await server.CreateDatabaseAsync());
        await using var store = await Store.OpenAsync(address);
        await using var table = await MembershipTable.OpenAsync(address, default);
        await using var rival = await MembershipTable.OpenAsync(address, default);

        for (var round = 0; round < 20; round++)
        {
            var before = await table.ReadAllAsync(default);
            var next = before.Version.Next();
            var writes = Enumerable.Range(0, 4)
                .Select(writer => table.InsertRowAsync(Entry(10 * round + writer + 1), next, default))
                .Concat(before.Members.Take(4).Select(member => rival.UpdateRowAsync(Dead(member.Item1), "", next, default)));
            Assert.Single(await Task.WhenAll(writes), succeeded => succeeded);
            Assert.Equal(next.Version, (await table.ReadAllAsync(default)).Version.Version);
        }

        // Any writer may win a round, so every silo so far may be dead.
        var (leaving, staying) = (Entry(500), Entry(501));
        foreach (var entry in new[] { leaving, staying })
        {
            Assert.True(await table.InsertRowAsync(entry, (await table.ReadAllAsync(default)).Version.Next(), default));
        }

        // Neither a silo that is there already, nor one that is missing, nor a sign of life raises the version.
        var last = await table.ReadAllAsync(default);
        var (first, tag) = last.TryGet(leaving.SiloAddress)!;
        Assert.False(await table.InsertRowAsync(first, last.Version.Next(), default));
        Assert.False(await table.UpdateRowAsync(Entry(999), tag, last.Version.Next(), default));
        first.IAmAliveTime = first.IAmAliveTime.AddHours(1);
        await table.UpdateIAmAliveAsync(first, default);
        var after = await table.ReadAllAsync(default);
        Assert.Equal((last.Version.Version, last.Members.Count), (after.Version.Version, after.Members.Count));
        Assert.Equal(first.IAmAliveTime, after.TryGet(first.SiloAddress)!.Item1.IAmAliveTime);

        Assert.True(await table.UpdateRowAsync(Dead(first), tag, after.Version.Next(), default));
        var living = (await table.ReadAllAsync(default)).Members.Count(member => member.Item1.Status == SiloStatus.Active);
        await table.CleanupDefunctSiloEntriesAsync(DateTimeOffset.UtcNow.AddDays(1), default);
        Assert.Equal(living, (await table.ReadAllAsync(default)).Members.Count);
    }

    [Fact]
    public async Task A_refresh_tells_late_silos_from_live_ones_and_votes_survive_it()
    {
        using var server = await PostgresServer.StartAsync();
        var address = StoreAddress.Parse(await server.CreateDatabaseAsync());
        await using var store = await Store.OpenAsync(address);
        await using var reader = await MembershipTable.OpenAsync(address, default);
        await using var writer = await MembershipTable.OpenAsync(address, default);
        var live = Entry(1);
        var late = Entry(2);
        var dead = Dead(Entry(3));
        var votedAt = DateTime.UnixEpoch.AddDays(2).AddMilliseconds(5);
        dead.AddSuspector(live.SiloAddress, votedAt);
        foreach (var entry in new[] { live, late, dead })
        {
            Assert.True(await writer.InsertRowAsync(entry, (await reader.ReadAllAsync(default)).Version.Next(), default));
        }

        await reader.ReadAllAsync(default);
        var began = DateTime.UtcNow;
        live.IAmAliveTime = began.AddHours(1);
        await writer.UpdateIAmAliveAsync(live, default);

        // The live silo's row is not fetched again, so its time is the least that counts as on time.
        var table = await reader.ReadAllAsync(default);
        Assert.InRange(table.TryGet(live.SiloAddress)!.Item1.IAmAliveTime, began - 2 * Membership.Heartbeat, DateTime.UtcNow);
        Assert.Equal(DateTime.UnixEpoch, table.TryGet(late.SiloAddress)!.Item1.IAmAliveTime);
        Assert.Equal([Tuple.Create(live.SiloAddress, votedAt)], table.TryGet(dead.SiloAddress)!.Item1.SuspectTimes!);

        await writer.CleanupDefunctSiloEntriesAsync(votedAt, default);
        Assert.Equal(3, (await reader.ReadAllAsync(default)).Members.Count);
        await writer.CleanupDefunctSiloEntriesAsync(votedAt.AddSeconds(1), default);
        Assert.Equal(2, (await reader.ReadAllAsync(default)).Members.Count);
    }

    private static MembershipEntry Dead(MembershipEntry entry)
    {
        entry.Status = SiloStatus.Dead;
        return entry;
    }

    private static MembershipEntry Entry(int generation) => new()
    {
        SiloAddress = SiloAddress.New(IPAddress.Loopback, 1, generation),
        SiloName = $"silo {generation}",
        HostName = "host",
        Status = SiloStatus.Active,
        StartTime = DateTime.UnixEpoch,
        IAmAliveTime = DateTime.UnixEpoch,
    };
}
