using System.Data;
using Dapper;
using Npgsql;

namespace GnrpaCluster.Storage;

/// <summary>A store that many machines share. No statement relies on a session, so a pooler may stand in between.</summary>
internal sealed class PostgresDatabase(StoreAddress address, string sessionName) : Database(address)
{
    // The time-out frees the locks of a writer that freezes or loses its machine.
    private const string LimitIdling = "SET LOCAL idle_in_transaction_session_timeout = '10s'";

    private const string WriteAlone = $"{LimitIdling}; SELECT pg_advisory_xact_lock(hashtext('gnrpa writer'))";

    // Silos share the lock. The second is for a batch that is sent again while its first copy is still at work.
    private const string WriteAsSilo = $"""
        {LimitIdling};
        SELECT pg_advisory_xact_lock_shared(hashtext('gnrpa writer')) IS NULL,
               pg_advisory_xact_lock(hashtext('gnrpa silo'), hashtext(@writer)) IS NULL
        """;

    // Keepalives are silent while something sent is unacknowledged, so the first answer has a short time-out.
    private const int AnswerSeconds = 10;

    private static readonly string[] Tables = ["results", "runs", "experiment_runs", "experiment_counts", "instances"];

    private readonly PostgresConnections connections = new(address, sessionName, size: 1);

    public override string Now => "CAST(extract(epoch FROM clock_timestamp()) * 1000 AS BIGINT)";

    public override string CountTables =>
        "SELECT count(*) FROM pg_tables WHERE tablename = @name AND schemaname = ANY(current_schemas(false))";

    public override string UnlessLocked => "FOR UPDATE SKIP LOCKED";

    public override string In(string parameter) => $"= ANY({parameter})";

    public override object List(IEnumerable<string> values) => values.ToArray();

    public override Task InsertAsync(Transaction transaction, Insert insert)
    {
        var parameters = new DynamicParameters();
        return transaction.ExecuteAsync(SqlOf(insert, parameters), parameters);
    }

    public override Task DisconnectAsync(string silo, CancellationToken cancellation) => ReadAsync(
        transaction => transaction.ExecuteAsync(
            """
            SELECT pg_terminate_backend(pid) FROM pg_stat_activity
            WHERE application_name = @silo AND datname = current_database() AND usename = current_user AND xact_start IS NOT NULL
              AND pid <> pg_backend_pid()
            """,
            new { silo }),
        cancellation);

    public override Task ShrinkAsync(CancellationToken cancellation) => GuardAsync(async () =>
    {
        await using var connection = await connections.OpenAsync(cancellation);
        return await connection.ExecuteAsync(
            new($"VACUUM FULL {string.Join(", ", Tables)}", commandTimeout: 0, cancellationToken: cancellation));
    }, cancellation);

    public override Task<long> BytesAsync(CancellationToken cancellation) => ReadAsync(
        transaction => transaction.ScalarAsync<long>(
            "SELECT " + string.Join(" + ", Tables.Select(table => $"pg_total_relation_size('{table}')"))),
        cancellation);

    public override ValueTask DisposeAsync() => connections.DisposeAsync();

    protected override async Task<T> TransactAsync<T>(
        Access access, Func<Transaction, Task<T>> work, CancellationToken cancellation)
    {
        for (var first = true; ; first = false)
        {
            await using var connection = await connections.OpenAsync(cancellation);
            var repeatable = first;
            try
            {
                var isolation = access == Access.Read ? IsolationLevel.RepeatableRead : IsolationLevel.ReadCommitted;
                var begun = await connection.BeginTransactionAsync(isolation, cancellation);
                await connection.ExecuteAsync(new(
                    connections.TransactionSetUp ?? "SELECT 1", transaction: begun, commandTimeout: AnswerSeconds,
                    cancellationToken: cancellation));
                if (access == Access.Write)
                {
                    await connection.ExecuteAsync(new(WriteAlone, transaction: begun, cancellationToken: cancellation));
                }

                repeatable = false;
                return await CommitAsync(begun, work, cancellation);
            }
            catch (NpgsqlException) when (repeatable && connection.State != ConnectionState.Open)
            {
                // A pooled connection learns only when it is used that the server has restarted or moved.
                connections.Clear();
            }
        }
    }

    protected override async Task<T> SendBatchAsync<T>(
        Batch batch, Func<SqlMapper.GridReader, Task<T>> read, CancellationToken cancellation)
    {
        for (var first = true; ; first = false)
        {
            await using var connection = await connections.OpenAsync(cancellation);
            var parameters = new DynamicParameters(batch.Parameters);
            parameters.Add("writer", batch.Silo ?? "");
            string?[] statements =
            [
                "BEGIN ISOLATION LEVEL READ COMMITTED",
                connections.TransactionSetUp,
                batch.Silo is null ? null : WriteAsSilo,
                batch.First is { } insert ? SqlOf(insert, parameters) : null,
                batch.Sql + "COMMIT",
            ];
            try
            {
                await using var answers = await connection.QueryMultipleAsync(new(
                    string.Join(";\n", statements.OfType<string>()), parameters, commandTimeout: AnswerSeconds,
                    cancellationToken: cancellation));
                if (batch.Silo is not null)
                {
                    await answers.ReadAsync<(bool, bool)>();
                }

                return await read(answers);
            }
            catch (NpgsqlException) when (first && connection.State != ConnectionState.Open)
            {
                connections.Clear();
            }
        }
    }

    protected override Exception? Explain(Exception error) => connections.Explain(error);

    private static string SqlOf(Insert insert, DynamicParameters parameters)
    {
        foreach (var (name, values) in insert.Arrays)
        {
            parameters.Add(name, values);
        }

        var names = insert.Arrays.Select(array => array.Name).ToList();
        return $"""
            INSERT INTO {insert.Target} SELECT {string.Join(", ", insert.Names)}
            FROM unnest(@{string.Join(", @", names)}) AS given ({string.Join(", ", names)})
            WHERE {insert.Condition?.Replace("@", "given.") ?? "true"} {insert.OnConflict}
            """;
    }
}
