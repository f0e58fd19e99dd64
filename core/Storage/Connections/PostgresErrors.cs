using System.Net.Sockets;
using GnrpaCluster.Routing;
using Npgsql;

namespace GnrpaCluster.Storage;

/// <summary>PostgreSQL's errors as a user should read them.</summary>
internal static class PostgresErrors
{
    public static Exception? Explain(Exception error, StoreAddress address) => error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.DiskFull } => new OutOfReachException(
            $"the disk of the database {address} is full. Stored runs are safe. Free some space to go on.", error),
        PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } => new OutOfReachException(
            $"the database {address} does not exist. Create it with 'createdb'; an empty one is enough.", error),
        PostgresException { SqlState: PostgresErrorCodes.DuplicateTable } refusal => new InputException(
            $"the database {address} holds other tables ({refusal.MessageText}), and was left as it is. Use an empty one.",
            error),
        PostgresException { SqlState: ['2', '8', ..] or PostgresErrorCodes.InsufficientPrivilege } no => new OutOfReachException(
            $"the database {address} refused: {no.MessageText}. Check the user and password in --db, and that the user owns it.",
            error),

        // The classes for connections, transaction states, resources, operators' actions and the server's system.
        PostgresException { SqlState: ['0', '8', ..] or ['2', '5', ..] or ['5', '3' or '5' or '7' or '8', ..] } refusal =>
            new OutOfReachException(
                $"the database {address} is not available: {refusal.MessageText}. Try again when it is.", error),
        PostgresException => null,
        NpgsqlException or SocketException or TimeoutException => new OutOfReachException(
            $"cannot reach the database {address}: {error.GetBaseException().Message.TrimEnd('.')}. " +
            "Check --db, and start PostgreSQL " +
            "there (on Debian, 'service postgresql start'). To work without a cluster, leave --db and GNRPA_DB unset.", error),
        _ => null,
    };
}
