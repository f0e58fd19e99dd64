using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;
using GnrpaCluster.Solvers.Nrpa;

namespace GnrpaCluster.Reporting;

/// <summary>An experiment's results as a report sees them: which columns stand side by side, and on what terms.</summary>
internal sealed class Study
{
    /// <summary>More columns would fit neither a page nor a legend.</summary>
    public const int MostColumns = 8;

    private readonly Dictionary<string, string> fileNames;

    public Study(ExperimentResults results, SolverRegistry builtIn)
    {
        BuiltIn = builtIn;
        Runs = results.Runs;
        Summary = new(results);
        Paper = PaperLayout.Of(Summary);
        Columns = Paper?.Table1
            ?? [.. Leading().Select((configuration, i) => new Column(configuration, configuration.Label, SeriesStyle.Of(i)))];
        Configurations = [.. Columns.Select(column => column.Configuration)];
        Overall = Summary.Overall(Configurations);
        Classes = Summary.Classes(Configurations);
        Started = [.. Columns.Where(column => Overall?[column.Configuration] is not null)];
        Contest = Overall is null ? null : ContestOf(Overall.Columns);
        var anyMissed = Summary.Cells.Any(cell => cell.Outcomes.Any(run => !run.Verdict.Feasible));
        CostsDiffer = Experiment.Configurations.Select(column => column.Costs())
            .Any(costs => costs.Vehicle != Pricing.Vehicle || (anyMissed && costs.Unvisited != Pricing.Unvisited));
        var names = new FileNames();
        fileNames = Experiment.Instances.ToDictionary(instance => instance.Label, instance => names.Take(instance.Label));
    }

    /// <summary>The solvers that a report can ask about their columns.</summary>
    public SolverRegistry BuiltIn { get; }

    public Summary Summary { get; }

    public Pricing Pricing => Summary.Pricing;

    public Experiment Experiment => Summary.Experiment;

    public Objective Objective => Summary.Objective;

    /// <summary>The heading over <see cref="Verdict.CostOrDistance"/>.</summary>
    public string MeasureHeading => Objective == Objective.Cost ? "Cost" : "Distance";

    public IReadOnlyList<RunRecord> Runs { get; }

    /// <summary>Null unless the experiment is one of the paper's presets.</summary>
    public PaperLayout? Paper { get; }

    /// <summary>
    /// What is compared side by side: every configuration, the leading ones of many, or those of the paper's Table 1.
    /// </summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The configurations of <see cref="Columns"/>.</summary>
    public IReadOnlyList<Configuration> Configurations { get; }

    /// <summary>The columns that <see cref="Overall"/> and <see cref="Classes"/> hold, in the same order.</summary>
    public IReadOnlyList<Column> Started { get; }

    /// <summary>Totals over the instances on which a run of every column that has begun has ended.</summary>
    public Comparison? Overall { get; }

    /// <summary>The columns of <see cref="Overall"/> on equal terms.</summary>
    public Contest? Contest { get; }

    public IReadOnlyList<Comparison> Classes { get; }

    /// <summary>
    /// What the significance tests compare: every configuration that has begun, and not only the leading ones, which were chosen
    /// by their results. The paper's presets have their four columns, which were not.
    /// </summary>
    public Comparison? Tested => field ??= Paper?.Table1 is null ? Summary.Overall(Experiment.Configurations) : Overall;

    /// <summary>
    /// Whether some column's own scores, and so its traces, are not at the <see cref="Pricing"/> of the tables.
    /// </summary>
    public bool CostsDiffer { get; }

    /// <summary>How <see cref="Price"/> is made, as a sentence.</summary>
    public string ScoreRule =>
        $"Score = {Objective.Measure()} + {(Pricing.Vehicle == 0 ? "" : $"{Pricing.Vehicle:#,0.####} × vehicles + ")}"
        + $"{Pricing.Unvisited:#,0.####} × unserved customers"
        + (CostsDiffer ? ", whatever costs a search used." : ".");

    /// <summary>The order of results, as a sentence.</summary>
    public string RankingRule(bool withFaults)
    {
        var (vehicle, unvisited) = Summary.Ranking;
        var first = withFaults && unvisited is null ? $"customers {FaultsHeading.ToLowerInvariant()}, then " : "";
        var then = vehicle switch
        {
            null => "vehicles, then distance",
            0 => Objective.Measure(),
            _ => $"{Objective.Measure()} + {vehicle:#,0.####} × vehicles",
        };
        var left = unvisited is null ? "" : $" + {unvisited:#,0.####} × unserved customers";
        return $"Results rank by {first}{then}{left}{(vehicle == 0 ? ", whatever the vehicles" : "")}.";
    }

    /// <summary>How many runs stand behind the best results, as a sentence.</summary>
    public string RunCounts => Started.Select(column => Prose.Range(DoneCounts(column))).Distinct().ToList() switch
    {
        [] => "",
        ["1"] => "Each algorithm ran once on each instance.",
        [var all] when !RunCountsDiffer => $"Each algorithm ran {all} times on each instance.",
        _ => "Run counts differ, and more runs give a better best: " + string.Join("; ", Started
            .GroupBy(column => Prose.Range(DoneCounts(column)), column => column.Name)
            .Select(names => $"{names.Key} for {Prose.List(names)}")) + ".",
    };

    public bool RunCountsDiffer => Started.SelectMany(DoneCounts).Distinct().Count() > 1;

    /// <summary>The heading over <see cref="Standing.Faults"/>, in the plainest words that are true.</summary>
    public string FaultsHeading => field ??=
        Runs.Any(run => run.Result?.Solve.Verdict is { } verdict && verdict.Violations.Count > verdict.Unvisited)
            ? "Unserved or late" : "Unserved";

    /// <summary>The instances that totals cover, such as "56 instances".</summary>
    public string Coverage => Cover(Overall);

    public Cell this[LabelledInstance instance, Column column] => Summary[instance, column.Configuration];

    public BestKnown? BestKnown(LabelledInstance instance) => Objective.BestKnownFor(instance.Instance);

    public Standing? KnownStanding(LabelledInstance instance) =>
        BestKnown(instance) is { } known ? Standing.Of(known.Vehicles, known.Distance, Summary.Ranking) : null;

    /// <summary>How far a value lies above a reference, in percent of it.</summary>
    public static double? Gap(double? value, double? reference) => reference > 0 ? 100 * (value - reference) / reference : null;

    /// <summary>What tables call a configuration.</summary>
    public string NameOf(Configuration configuration) =>
        Columns.FirstOrDefault(column => column.Configuration.Label == configuration.Label)?.Name ?? configuration.Label;

    public string Cover(Comparison? comparison) =>
        (comparison?.Instances.Count ?? 0) is var common && common < Experiment.Instances.Count
            ? $"the {common:N0} of {Prose.Count(Experiment.Instances.Count, "instance")} "
                + "on which a run has ended in every column that has begun"
            : Prose.Count(Experiment.Instances.Count, "instance");

    /// <summary>How many runs have ended on each of the common instances, such as "10" or "3 to 10".</summary>
    public string RunsOf(Column column) =>
        Prose.Range(Overall?[column.Configuration]?.Cells.Select(cell => cell.Ended.Count) ?? []);

    /// <summary>A run's score on terms that are the same for every column.</summary>
    public double Price(SolveResult run) => CostsDiffer ? Pricing.Of(run.Verdict) : run.Score;

    public double? BestKnownScore(LabelledInstance instance) => BestKnown(instance) is { } known ? Pricing.Of(known) : null;

    /// <summary>Some columns on equal terms. The paper's presets go by best runs, as the paper does.</summary>
    public Contest ContestOf(IReadOnlyList<Totals> columns) => new(columns, byBestRuns: Paper is not null);

    /// <summary>Whether a column's steps are playouts. OR-Tools and outside programs count solutions.</summary>
    public bool CountsPlayouts(Configuration column) =>
        BuiltIn.Find(column.Kind)?.Defaults.CountsPlayouts ?? column.PluginCountsPlayouts;

    /// <summary>
    /// The engine of a column's nested search, or both where instances differ; null for another kind, or if unknown.
    /// </summary>
    public string? EngineOf(Configuration column)
    {
        if (BuiltIn.Find(column.Kind) is not { } solver)
        {
            return column.PluginEngine;
        }

        if (column.Text("engine") is not (null or "auto") and var stated)
        {
            return stated;
        }

        // What "auto" chose is not stored, and another revision may have chosen another.
        if (column.Revision != solver.Revision)
        {
            return null;
        }

        var settings = ExportedDefinition.SettingsOf(column, BuiltIn);
        var engines = Experiment.Instances.Select(row => solver.EngineFor(row.Instance, settings)).OfType<string>().Distinct();
        return engines.ToList() is [_, ..] used ? Prose.List(used) : null;
    }

    /// <summary>The best run of any configuration on an instance.</summary>
    public RunRecord? BestRun(LabelledInstance instance) =>
        Summary.Winners(instance, Experiment.Configurations) is [var first, ..] ? Summary[instance, first].BestRun : null;

    public string FileName(LabelledInstance instance) => fileNames[instance.Label];

    public string FolderOf(LabelledInstance instance) => $"instances/{FileName(instance)}";

    private IEnumerable<int> DoneCounts(Column column) =>
        Experiment.Instances.Select(instance => this[instance, column].Ended.Count).Where(count => count > 0);

    private IEnumerable<Configuration> Leading()
    {
        var all = Experiment.Configurations;
        var ranked = all.Count > MostColumns && Summary.Overall(all) is { } overall
            ? ContestOf(overall.Columns).Ranked.Select(entrant => entrant.Configuration.Label)
            : [];
        var leading = ranked.Union(all.Select(configuration => configuration.Label)).Take(MostColumns).ToHashSet();
        return all.Where(configuration => leading.Contains(configuration.Label));
    }
}
