using System.Data;
using Npgsql;

namespace GnrpaCluster.Storage;

/// <summary>A pool of connections to one PostgreSQL database, made directly or through a pooler such as PgBouncer.</summary>
internal sealed class PostgresConnections : IAsyncDisposable
{
    /// <summary>The name of a client's sessions, which <c>application_name</c> replaces. A silo's must bear the silo's.</summary>
    private const string ClientName = "gnrpa";

    private readonly StoreAddress address;
    private readonly SemaphoreSlim turns;
    private readonly int size;

    /// <summary>For each host, its routes in the order in which they are tried.</summary>
    private readonly PostgresRoute[][] hosts;

    /// <summary>The route of the latest connection.</summary>
    private volatile PostgresRoute? working;

    /// <summary>Whether that route has a live connection, in use or in its pool, for all that is known.</summary>
    private volatile bool isConnected;

    /// <param name="address">Where.</param>
    /// <param name="sessionName">What PostgreSQL shows beside the sessions.</param>
    /// <param name="size">The most connections. Further callers wait for one, in turn.</param>
    public PostgresConnections(StoreAddress address, string sessionName, int size)
    {
        this.address = address;
        this.size = size;
        turns = new SemaphoreSlim(size);
        var postgres = address.Postgres;
        var name = sessionName == ClientName ? postgres.ApplicationName ?? ClientName : sessionName;
        hosts = [.. postgres.Hosts.Select(host =>
            Array.ConvertAll(postgres.Security.Encryptions(host), tls => new PostgresRoute(postgres, host, tls, name, size)))];
        if (postgres.ShufflesHosts)
        {
            Random.Shared.Shuffle(hosts);
        }
    }

    /// <summary>
    /// SQL that each transaction must begin with, where sessions keep no settings, or else null. It returns no rows, and may
    /// share a command with other statements. Read it after <see cref="OpenAsync"/>.
    /// </summary>
    public string? TransactionSetUp => working is { IsPooled: true } ? SessionSettings.ForTransaction : null;

    /// <summary>Takes a connection from the pool. Disposing it gives it back.</summary>
    /// <exception cref="ConnectionFailure">No host gives one.</exception>
    public async ValueTask<NpgsqlConnection> OpenAsync(CancellationToken cancellation)
    {
        // Npgsql's own queue would count the wait against the time to connect.
        await turns.WaitAsync(cancellation);
        try
        {
            var connection = await ConnectAsync(cancellation);
            connection.StateChange += EndTurn;
            return connection;
        }
        catch
        {
            turns.Release();
            throw;
        }
    }

    /// <summary>Drops the pooled connections, after one of them has turned out to be broken.</summary>
    public void Clear()
    {
        isConnected = false;
        working?.Clear();
    }

    /// <summary>The error as a user should read it, or null where it is a fault of this program.</summary>
    public Exception? Explain(Exception error) => PostgresErrors.Explain(error, address);

    public async ValueTask DisposeAsync()
    {
        foreach (var route in hosts.SelectMany(routes => routes))
        {
            await route.DisposeAsync();
        }
    }

    private void EndTurn(object sender, StateChangeEventArgs change)
    {
        var connection = (NpgsqlConnection)sender;
        connection.StateChange -= EndTurn;
        if (connection.FullState == ConnectionState.Broken)
        {
            isConnected = false;
        }

        turns.Release();
    }

    /// <summary>
    /// The host that works comes first. A new connection tries that host's routes in their order, as psql does, so one fall
    /// back to plain text does not decide the next. Only a route with an idle connection goes ahead of its turn.
    /// </summary>
    private IEnumerable<PostgresRoute> RoutesToTry()
    {
        var latest = working;
        var isOnlyCaller = turns.CurrentCount == size - 1;
        var idle = isConnected && isOnlyCaller ? latest : null;
        return hosts.SelectMany(routes => routes).OrderBy(route => route != idle).ThenBy(route => route.Host != latest?.Host);
    }

    private async Task<NpgsqlConnection> ConnectAsync(CancellationToken cancellation)
    {
        var failures = new Dictionary<PostgresRoute, ConnectionFailure>();
        foreach (var route in RoutesToTry())
        {
            if (failures.Any(failed => failed.Key.Host == route.Host && !failed.Value.MayDependOnTls))
            {
                continue;
            }

            try
            {
                var connection = await route.OpenAsync(cancellation);
                if (Interlocked.Exchange(ref working, route) is { } former && former != route)
                {
                    former.Clear();
                }

                isConnected = true;
                return connection;
            }
            catch (ConnectionFailure failure)
            {
                failures[route] = failure;
            }
        }

        throw Summarise(failures);
    }

    private static ConnectionFailure Summarise(Dictionary<PostgresRoute, ConnectionFailure> failures)
    {
        var byHost = failures.GroupBy(failed => failed.Key.Host, failed => failed.Value)
            .Select(host => (Host: host.Key, Failure: host.FirstOrDefault(failure => !failure.IsOnlyAboutTls) ?? host.Last()))
            .ToList();
        var lines = byHost.Select(each => $"\n  {each.Host}: {each.Failure.Message}");
        return byHost is [var only] ? only.Failure : new($"every host failed{string.Join('.', lines)}", byHost[0].Failure)
        {
            MayPass = byHost.Exists(each => each.Failure.MayPass),
        };
    }
}
