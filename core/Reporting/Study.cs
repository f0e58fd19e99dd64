using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Reporting;

/// <summary>An experiment's results as a report sees them: which columns stand side by side, and on what terms.</summary>
internal sealed class Study
{
    /// <summary>More columns would fit neither a page nor a legend.</summary>
    public const int MostColumns = 8;

    private readonly Dictionary<string, string> fileNames;
    private readonly (double Vehicle, double Unvisited) costs;

    public Study(ExperimentResults results)
    {
        Runs = results.Runs;
        Summary = new(results);
        Paper = PaperLayout.Of(Summary);
        Columns = Paper?.Table1
            ?? [.. Leading().Select((configuration, i) => new Column(configuration, configuration.Label, SeriesStyle.Of(i)))];
        Configurations = [.. Columns.Select(column => column.Configuration)];
        Overall = Summary.Overall(Configurations);
        Classes = Summary.Classes(Configurations);
        Started = [.. Columns.Where(column => Overall?[column.Configuration] is not null)];
        costs = Configurations[0].Costs();
        costs.Vehicle = Objective == Objective.Distance ? 0 : costs.Vehicle;
        CostsDiffer = Experiment.Configurations.Any(configuration => configuration.Costs() != costs);
        var names = new FileNames();
        fileNames = Experiment.Instances.ToDictionary(instance => instance.Label, instance => names.Take(instance.Label));
    }

    public Summary Summary { get; }

    public Experiment Experiment => Summary.Experiment;

    public Objective Objective => Summary.Objective;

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

    /// <summary>Totals over the instances on which every column that has begun has a result.</summary>
    public Comparison? Overall { get; }

    public IReadOnlyList<Comparison> Classes { get; }

    /// <summary>
    /// What the significance tests compare: every configuration that has begun, and not only the leading ones, which were chosen
    /// by their results. The paper's presets have their four columns, which were not.
    /// </summary>
    public Comparison? Tested => field ??= Paper?.Table1 is null ? Summary.Overall(Experiment.Configurations) : Overall;

    /// <summary>
    /// Whether configurations price vehicles or unserved customers differently, so that their scores do not compare.
    /// </summary>
    public bool CostsDiffer { get; }

    /// <summary>How <see cref="Price"/> is made, as a sentence.</summary>
    public string ScoreRule =>
        $"Score = distance + {(costs.Vehicle == 0 ? "" : $"{costs.Vehicle:#,0.####} × vehicles + ")}"
        + $"{costs.Unvisited:#,0.####} × unserved customers"
        + (CostsDiffer ? ", whatever costs a search used." : ".");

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
        BestKnown(instance) is { } known ? Standing.Of(known.Vehicles, known.Distance, Objective) : null;

    /// <summary>How far a value lies above a reference, in percent of it.</summary>
    public static double? Gap(double? value, double? reference) => reference > 0 ? 100 * (value - reference) / reference : null;

    /// <summary>What tables call a configuration.</summary>
    public string NameOf(Configuration configuration) =>
        Columns.FirstOrDefault(column => column.Configuration.Label == configuration.Label)?.Name ?? configuration.Label;

    public string Cover(Comparison? comparison) =>
        (comparison?.Instances.Count ?? 0) is var common && common < Experiment.Instances.Count
            ? $"the {common:N0} of {Prose.Count(Experiment.Instances.Count, "instance")} "
                + "with a result in every column that has begun"
            : Prose.Count(Experiment.Instances.Count, "instance");

    /// <summary>How many runs are done on each of the common instances, such as "10" or "3 to 10".</summary>
    public string RunsOf(Column column) =>
        Prose.Range(Overall?[column.Configuration]?.Cells.Select(cell => cell.Done.Count) ?? []);

    /// <summary>A run's score on terms that are the same for every column: those of the first.</summary>
    public double Price(SolveResult run) => !CostsDiffer ? run.Score
        : costs.Unvisited * run.Verdict.Violations.Count + costs.Vehicle * run.Verdict.Vehicles + run.Verdict.Distance;

    /// <summary>The mean <see cref="Price"/> of each instance's best run, or of all its runs.</summary>
    public double MeanPrice(Totals totals, bool ofBest) =>
        totals.Cells.Average(cell => ofBest ? Price(cell.Best!) : cell.Results.Average(Price));

    public double? BestKnownScore(LabelledInstance instance) =>
        BestKnown(instance) is { } known ? costs.Vehicle * known.Vehicles + known.Distance : null;

    /// <summary>The best run of any configuration on an instance.</summary>
    public RunRecord? BestRun(LabelledInstance instance) =>
        Summary.Winners(instance, Experiment.Configurations) is [var first, ..] ? Summary[instance, first].BestRun : null;

    public string FileName(LabelledInstance instance) => fileNames[instance.Label];

    public string FolderOf(LabelledInstance instance) => $"instances/{FileName(instance)}";

    private IEnumerable<int> DoneCounts(Column column) =>
        Experiment.Instances.Select(instance => this[instance, column].Done.Count).Where(count => count > 0);

    private IEnumerable<Configuration> Leading()
    {
        var all = Experiment.Configurations;
        var ranked = Summary.Overall(all)?.Columns.OrderBy(totals => totals.Standing).Select(totals => totals.Configuration.Label)
            ?? [];
        var leading = ranked.Union(all.Select(configuration => configuration.Label)).Take(MostColumns).ToHashSet();
        return all.Where(configuration => leading.Contains(configuration.Label));
    }
}
