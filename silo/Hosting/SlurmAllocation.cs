using System.Globalization;

namespace GnrpaCluster.Silo;

/// <summary>What Slurm has granted this process. Not every site enforces it, and the node is shared.</summary>
internal static class SlurmAllocation
{
    /// <summary>The task's cores, else the job's on this node; null outside Slurm.</summary>
    public static int? Cores => Count("SLURM_CPUS_PER_TASK") ?? Count("SLURM_CPUS_ON_NODE");

    private static int? Count(string variable) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), CultureInfo.InvariantCulture, out var count) && count > 0
            ? count
            : null;
}
