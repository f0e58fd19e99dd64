using System.Data;
using System.Globalization;
using Dapper;
using GnrpaCluster.Storage;
using Npgsql;

namespace GnrpaCluster.Silo;

/// <summary>
/// Orleans' membership table, over one connection of its own, so that it never queues behind results. With Orleans' AdoNet
/// provider every silo would fetch every row at each refresh. Here a refresh fetches none while nothing changes.
/// </summary>
internal sealed class MembershipTable(StoreAddress address) : IMembershipTable, IAsyncDisposable
{
    private const int AnswerSeconds = 10;

    /// <summary>A sign of life that is older than this is late.</summary>
    private static readonly TimeSpan OnTimeWithin = Membership.Heartbeat * 1.2;

    private readonly PostgresConnections connections = new(address, "gnrpa membership", size: 1);
    private volatile Snapshot known = new(-1, []);

    /// <summary>Connects to the table of a store that exists.</summary>
    public static async Task<MembershipTable> OpenAsync(StoreAddress address, CancellationToken cancellation)
    {
        var table = new MembershipTable(address);
        try
        {
            await table.ExecuteAsync(MembershipSql.Create, null, cancellation);
            return table;
        }
        catch
        {
            await table.DisposeAsync();
            throw;
        }
    }

    /// <summary><see cref="OpenAsync"/> has done it.</summary>
    public Task InitializeMembershipTableAsync(bool tryInitTableVersion, CancellationToken cancellationToken) =>
        Task.CompletedTask;

    /// <summary>
    /// A silo that is on time gets the earliest sign of life that would be, so its <c>IAmAliveTime</c> may be some seconds
    /// early. Orleans uses it only to tell which silos have missed three.
    /// </summary>
    public async Task<MembershipTableData> ReadAllAsync(CancellationToken cancellationToken)
    {
        var before = known;
        var onTime = DateTime.UtcNow - OnTimeWithin;
        var read = await RunAsync(
            connection => connection.QueryAsync<TableState, MemberRow?, (TableState State, MemberRow? Row)>(
                Command(MembershipSql.Read, new { before.Version, Rows = before.Rows.Count, OnTime = onTime }, cancellationToken),
                (state, row) => (state, row),
                splitOn: "address"),
            cancellationToken);
        var state = read.First().State;
        var fetched = read.Select(line => line.Row).OfType<MemberRow>().ToDictionary(row => row.Silo());
        if (state.Version != before.Version || state.Rows != before.Rows.Count)
        {
            known = new Snapshot(state.Version, [.. fetched.Values]);
            return TableOf(state.Version, fetched.Values);
        }

        return TableOf(state.Version, before.Rows.Select(row => fetched.GetValueOrDefault(row.Silo()) ?? (
            row.Status == (int)SiloStatus.Dead || row.IAmAliveTime > onTime ? row : row with { IAmAliveTime = onTime })));
    }

    public async Task<MembershipTableData> ReadRowAsync(SiloAddress key, CancellationToken cancellationToken)
    {
        var all = await ReadAllAsync(cancellationToken);
        return new([.. all.Members.Where(member => member.Item1.SiloAddress.Equals(key))], all.Version);
    }

    public Task<bool> InsertRowAsync(MembershipEntry entry, TableVersion tableVersion, CancellationToken cancellationToken) =>
        ChangeAsync(MembershipSql.Insert, entry, tableVersion, cancellationToken);

    /// <summary>The table's version guards the row too, so its own tag is not needed.</summary>
    public Task<bool> UpdateRowAsync(
        MembershipEntry entry, string etag, TableVersion tableVersion, CancellationToken cancellationToken) =>
        ChangeAsync(MembershipSql.Update, entry, tableVersion, cancellationToken);

    public Task UpdateIAmAliveAsync(MembershipEntry entry, CancellationToken cancellationToken) =>
        ExecuteAsync(MembershipSql.SignOfLife, MemberRow.Of(entry), cancellationToken);

    /// <summary>A silo that was voted dead lately stays listed, however long silent, so that it can learn of it.</summary>
    public async Task CleanupDefunctSiloEntriesAsync(DateTimeOffset beforeDate, CancellationToken cancellationToken)
    {
        bool IsOld(DateTime time) => time < beforeDate.UtcDateTime;
        var defunct = (await ReadAllAsync(cancellationToken)).Members.Select(member => member.Item1).Where(entry =>
            entry.Status == SiloStatus.Dead
            && IsOld(entry.StartTime)
            && IsOld(entry.IAmAliveTime)
            && entry.SuspectTimes!.TrueForAll(vote => IsOld(vote.Item2)));
        foreach (var entry in defunct)
        {
            await ExecuteAsync(MembershipSql.Forget, MemberRow.Of(entry), cancellationToken);
        }
    }

    public Task DeleteMembershipTableEntriesAsync(string clusterId, CancellationToken cancellationToken) =>
        ExecuteAsync(MembershipSql.DeleteAll, null, cancellationToken);

    public ValueTask DisposeAsync() => connections.DisposeAsync();

    // The interface's older forms, without cancellation.
    Task IMembershipTable.InitializeMembershipTable(bool tryInitTableVersion) =>
        InitializeMembershipTableAsync(tryInitTableVersion, default);

    Task<MembershipTableData> IMembershipTable.ReadAll() => ReadAllAsync(default);

    Task<MembershipTableData> IMembershipTable.ReadRow(SiloAddress key) => ReadRowAsync(key, default);

    Task<bool> IMembershipTable.InsertRow(MembershipEntry entry, TableVersion tableVersion) =>
        InsertRowAsync(entry, tableVersion, default);

    Task<bool> IMembershipTable.UpdateRow(MembershipEntry entry, string etag, TableVersion tableVersion) =>
        UpdateRowAsync(entry, etag, tableVersion, default);

    Task IMembershipTable.UpdateIAmAlive(MembershipEntry entry) => UpdateIAmAliveAsync(entry, default);

    Task IMembershipTable.CleanupDefunctSiloEntries(DateTimeOffset beforeDate) =>
        CleanupDefunctSiloEntriesAsync(beforeDate, default);

    Task IMembershipTable.DeleteMembershipTableEntries(string clusterId) => DeleteMembershipTableEntriesAsync(clusterId, default);

    private static MembershipTableData TableOf(int version, IEnumerable<MemberRow> rows)
    {
        var tag = version.ToString(CultureInfo.InvariantCulture);
        return new([.. rows.Select(row => Tuple.Create(row.ToEntry(), tag))], new TableVersion(version, tag));
    }

    private static CommandDefinition Command(string sql, object? parameters, CancellationToken cancellation) =>
        new(sql, parameters, commandTimeout: AnswerSeconds, cancellationToken: cancellation);

    private async Task<bool> ChangeAsync(string sql, MembershipEntry entry, TableVersion version, CancellationToken cancellation)
    {
        var parameters = new DynamicParameters(MemberRow.Of(entry));
        parameters.Add("Version", int.Parse(version.VersionEtag, CultureInfo.InvariantCulture));
        return await ExecuteAsync(sql, parameters, cancellation) == 1;
    }

    private Task<int> ExecuteAsync(string sql, object? parameters, CancellationToken cancellation) =>
        RunAsync(connection => connection.ExecuteAsync(Command(sql, parameters, cancellation)), cancellation);

    /// <summary>Any statement may be repeated: a change that did arrive has raised the version, and is not made again.</summary>
    private async Task<T> RunAsync<T>(Func<NpgsqlConnection, Task<T>> statement, CancellationToken cancellation)
    {
        try
        {
            for (var first = true; ; first = false)
            {
                await using var connection = await connections.OpenAsync(cancellation);
                try
                {
                    return await statement(connection);
                }
                catch (NpgsqlException) when (first && connection.State != ConnectionState.Open)
                {
                    // A pooled connection learns only when it is used that the server has restarted or moved.
                }
            }
        }
        catch (Exception error) when (connections.Explain(error) is { } explained)
        {
            throw explained;
        }
    }

    private sealed record TableState(int Version, int Rows);

    private sealed record Snapshot(int Version, List<MemberRow> Rows);
}
