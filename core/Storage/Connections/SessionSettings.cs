namespace GnrpaCluster.Storage;

/// <summary>The settings of PostgreSQL under which the store's statements run.</summary>
internal static class SessionSettings
{
    // Every statement is meant to follow an index. The planner's statistics are at their worst just after an experiment
    // is stored, and prepared plans outlive the tables' growth, so it gets no choice.
    private static readonly string[] FollowIndexes =
    [
        "enable_seqscan = off", "enable_bitmapscan = off", "enable_sort = off", "enable_hashjoin = off",
        "enable_mergejoin = off", "jit = off",
    ];

    // A writer whose machine vanishes in the middle of a statement is not idle, so the server must notice that by itself.
    private static readonly string[] WatchClient =
        ["tcp_keepalives_idle = 5", "tcp_keepalives_interval = 2", "tcp_keepalives_count = 5", "tcp_user_timeout = 15000"];

    /// <summary>SQL that sets up a session that is this process's own.</summary>
    public static string ForSession { get; } = string.Join("; ", FollowIndexes.Concat(WatchClient).Select(each => $"SET {each}"));

    /// <summary>SQL that sets up one transaction behind a pooler, whose own connection the server would be watching.</summary>
    public static string ForTransaction { get; } = string.Join("; ", FollowIndexes.Select(each => $"SET LOCAL {each}"));
}
