using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using Npgsql;

namespace GnrpaCluster.Storage;

/// <summary>Finds the cause of a failure to connect in what Npgsql, PostgreSQL or PgBouncer reported.</summary>
internal static class ConnectionFailures
{
    public static ConnectionFailure Explain(Exception error, PostgresAddress address, PostgresHost host)
    {
        var causes = new List<Exception>();
        for (var cause = error; cause is not null; cause = cause.InnerException)
        {
            causes.Add(cause);
        }

        return causes.OfType<ConnectionFailure>().FirstOrDefault() ?? causes[^1] switch
        {
            PostgresException refusal => FromServer(refusal, address),
            _ when error.Message.Contains("SSL handshake", StringComparison.Ordinal)
                && causes.Exists(cause => cause is AuthenticationException) =>
                new($"the TLS handshake failed ({Text(causes[^1])}). Check the TLS versions and the client's certificate", error)
                {
                    MayDependOnTls = true,
                },
            SocketException { SocketErrorCode: SocketError.ConnectionReset or SocketError.Shutdown } or EndOfStreamException =>
                new($"{host} closed the connection. It may be starting or stopping, or may not be PostgreSQL", error)
                {
                    MayPass = true,
                    MayDependOnTls = true,
                },
            SocketException socket => FromNetwork(socket, host),
            TimeoutException => new(
                $"{host} did not answer within {address.ConnectSeconds} s. Check the address, and any firewall on the way", error)
            {
                MayPass = true,
            },
            _ => FromClient(error, address, host),
        };
    }

    /// <summary>A pooler lets a client log in by itself, and keeps it waiting when it has no server connection to give.</summary>
    public static ConnectionFailure PoolIsFull(Exception cause) => new(
        "it accepted the login but gave no session, as PgBouncer does when its pool is full or its server is away. " +
        "Set pool_mode = transaction, or raise its pool size: in session mode each silo takes two connections", cause)
    {
        MayPass = true,
    };

    private static string Text(Exception error) => (error is PostgresException refusal ? refusal.MessageText : error.Message)
        .TrimEnd('.');

    /// <summary>PgBouncer gives all of its refusals one code, so only their words tell them apart.</summary>
    private static ConnectionFailure FromServer(PostgresException refusal, PostgresAddress address)
    {
        var text = Text(refusal);
        bool Says(string words) => text.Contains(words, StringComparison.Ordinal);
        return refusal.SqlState switch
        {
            PostgresErrorCodes.TooManyConnections => new(
                $"it has too many connections ({text}). Each silo takes two: raise max_connections or the user's limit, " +
                "use fewer silos with more slots, or connect through PgBouncer", refusal)
            {
                MayPass = true,
            },
            _ when Says("no more connections allowed") => new(
                $"PgBouncer has too many connections ({text}). Each silo takes two: raise max_client_conn", refusal)
            {
                MayPass = true,
            },
            _ when Says("query_wait_timeout") => PoolIsFull(refusal),
            PostgresErrorCodes.InvalidCatalogName => new(
                $"the server has no database {address.Database}. Create it with 'createdb'; an empty one is enough", refusal),
            _ when Says("no such database") => new(
                $"PgBouncer knows no database {address.Database}. Add it to its [databases]", refusal),
            _ when Says("pg_hba.conf") || Says("SSL required") => new(
                $"the server does not admit this connection ({text}). Check sslmode, or have it allowed in pg_hba.conf", refusal)
            {
                MayDependOnTls = true,
                IsOnlyAboutTls = true,
            },
            _ when Says("certificate") => new(
                $"the server refused: {text}. Check sslcert and sslkey, or PGSSLCERT and PGSSLKEY", refusal)
            {
                MayDependOnTls = true,
            },
            var state when state is ['2', '8', ..] || Says("authentication failed") => new(
                $"the server refused: {text}. Check the user and password in --db, PGUSER and PGPASSWORD", refusal)
            {
                MayDependOnTls = true,
            },
            _ => new($"the server refused: {text}", refusal)
            {
                MayPass = refusal.IsTransient || Says("server login has been failing") || Says("cannot connect to server"),
            },
        };
    }

    private static ConnectionFailure FromNetwork(SocketException error, PostgresHost host) => new(
        error.SocketErrorCode switch
        {
            SocketError.HostNotFound or SocketError.NoData or SocketError.TryAgain =>
                $"the host name {host.Target} could not be resolved. Check its spelling",
            SocketError.ConnectionRefused or SocketError.AddressNotAvailable =>
                $"nothing listens at {host}. Check --db, and start PostgreSQL there (on Debian, 'service postgresql start'). " +
                "To work without a cluster, leave --db and GNRPA_DB unset",
            SocketError.AccessDenied => $"this user is not permitted to connect to {host}",
            _ => $"the network gives no way to {host} ({Text(error)}). Check the address, and any firewall on the way",
        },
        error)
    {
        MayPass = true,
    };

    /// <summary>Npgsql's own refusals have no codes. The tests hold these words to the version in use.</summary>
    private static ConnectionFailure FromClient(Exception error, PostgresAddress address, PostgresHost host)
    {
        var security = address.Security;
        bool Says(string words) => error.Message.Contains(words, StringComparison.Ordinal);
        return error switch
        {
            _ when Says("No SSL enabled connection") => new(
                $"the server does not offer TLS, which {security.TlsDemand} asks for. Set ssl = on there", error)
            {
                MayDependOnTls = true,
                IsOnlyAboutTls = true,
            },
            _ when security.Binding == ChannelBinding.Require && (Says("ChannelBinding") || Says("method is not allowed")) => new(
                "channel_binding is required, and the server did not offer it. It takes TLS and scram-sha-256", error),
            _ when Says("method is not allowed") => new(
                $"the server's way to authenticate is not among those of require_auth ({Text(error)})", error),
            NotSupportedException => new(
                "the server asks for a way to authenticate, such as Kerberos, that gnrpa does not support. " +
                "Use a password or a certificate", error),
            CryptographicException or IOException or UnauthorizedAccessException => new(
                $"the client's certificate or key (sslcert, sslkey, sslpassword) cannot be used: {Text(error)}", error),
            _ when Says("unknown response") => new($"{host} does not answer as PostgreSQL does. Check the port", error),
            _ => new($"connecting to {host} failed: {Text(error)}", error)
            {
                MayPass = error is NpgsqlException { IsTransient: true },
            },
        };
    }
}
