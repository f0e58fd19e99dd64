using GnrpaCluster.Experiments;
using GnrpaCluster.Solvers;
using GnrpaCluster.Solvers.Nrpa;

namespace GnrpaCluster.Reporting.Tables;

/// <summary>What each column's runs were allowed, beside what they used. Equal limits need not mean equal effort.</summary>
internal sealed class Budgets(Study study)
{
    private const string PerRun = "Mean of a run";

    private readonly ILookup<string, Cell> cells = study.Summary.Cells.ToLookup(cell => cell.Configuration.Label);

    private Dictionary<string, MeanEffort?> Used => field ??= cells.ToDictionary(column => column.Key, MeanEffort.Of);

    private Dictionary<string, string?> Engines =>
        field ??= study.Experiment.Configurations.ToDictionary(column => column.Label, study.EngineOf);

    /// <summary>A column's limits on time, in words; null if it has none.</summary>
    public static string? TimeOf(Configuration column) => (column.CpuLimit(), column.TimeLimit()) switch
    {
        (null, null) => null,
        (null, var clock) => $"{clock} s",
        (var cpu, null) => $"{cpu} s of processor time",
        var (cpu, clock) => $"{cpu} s of processor time within {clock} s",
    };

    /// <summary>Each column's limits and what it used, for below a table; null for no columns.</summary>
    public string? Sentence(IReadOnlyList<Configuration> columns)
    {
        if (columns.Count == 0)
        {
            return null;
        }

        var parts = columns.Take(Study.MostColumns).Select(column =>
            $"{study.NameOf(column)}{OnSlowEngine(column)}, {LimitsOf(column)}"
            + (UsedBy(column) is { } used ? $" (used {used})" : ""));
        var others = columns.Count - Study.MostColumns;
        return $"Budget of a run, and its mean use: {string.Join("; ", parts)}."
            + (others > 0 ? $" The table of effort has the other {others:N0}." : "");
    }

    /// <summary>Such as "1.01 s and 20,000 playouts"; null while no run is done.</summary>
    public string? UsedBy(Configuration column)
    {
        if (Used[column.Label] is not { } used)
        {
            return null;
        }

        // A limit on the clock, or a program that waits or has threads, makes both times matter.
        var isClockApart = Math.Abs(used.Seconds - used.CpuSeconds) > 0.1 * used.CpuSeconds + 0.05;
        var time = isClockApart && (column.TimeLimit() is not null || study.BuiltIn.Find(column.Kind) is null)
            ? $"{Prose.Time(used.CpuSeconds)} of processor time in {Prose.Time(used.Seconds)}"
            : Prose.Time(used.CpuSeconds);
        return study.CountsPlayouts(column) ? $"{time} and {Prose.Count((long)Math.Round(used.Playouts), "playout")}" : time;
    }

    /// <summary>Null while no run has ended.</summary>
    public Table? ToTable()
    {
        var started = study.Experiment.Configurations.Where(column => cells[column.Label].Any(cell => cell.Ended.Count > 0));
        return started.ToList() is not [_, ..] columns ? null : new(
            "effort", "What each algorithm's runs were allowed, what they used, and how often they were tried.",
            [
                Heading.Names("Algorithm"), Heading.Names("Engine"), Heading.Sentences("Limit"),
                new("CPU s", PerRun), new("Clock s", PerRun), new("Playouts", PerRun),
                new("Runs"), new("No solution"), new("Failed"), new("Tries"), new("Failed tries"),
            ],
            [.. columns.Select(Row)])
        {
            Covers = [],
            Notes =
            [
                "Runs are those that have ended. Tries count every start: also one that failed, was interrupted or was redone.",
            ],
        };
    }

    private static string LimitsOf(Configuration column)
    {
        string?[] limits = [TimeOf(column), Steps("playout"), Steps("solution")];
        return string.Join(" or ", limits.OfType<string>().DefaultIfEmpty("no limit"));

        string? Steps(string step) => column.Number($"{step}-limit") is { } count ? Prose.Count((long)count, step) : null;
    }

    private string OnSlowEngine(Configuration column) =>
        Engines[column.Label] is (PlainEngine.Name or PlainEngine.LiteralName) and var engine ? $" on the {engine} engine" : "";

    private Entry[] Row(Configuration column)
    {
        var used = Used[column.Label];
        var runs = cells[column.Label].SelectMany(cell => cell.Ended).ToList();
        return
        [
            study.NameOf(column),
            Engines[column.Label] ?? Entry.None,
            LimitsOf(column),
            Entry.Real(used?.CpuSeconds),
            Entry.Real(used?.Seconds),
            Entry.Real(study.CountsPlayouts(column) ? used?.Playouts : null, "N0"),
            Entry.Whole(runs.Count),
            Entry.Whole(runs.Count(run => run.Result is { Solve.Verdict.ServesNobody: true })),
            Entry.Whole(runs.Count(run => run.Result is null)),
            Entry.Whole(runs.Sum(run => (long)run.Attempts)),
            Entry.Whole(runs.Sum(run => Math.Max(run.Failures.Count, run.Result is null ? 1 : 0))),
        ];
    }
}
