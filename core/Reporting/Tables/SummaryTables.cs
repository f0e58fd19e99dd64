using GnrpaCluster.Experiments;
using MathNet.Numerics.Statistics;

namespace GnrpaCluster.Reporting;

/// <summary>The tables that sum up, and that measure gaps and spread. Each is null where it would be empty.</summary>
internal static class SummaryTables
{
    private const string GapGroup = "Gap in score (%)";

    /// <summary>One row for each algorithm, the best first.</summary>
    public static Table? Overview(Study study)
    {
        if (study.Overall is not { } overall)
        {
            return null;
        }

        Heading faults = new(study.FaultsHeading), wins = new("Best on"), reached = new("At best known");
        var known = overall.Instances.All(instance => study.BestKnown(instance) is not null);
        var least = overall.Instances.Select((_, i) => overall.Columns.Min(totals => totals.Cells[i].Standing)).ToList();
        var rows = from pair in study.Started.Zip(overall.Columns)
                   let totals = pair.Second
                   let ofBest = MeanGap(study, totals, cell => study.Price(cell.Best!))
                   let ofAll = MeanGap(study, totals, cell => cell.Results.Average(study.Price))
                   orderby totals.Standing
                   select new[]
                   {
                       pair.First.Name,
                       study.RunsOf(pair.First),
                       Entry.Whole(totals.Standing.Faults),
                       Entry.Whole(totals.Vehicles),
                       Entry.Real(totals.Distance),
                       Entry.Whole(totals.Cells.Where((cell, i) => cell.Standing == least[i]).Count()),
                       Entry.Whole(totals.Cells.Count(cell => cell.Standing <= study.KnownStanding(cell.Instance))),
                       Entry.Real(ofBest?.Mean),
                       Entry.Real(ofBest?.Margin),
                       Entry.Real(ofAll?.Mean),
                       Entry.Real(ofAll?.Margin),
                       Entry.Real(totals.Cells.Average(cell => cell.Results.Average(run => run.CpuSeconds))),
                       Entry.Whole(overall.Instances.Count),
                   };
        var faultless = overall.Columns.All(totals => totals.Standing.Faults == 0);
        return new Table("overview", $"The best runs' totals over {study.Coverage}.",
            [
                Heading.Names("Algorithm"), new("Runs each"), faults, new("Vehicles"), new("Distance"), wins, reached,
                new("Best run", GapGroup), new("Best run ±", GapGroup), new("All runs", GapGroup), new("All runs ±", GapGroup),
                new("CPU s per run"), new("Instances", Content: ColumnContent.Data),
            ], [.. rows])
        {
            Footer = !known ? [] :
            [[
                "Best known", Entry.Blank, Entry.Blank,
                Entry.Whole(overall.Instances.Sum(instance => study.BestKnown(instance)!.Vehicles)),
                Entry.Real(overall.Instances.Sum(instance => study.BestKnown(instance)!.Distance)),
                .. Enumerable.Repeat(Entry.Blank, 7), Entry.Whole(overall.Instances.Count),
            ]],
            Notes = [.. new[]
            {
                overall.Columns.Count > 1 ? "Best on: the instances where no other algorithm here does better." : "",
                known ? $"A gap is to the best known, averaged over the instances. {study.ScoreRule}" : "",
                known && overall.Instances.Count > 1 ? MeanInterval.Meaning : "",
            }.Where(note => note.Length > 0)],
        }.Without(heading => (heading == faults && faultless) || (heading == wins && overall.Columns.Count == 1)
            || (!known && (heading == reached || heading.Group == GapGroup))
            || (overall.Instances.Count == 1 && heading.Text.EndsWith('±')));
    }

    public static Table? ClassScores(Study study) => study.Overall is not { } overall ? null : new(
        "class-scores", $"Mean score in each class, of each instance's best run and of all runs, over {study.Coverage}.",
        [
            Heading.Names("Class"), new("Instances"),
            .. study.Started.SelectMany(column => new Heading[] { new("Best run", column.Name), new("All runs", column.Name) }),
        ], [.. study.Classes.Select(members => ClassRow(study, members.Name, members))])
    {
        Footer = study.Classes.Count > 1 ? [ClassRow(study, "All", overall)] : [],
        Notes = [$"{study.ScoreRule} {study.RunCounts}"],
    };

    /// <summary>How far each best run is from the best known, where there is one.</summary>
    public static Table? Gaps(Study study)
    {
        var instances = study.Experiment.Instances.Where(instance => study.BestKnown(instance) is not null).ToList();
        return instances.Count == 0 || study.Started.Count == 0 ? null : new(
            "gaps", $"How far each algorithm's best run is from the best known. {study.RunCounts}",
            [
                Heading.Names("Instance"),
                .. study.Started.SelectMany(
                    column => new Heading[] { new("Veh.", column.Name), new("Distance (%)", column.Name) }),
            ], [.. instances.Select(
                instance =>
                    (Entry[])[instance.Label, .. study.Started.SelectMany(column => Gap(study, study[instance, column]))])])
        {
            Notes = [(study.Objective == Objective.Distance
                    ? "Only the distance counts. "
                    : "More vehicles often allow a shorter distance, so a gap in distance can be negative. ")
                + "A dash stands where no run has a feasible solution."],
        };
    }

    /// <summary>How scores vary with the seed, for the columns that have several runs.</summary>
    public static Table? Spread(Study study)
    {
        var columns = study.Columns.Where(
            column => study.Experiment.Instances.Any(instance => study[instance, column].Done.Count > 1)).ToList();
        string[] measures = ["Runs", "Mean", "SD", "Range"];
        var cells = study.Experiment.Instances.SelectMany(_ => columns, (instance, column) => study[instance, column]);
        var counts = cells.Select(cell => cell.Done.Count).Distinct().ToList();
        return columns.Count == 0 ? null : new Table(
            "spread", $"The spread of the score over {(counts is [var all] ? $"{all:N0} " : "")}seeds.",
            [
                Heading.Names("Instance"),
                .. columns.SelectMany(_ => measures, (column, measure) => new Heading(measure, column.Name)),
            ],
            [.. study.Experiment.Instances.Select(instance => (Entry[])
            [
                instance.Label,
                .. columns.SelectMany(column => Spread([.. study[instance, column].Results.Select(study.Price)])),
            ])])
        {
            Notes = [$"SD is the sample standard deviation, and the range is the worst minus the best. {study.ScoreRule}"],
        }.Without(heading => heading.Text == measures[0] && counts.Count == 1);
    }

    private static MeanInterval? MeanGap(Study study, Totals totals, Func<Cell, double> score) =>
        MeanInterval.Of(
            [.. totals.Cells.Select(cell => Study.Gap(score(cell), study.BestKnownScore(cell.Instance))).OfType<double>()]);

    private static Entry[] ClassRow(Study study, string name, Comparison members) =>
    [
        name,
        Entry.Whole(members.Instances.Count),
        .. members.Columns.SelectMany(totals =>
            new[] { Entry.Real(study.MeanPrice(totals, ofBest: true)), Entry.Real(study.MeanPrice(totals, ofBest: false)) }),
    ];

    private static Entry[] Gap(Study study, Cell cell) =>
        cell.Standing is { Faults: 0 } best && study.BestKnown(cell.Instance) is { } known
            ? [Entry.Signed(best.Vehicles - known.Vehicles, whole: true), Entry.Signed(Study.Gap(best.Distance, known.Distance))]
            : [Entry.None, Entry.None];

    private static Entry[] Spread(double[] scores) =>
    [
        Entry.Whole(scores.Length),
        Entry.Real(scores.Mean(), "N1"),
        Entry.Real(scores.StandardDeviation(), "N1"),
        Entry.Real(scores.Length > 1 ? scores.Max() - scores.Min() : null, "N1"),
    ];
}
