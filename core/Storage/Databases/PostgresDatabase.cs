using System.Data;
using Dapper;
using Npgsql;

namespace GnrpaCluster.Storage;

/// <summary>A store that many machines share.</summary>
internal sealed class PostgresDatabase(StoreAddress address, string sessionName) : Database(address)
{
    // The time-out frees the lock of a writer that freezes or loses its machine.
    private const string BecomeWriter =
        "SET LOCAL idle_in_transaction_session_timeout = '10s'; SELECT pg_advisory_xact_lock(hashtext('gnrpa writer'))";

    private const int AnswerSeconds = 10;

    private readonly PostgresConnections connections = new(address, sessionName, size: 5);

    /// <summary>Writers that wait for a stuck lock must leave connections for the reads that free it.</summary>
    private readonly SemaphoreSlim writers = new(3);

    public override string Now => "CAST(extract(epoch FROM clock_timestamp()) * 1000 AS BIGINT)";

    public override string CountTables =>
        "SELECT count(*) FROM pg_tables WHERE tablename = @name AND schemaname = ANY(current_schemas(false))";

    public override string In(string parameter) => $"= ANY({parameter})";

    public override object List(IEnumerable<string> values) => values.ToArray();

    public override async Task InsertAsync(Transaction transaction, string target, Array[] columns, string onConflict)
    {
        await using var command = ((NpgsqlConnection)transaction.Inner.Connection!).CreateCommand();
        var arrays = string.Join(", ", columns.Select((_, index) => $"${index + 1}"));
        command.CommandText = $"INSERT INTO {target} SELECT * FROM unnest({arrays}) {onConflict}";
        command.Parameters.AddRange(columns.Select(column => new NpgsqlParameter { Value = column }).ToArray());
        await command.ExecuteNonQueryAsync(transaction.Cancellation);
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

    public override ValueTask DisposeAsync() => connections.DisposeAsync();

    protected override async Task<T> TransactAsync<T>(
        Access access, Func<Transaction, Task<T>> work, CancellationToken cancellation)
    {
        if (access != Access.Write)
        {
            return await ConnectAndTransactAsync(access, work, cancellation);
        }

        await writers.WaitAsync(cancellation);
        try
        {
            return await ConnectAndTransactAsync(access, work, cancellation);
        }
        finally
        {
            writers.Release();
        }
    }

    private async Task<T> ConnectAndTransactAsync<T>(
        Access access, Func<Transaction, Task<T>> work, CancellationToken cancellation)
    {
        for (var first = true; ; first = false)
        {
            await using var connection = await connections.OpenAsync(cancellation);
            var repeatable = first;
            try
            {
                // Keepalives are silent while something sent is unacknowledged, so a short time-out tries the connection first.
                await connection.ExecuteAsync(new("SELECT 1", commandTimeout: AnswerSeconds, cancellationToken: cancellation));
                var isolation = access == Access.Read ? IsolationLevel.RepeatableRead : IsolationLevel.ReadCommitted;
                var begun = await connection.BeginTransactionAsync(isolation, cancellation);
                if (connections.TransactionSetUp is { } setUp)
                {
                    await connection.ExecuteAsync(new(setUp, transaction: begun, cancellationToken: cancellation));
                }

                if (access == Access.Write)
                {
                    await connection.ExecuteAsync(new(BecomeWriter, transaction: begun, cancellationToken: cancellation));
                    repeatable = false;
                }

                return await CommitAsync(begun, work, cancellation);
            }
            catch (NpgsqlException) when (repeatable && connection.State != ConnectionState.Open)
            {
                // A pooled connection learns only when it is used that the server has restarted or moved.
                connections.Clear();
            }
        }
    }

    protected override Exception? Explain(Exception error) => connections.Explain(error);
}
