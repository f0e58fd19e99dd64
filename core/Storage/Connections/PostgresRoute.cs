using System.Net.Security;
using Dapper;
using Npgsql;

namespace GnrpaCluster.Storage;

/// <summary>One way to the database: one host, with TLS or without. It keeps the connections that were made that way.</summary>
internal sealed class PostgresRoute(PostgresAddress address, PostgresHost host, bool tls, string sessionName, int size)
    : IAsyncDisposable
{
    private const string AboutSession =
        "SELECT pg_backend_pid(), pg_is_in_recovery(), current_setting('transaction_read_only') = 'on'";

    /// <summary>Variables that Npgsql reads by itself, and takes at their word when they are empty. libpq does not.</summary>
    private static readonly string[] MisreadWhenEmpty = ["PGSSLCERT", "PGSSLKEY", "PGTZ"];

    private readonly Lock gate = new();
    private NpgsqlDataSource? direct, pooled;
    private volatile bool isPooled;

    static PostgresRoute()
    {
        foreach (var name in MisreadWhenEmpty.Where(name => Environment.GetEnvironmentVariable(name) == ""))
        {
            Environment.SetEnvironmentVariable(name, null);
        }
    }

    public PostgresHost Host => host;

    /// <summary>Whether a pooler stands between. Each transaction may then meet another session.</summary>
    public bool IsPooled => isPooled;

    /// <exception cref="ConnectionFailure">No session is to be had this way.</exception>
    public async Task<NpgsqlConnection> OpenAsync(CancellationToken cancellation)
    {
        try
        {
            var expectedPooler = isPooled;
            var source = Source(expectedPooler);
            var connection = await TakeAsync(source, cancellation);
            if (expectedPooler == isPooled)
            {
                return connection;
            }

            // It has just shown that there is a pooler, and would prepare statements.
            await connection.DisposeAsync();
            source.Clear();
            return await OpenAsync(cancellation);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw ConnectionFailures.Explain(error, address, host);
        }
    }

    public void Clear()
    {
        direct?.Clear();
        pooled?.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        await (direct?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (pooled?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    /// <summary>Npgsql does not cancel a connection's set-up, which a full pooler keeps waiting.</summary>
    private static async Task<NpgsqlConnection> TakeAsync(NpgsqlDataSource source, CancellationToken cancellation)
    {
        var opening = source.OpenConnectionAsync(cancellation).AsTask();
        try
        {
            return await opening.WaitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            _ = opening.ContinueWith(
                late => late.Result.Dispose(), default, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
            throw;
        }
    }

    private NpgsqlDataSource Source(bool throughPooler)
    {
        lock (gate)
        {
            return throughPooler ? pooled ??= Build(prepares: false) : direct ??= Build(prepares: true);
        }
    }

    // The store uses only built-in types, and every command would pay for setting up the rest.
    private NpgsqlDataSource Build(bool prepares) => new NpgsqlSlimDataSourceBuilder(Settings(prepares).ConnectionString)
        .EnableArrays()
        .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
        .EnableTransportSecurity()
        .UseSslClientAuthenticationOptionsCallback(ConfigureHandshake)
        .UsePasswordProvider(_ => Password(), (_, _) => ValueTask.FromResult(Password()))
        .UsePhysicalConnectionInitializer(opened => SetUpAsync(opened).GetAwaiter().GetResult(), SetUpAsync)
        .Build();

    private NpgsqlConnectionStringBuilder Settings(bool prepares)
    {
        var security = address.Security;
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = host.Target,
            Port = host.Port,
            Username = address.User,
            Database = address.Database,
            Options = address.Options,
            ApplicationName = sessionName,
            ClientEncoding = "UTF8",
            Timeout = address.ConnectSeconds,
            CommandTimeout = 120,

            // Under Require, Npgsql checks no certificate, which leaves that to the handshake's ServerCheck.
            SslMode = tls ? SslMode.Require : SslMode.Disable,
            SslNegotiation = tls ? security.Negotiation : SslNegotiation.Postgres,
            SslCertificate = security.CertificateFile,
            SslKey = security.KeyFile,
            SslPassword = security.KeyPassword,
            ChannelBinding = security.Binding,
            RequireAuth = string.Join(',', security.AllowedMethods),

            // Npgsql would try Kerberos first, and complain on machines that lack its library.
            GssEncryptionMode = GssEncryptionMode.Disable,

            // Npgsql would otherwise drop a connection that is seldom in use, and a full server might not give another.
            MinPoolSize = 1,
            ConnectionLifetime = 0,
            MaxPoolSize = size,
            ConnectionIdleLifetime = 20,
            NoResetOnClose = true,
            MaxAutoPrepare = prepares ? 64 : 0,
        };
        if (!host.IsSocket)
        {
            // These notice a database whose machine vanishes while it works on a statement.
            settings.TcpKeepAlive = true;
            settings.TcpKeepAliveTime = 5;
            settings.TcpKeepAliveInterval = 2;
        }

        return settings;
    }

    private void ConfigureHandshake(SslClientAuthenticationOptions handshake)
    {
        handshake.TargetHost = host.Name;
        handshake.EnabledSslProtocols = address.Security.Protocols;
        address.Security.ServerCheck?.ApplyTo(handshake);
    }

    private string Password() => address.PasswordFor(host) is { Length: > 0 } password ? password : throw new ConnectionFailure(
        $"the server asks for the password of {address.User}, and none was given. " +
        $"Put it in --db, PGPASSWORD or {address.PasswordFilePath}");

    private async Task SetUpAsync(NpgsqlConnection opened)
    {
        (int Process, bool Standby, bool ReadOnly) session;
        try
        {
            session = await opened.QuerySingleAsync<(int, bool, bool)>(AboutSession, commandTimeout: address.ConnectSeconds);
        }
        catch (NpgsqlException error) when (error.InnerException is TimeoutException)
        {
            throw ConnectionFailures.PoolIsFull(error);
        }

        var suits = address.SessionKind switch
        {
            "read-write" => !session.ReadOnly,
            "read-only" => session.ReadOnly,
            "primary" => !session.Standby,
            "standby" => session.Standby,
            _ => true,
        };
        if (!suits)
        {
            throw new ConnectionFailure($"{host} is not {address.SessionKind}, as target_session_attrs asks") { MayPass = true };
        }

        // A pooler makes up the process number that it gives at login. Its sessions are shared, so nothing is set on them.
        if (session.Process != opened.ProcessID)
        {
            isPooled = true;
        }
        else
        {
            await opened.ExecuteAsync(SessionSettings.ForSession, commandTimeout: address.ConnectSeconds);
        }
    }
}
