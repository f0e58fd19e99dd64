using GnrpaCluster.Experiments;

namespace GnrpaCluster.Reporting.Tables;

/// <summary>Tables about the runs themselves: which are missing, how they were set, and where they were computed.</summary>
internal static class RunTables
{
    private const int LongestError = 300;

    /// <summary>Failed runs come first. Null when every run is done.</summary>
    public static Table? Missing(Study study)
    {
        var byCell = from cell in study.Summary.Cells
                     from run in cell.Runs
                     where run.Result is null
                     group run.Spec.Seed by (Cell: cell, run.State, Error: run.State == RunState.Failed ? run.Error : null);
        Heading error = Heading.Sentences("Error");
        List<Entry[]> rows =
        [
            .. from seeds in byCell
               group seeds by (seeds.Key.Cell.Configuration.Label, seeds.Key.State, seeds.Key.Error,
                   Seeds: Prose.Seeds(seeds)) into alike
               orderby alike.Key.State != RunState.Failed
               select new[]
               {
                   EnumNames.Of(alike.Key.State),
                   Entry.Whole(alike.Sum(seeds => seeds.Count())),
                   alike.Key.Label,
                   alike.Key.Seeds,
                   Instances(study, [.. alike.Select(seeds => seeds.Key.Cell.Instance.Label)]),
                   Prose.Shorten(alike.Key.Error ?? "", LongestError),
               },
        ];
        return rows.Count == 0 ? null : new Table("missing", "The runs that have no result.",
            [
                Heading.Names("State"), new("Runs"), Heading.Names("Algorithm"), Heading.Names("Seeds"),
                Heading.Sentences("Instances"), error,
            ], rows)
            .Without(heading => heading == error && rows.TrueForAll(row => row[^1].Text.Length == 0));
    }

    /// <summary>Null when every run that the clock stopped had its share of the processor.</summary>
    public static Table? Starved(Study study)
    {
        List<Entry[]> rows =
        [
            .. from run in study.Runs
               where run.IsStarved()
               select new[]
               {
                   run.Spec.Instance.Label, run.Spec.Configuration.Label, $"{run.Spec.Seed}",
                   Entry.Real(run.Spec.Configuration.SecondsAllowed()), Entry.Real(run.Result!.Solve.CpuSeconds),
                   Entry.Real(run.Result!.Solve.Seconds),
               },
        ];
        return rows.Count == 0 ? null : new(
            "starved", "The runs that the clock stopped after far less processor time than their limit.",
            [Heading.Names("Instance"), Heading.Names("Algorithm"), new("Seed"), new("Limit s"), new("CPU s"), new("Clock s")],
                rows)
        {
            Notes = [$"{Caveats.RedoStarved(study)} A cpu-limit in place of the time-limit gives each run its share."],
        };
    }

    public static Table Settings(Study study)
    {
        var runs = study.Runs.ToLookup(run => run.Spec.Configuration.Label);
        return new("settings", "Each configuration, with every setting in force.",
            [
                Heading.Names("Label"), Heading.Names("Algorithm"), new("Revision"), Heading.Names("Seeds"), new("Runs done"),
                new("CPU s"), Heading.Sentences("Settings"),
            ],
            [.. study.Experiment.Configurations.Select(configuration => new[]
            {
                configuration.Label,
                configuration.Kind,
                Revision(configuration, runs[configuration.Label]),
                Prose.Seeds(configuration.Seeds),
                Entry.Whole(runs[configuration.Label].Count(run => run.Result is not null)),
                Entry.Real(runs[configuration.Label].Sum(run => run.Result?.Solve.CpuSeconds ?? 0), "N1"),
                string.Join(", ", configuration.Settings.Select(pair => pair.Key == "engine"
                    ? $"engine={study.EngineOf(configuration) ?? $"{pair.Value}"}"
                    : $"{pair.Key}={pair.Value}")),
            })]);
    }

    /// <summary>Those of its runs, since a column that an earlier release stored may have two.</summary>
    private static Entry Revision(Configuration column, IEnumerable<RunRecord> runs)
    {
        var revisions = runs.Select(run => run.Spec.Revision).DefaultIfEmpty(column.Revision).Distinct().ToList();
        return revisions is [var only] ? Entry.Whole(only) : string.Join(", ", revisions.Order());
    }

    /// <summary>Null while no run is done.</summary>
    public static Table? Machines(Study study)
    {
        List<Entry[]> rows =
        [
            .. from run in study.Runs
               where run.Result is not null
               group run by (Cpu: run.Result!.Processor?.Model ?? run.Result.Cpu, run.Result.ProductVersion) into runs
               let alike = runs.Select(run => run.Result!).ToList()
               orderby alike.Count descending
               select new[]
               {
                   runs.Key.Cpu,
                   Entry.Real(MachineCheck.MeanSpeed(alike), "N0"),
                   runs.Key.ProductVersion,
                   Entry.Whole(alike.DistinctBy(result => result.Silo).Count()),
                   Entry.Whole(alike.Count),
                   Entry.Whole(alike.Count(result => result.Solve.SharedCore())),
                   Entry.Real(alike.Sum(result => result.Solve.CpuSeconds), "N1"),
                   Entry.Real(alike.Sum(result => result.Solve.Seconds), "N1"),
                   Prose.List(runs.CountBy(run => run.Spec.Configuration.Label)
                       .Select(column => $"{column.Value:N0} of {column.Key}")),
               },
        ];
        return rows.Count == 0 ? null : new("machines", "Where the runs were computed, and their time added up.",
            [
                Heading.Sentences("Processor"), new("Speed"), Heading.Names("Version"), new("Silos"), new("Runs"),
                new("On a shared core"), new("CPU s"), new("Clock s"), Heading.Sentences("Whose runs"),
            ], rows)
        {
            Notes = ["Speed is in millions of steps a second of a fixed loop, measured before each run."],
        };
    }

    /// <summary>The page names a few, and CSV all.</summary>
    private static Entry Instances(Study study, List<string> labels) =>
        new(labels.Count > 1 && labels.Count == study.Experiment.Instances.Count ? $"all {labels.Count:N0}" : Prose.List(labels),
            string.Join("; ", labels));
}
