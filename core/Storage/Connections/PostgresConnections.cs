using Dapper;
using Npgsql;

namespace GnrpaCluster.Storage;

/// <summary>A pool of connections to one PostgreSQL database, made directly or through a pooler such as PgBouncer.</summary>
internal sealed class PostgresConnections : IAsyncDisposable
{
    private readonly StoreAddress address;
    private readonly NpgsqlDataSource source;

    /// <param name="address">Where.</param>
    /// <param name="sessionName">What PostgreSQL shows beside the sessions.</param>
    /// <param name="size">The most connections. Further callers wait for one.</param>
    public PostgresConnections(StoreAddress address, string sessionName, int size)
    {
        this.address = address;
        var settings = address.Postgres();
        settings.ApplicationName = sessionName;
        settings.MaxPoolSize = size;
        settings.ConnectionIdleLifetime = 20;
        settings.CommandTimeout = 120;
        settings.NoResetOnClose = true;
        settings.MaxAutoPrepare = 64;

        // These notice a database whose machine vanishes while it works on a statement.
        settings.TcpKeepAlive = true;
        settings.TcpKeepAliveTime = 5;
        settings.TcpKeepAliveInterval = 2;

        // The store uses only built-in types, and every command would pay for setting up the rest.
        source = new NpgsqlSlimDataSourceBuilder(settings.ConnectionString).EnableArrays().EnableTransportSecurity()
            .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
            .UsePhysicalConnectionInitializer(
                opened => opened.Execute(SessionSettings.ForSession), opened => opened.ExecuteAsync(SessionSettings.ForSession))
            .Build();
    }

    /// <summary>
    /// SQL that each transaction must begin with, where sessions keep no settings, or else null. It returns no rows, and may
    /// share a command with other statements. Read it after <see cref="OpenAsync"/>.
    /// </summary>
    public string? TransactionSetUp { get; }

    /// <summary>Takes a connection from the pool. Disposing it gives it back.</summary>
    public ValueTask<NpgsqlConnection> OpenAsync(CancellationToken cancellation) => source.OpenConnectionAsync(cancellation);

    /// <summary>Drops the pooled connections, after one of them has turned out to be broken.</summary>
    public void Clear() => source.Clear();

    /// <summary>The error as a user should read it, or null where it is a fault of this program.</summary>
    public Exception? Explain(Exception error) => PostgresErrors.Explain(error, address);

    public ValueTask DisposeAsync() => source.DisposeAsync();
}
