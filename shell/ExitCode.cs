namespace GnrpaCluster.Shell;

/// <summary>What scripts learn from a command.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>Done, but not well: a failed run, unserved customers, an infeasible solution.</summary>
    public const int NotWell = 1;

    public const int BadInput = 2;

    /// <summary>A database, a cluster, a download or room on the disk cannot be had.</summary>
    public const int OutOfReach = 3;

    public const int Interrupted = 130;
}
