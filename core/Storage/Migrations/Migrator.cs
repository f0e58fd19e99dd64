using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Storage;

/// <summary>
/// Brings a store to this release's schema. Step N is <c>N.postgresql.sql</c> or <c>N.sqlite.sql</c>, if there is one, and
/// then <c>N.sql</c>. A step that has been released never changes.
/// </summary>
internal static class Migrator
{
    public const int Latest = 2;

    /// <summary>The store's schema version; 0 where there is no store yet.</summary>
    /// <exception cref="InputException">A newer release wrote it.</exception>
    public static async Task<int> VersionAsync(Transaction transaction)
    {
        var version = await transaction.ScalarAsync<int>(transaction.Database.CountTables, new { name = "schema_version" }) == 0
            ? 0
            : await transaction.ScalarAsync<int>("SELECT max(version) FROM schema_version");
        return version <= Latest ? version : throw new InputException(
            $"the store {transaction.Database.Address} was written by a newer release of gnrpa " +
            $"(schema {version}; this one knows {Latest}), and was left as it is. " +
            "Upgrade gnrpa, or choose another store with --db.");
    }

    /// <summary>
    /// Of many processes that start at once, the first to become the writer migrates, and the rest find it done.
    /// </summary>
    public static async Task<int> MigrateAsync(Transaction transaction)
    {
        var found = await VersionAsync(transaction);
        if (found is > 0 and < Latest && await SiloBoard.LiveAsync(transaction) is [var first, ..])
        {
            throw new OutOfReachException(
                $"the store {transaction.Database.Address} must be upgraded, but silos of release {first.Silo.Version} are using "
                + $"it, such as {first.Silo.Name}. Stop every silo first, and any 'gnrpa run' on it. "
                + "Their runs wait in the store.");
        }

        for (var version = found + 1; version <= Latest; version++)
        {
            await transaction.ExecuteAsync("CREATE TABLE IF NOT EXISTS schema_version (version INTEGER PRIMARY KEY)");
            var engine = transaction.Database.Address.IsPostgres ? "postgresql" : "sqlite";
            await ApplyAsync(transaction, $"{version}.{engine}.sql");
            await ApplyAsync(transaction, $"{version}.sql");
            await transaction.ExecuteAsync("INSERT INTO schema_version VALUES (@version)", new { version });
        }

        return Latest;
    }

    private static async Task ApplyAsync(Transaction transaction, string script)
    {
        if (typeof(Migrator).Assembly.GetManifestResourceStream(script) is { } stream)
        {
            using var reader = new StreamReader(stream);
            await transaction.ExecuteAsync(await reader.ReadToEndAsync());
        }
    }
}
