using GnrpaCluster.Experiments;

namespace GnrpaCluster.Reporting.Statistics;

/// <summary>Where time stops runs on unequal machines, or on a crowded one, a test would compare the machines.</summary>
internal static class MachineCheck
{
    /// <summary>A cluster deals each column's runs over all its machines, and those shares never come out quite even.</summary>
    private const double MostShareApart = 0.25;

    /// <summary>The calibration of one machine varies by less.</summary>
    private const double MostSpeedRatio = 1.15;

    /// <summary>A program that is told its limit often keeps a margin, so it ends by itself and yet by the time.</summary>
    private const double TimedFromShare = 0.5;

    /// <summary>Why the pair gets no verdict, as a sentence; null if it may have one.</summary>
    public static string? Objection(Study study, Contest pair, Wilcoxon test)
    {
        var (first, second) = (pair.Entrants[0], pair.Entrants[1]);
        var refusal = $"There is no verdict on {study.NameOf(first.Configuration)} against {study.NameOf(second.Configuration)}";
        if (IsTimed(first) && IsTimed(second) && Difference(Results(first), Results(second)) is { } difference)
        {
            return $"{refusal}: both stop by time, and they ran on unequal machines ({difference}). "
                + "Compute both on one kind, with --redo.";
        }

        // A column that leads although it was starved would lead all the more otherwise.
        var (ahead, behind) = test.Positive >= test.Negative ? (first, second) : (second, first);
        return StarvedShare(behind) - StarvedShare(ahead) > MostShareApart
            ? $"{refusal}: the clock stopped {100 * StarvedShare(behind):0}% of the runs of {study.NameOf(behind.Configuration)} "
                + $"after far less processor time than their limit. Compute them again, with {Starvation.Flag}."
            : null;
    }

    /// <summary>A limit that no run came near has decided nothing.</summary>
    private static bool IsTimed(Entrant entrant)
    {
        var (cpu, clock) = (entrant.Configuration.CpuLimit(), entrant.Configuration.TimeLimit());
        return Results(entrant).Select(result => result.Solve).Any(run => run.StoppedBy != Solvers.StopReason.Finished
            || run.CpuSeconds > TimedFromShare * cpu || run.Seconds > TimedFromShare * clock);
    }

    private static double StarvedShare(Entrant entrant) => entrant.Runs.Average(run => run.IsStarved() ? 1.0 : 0);

    private static List<RunResult> Results(Entrant entrant) => [.. entrant.Runs.Select(run => run.Result).OfType<RunResult>()];

    private static string? Difference(List<RunResult> first, List<RunResult> second)
    {
        // A stored run may have only the processor's brand.
        var isExact = first.Concat(second).All(result => result.Processor is not null);
        var (own, other) = (Shares(first), Shares(second));
        var leads = own.Keys.Union(other.Keys)
            .Select(model => (Model: model, Lead: own.GetValueOrDefault(model) - other.GetValueOrDefault(model))).ToList();
        if (leads.Sum(model => Math.Max(0, model.Lead)) > MostShareApart)
        {
            return $"{leads.MaxBy(model => model.Lead).Model} against {leads.MinBy(model => model.Lead).Model}";
        }

        return (MeanSpeed(first), MeanSpeed(second)) is ({ } one, { } two) && Math.Max(one / two, two / one) > MostSpeedRatio
            ? $"a speed of {one:N0} against {two:N0}"
            : null;

        Dictionary<string, double> Shares(List<RunResult> results) => results
            .CountBy(result => isExact ? result.Processor!.Model : result.Cpu)
            .ToDictionary(model => model.Key, model => (double)model.Value / results.Count);
    }

    /// <summary>Null if none was calibrated.</summary>
    public static double? MeanSpeed(IEnumerable<RunResult> results) => results.Average(result => result.Processor?.Speed);
}
