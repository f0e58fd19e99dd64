using System.Net.Sockets;
using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using Npgsql;

namespace GnrpaCluster.Storage;

/// <summary>PostgreSQL's errors as a user should read them.</summary>
internal static class PostgresErrors
{
    /// <summary>Null where the error is a fault of this program.</summary>
    public static Exception? Explain(Exception error, StoreAddress address) => error switch
    {
        ConnectionFailure => new OutOfReachException($"cannot reach the database {address}: {error.Message}.", error),
        PostgresException { SqlState: PostgresErrorCodes.DiskFull } => new OutOfReachException(
            $"the disk of the database {address} is full. Stored runs are safe. Free some space to go on.", error),
        PostgresException { SqlState: PostgresErrorCodes.DuplicateTable } refusal => new InputException(
            $"the database {address} holds other tables ({refusal.MessageText}), and was left as it is. Use an empty one.",
            error),
        PostgresException { SqlState: PostgresErrorCodes.InsufficientPrivilege } refusal => new OutOfReachException(
            $"the database {address} refused: {refusal.MessageText}. Check the user in --db, and that the user owns it.", error),
        PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction } => new OutOfReachException(
            $"the database {address} is read-only, as a standby is. " +
            "Name the primary, or add target_session_attrs=read-write to a list of hosts.", error),
        PostgresException { MessageText: "query_wait_timeout" } => Explain(ConnectionFailures.PoolIsFull(error), address),

        // The classes for connections, transaction states, resources, operators' actions and the server's system.
        PostgresException { SqlState: ['0', '8', ..] or ['2', '5', ..] or ['5', '3' or '5' or '7' or '8', ..] } refusal =>
            new OutOfReachException(
                $"the database {address} is not available: {refusal.MessageText}. Try again when it is.", error),
        PostgresException => null,
        NpgsqlException or SocketException or TimeoutException => new OutOfReachException(
            $"lost the connection to the database {address}: {error.GetBaseException().Message.TrimEnd('.')}. " +
            "Try again when it answers.", error),
        _ => null,
    };
}
