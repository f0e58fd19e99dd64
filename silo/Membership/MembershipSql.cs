namespace GnrpaCluster.Silo;

/// <summary>The statements of <see cref="MembershipTable"/>. Each is a transaction by itself, and one round trip.</summary>
internal static class MembershipSql
{
    public const string Create =
        $"INSERT INTO membership_versions (DeploymentId) VALUES ('{Membership.ClusterName}') ON CONFLICT DO NOTHING";

    /// <summary>
    /// The version and the number of rows. With them come all rows if either has changed, and otherwise only those of silos
    /// that are late with their sign of life.
    /// </summary>
    public const string Read = $"""
        WITH now AS (
            SELECT Version, (SELECT count(*)::int FROM membership WHERE {OfCluster}) AS Rows
            FROM membership_versions WHERE {OfCluster})
        SELECT Version, Rows, Address, Port, Generation, SiloName, HostName, Status, ProxyPort, SuspectTimes, StartTime,
               IAmAliveTime
        FROM now LEFT JOIN membership
            ON {OfCluster} AND (Version <> @Version OR Rows <> @Rows OR (Status <> {Dead} AND IAmAliveTime < @OnTime))
        """;

    // An insert or an update first raises the version. Of two writers with the same version, the second waits for the
    // first's row lock, then finds the version changed and does nothing.
    public const string Insert = $"""
        WITH raised AS ({Raise} AND NOT EXISTS (SELECT FROM membership WHERE {OfSilo}) RETURNING DeploymentId)
        INSERT INTO membership
            (DeploymentId, Address, Port, Generation, SiloName, HostName, Status, ProxyPort, SuspectTimes, StartTime,
             IAmAliveTime)
        SELECT DeploymentId, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, @SuspectTimes, @StartTime,
               @IAmAliveTime
        FROM raised
        """;

    public const string Update = $"""
        WITH raised AS ({Raise} AND EXISTS (SELECT FROM membership WHERE {OfSilo}) RETURNING 1)
        UPDATE membership SET Status = @Status, SuspectTimes = @SuspectTimes, {KeepLatestSign} FROM raised WHERE {OfSilo}
        """;

    /// <summary>A sign of life is not worth waiting for the disk.</summary>
    public const string SignOfLife = $"""
        UPDATE membership SET {KeepLatestSign} WHERE {OfSilo} AND set_config('synchronous_commit', 'off', true) IS NOT NULL
        """;

    /// <summary>Removes the row of a silo that is long dead.</summary>
    public const string Forget = $"DELETE FROM membership WHERE {OfSilo} AND Status = {Dead}";

    public const string DeleteAll =
        $"WITH members AS (DELETE FROM membership WHERE {OfCluster}) DELETE FROM membership_versions WHERE {OfCluster}";

    /// <summary><see cref="SiloStatus.Dead"/>.</summary>
    private const string Dead = "6";

    private const string OfCluster = $"DeploymentId = '{Membership.ClusterName}'";
    private const string OfSilo = $"{OfCluster} AND Address = @Address AND Port = @Port AND Generation = @Generation";
    private const string Raise = $"UPDATE membership_versions SET Version = Version + 1 WHERE {OfCluster} AND Version = @Version";
    private const string KeepLatestSign = "IAmAliveTime = GREATEST(IAmAliveTime, @IAmAliveTime)";
}
