using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments;

/// <summary>
/// A run is starved if the clock stopped it after far less processor time than its limit: it shared a core, or was suspended.
/// </summary>
internal static class Starvation
{
    /// <summary>The flag of <c>gnrpa run</c> that computes such runs again, and no others.</summary>
    public const string Flag = "--redo-starved";

    /// <summary>
    /// A run loses a little to the harness even on an idle machine, and a very short one may lose most of its time.
    /// </summary>
    private const double LeastShare = 0.8, LeastSecondsLost = 0.2;

    public static bool IsStarved(this RunRecord run) =>
        run.Result?.Solve is { StoppedBy: StopReason.TimeLimit } result && run.Spec.Configuration.SecondsAllowed() is { } limit
        && result.CpuSeconds < Math.Min(LeastShare * limit, limit - LeastSecondsLost);

    /// <summary>Such as "r101, GNRPA, seed 3 (0.03 of 5 s)".</summary>
    public static string Describe(RunRecord run) =>
        $"{run.Spec.Instance.Label}, {run.Spec.Configuration.Label}, seed {run.Spec.Seed} "
        + $"({run.Result!.Solve.CpuSeconds:0.##} of {run.Spec.Configuration.SecondsAllowed()} s)";
}
