using GnrpaCluster.Experiments;

namespace GnrpaCluster.Reporting;

/// <summary>The paper's Table 2, for any swept settings: a row for each set of values, and a column for each class.</summary>
internal static class SweepTables
{
    public static IEnumerable<Table> Of(Study study)
    {
        var names = new FileNames();
        return study.Summary.Sweeps.Where(sweep => sweep.Overall is not null).Select(sweep =>
            Of(study, sweep, study.Paper?.Levels?.Group == sweep.Group ? "table2" : names.Take($"sweep {sweep.Group}"))).ToList();
    }

    /// <summary>The swept settings' values, as numbers where they are.</summary>
    public static IEnumerable<Entry> Values(Sweep sweep, Configuration point) =>
        sweep.Swept.Select(
            name => (point.Text(name) ?? "off") is var text && point.Number(name) is { } number ? new Entry(text, number) : text);

    private static Table Of(Study study, Sweep sweep, string name)
    {
        var overall = sweep.Overall!;
        List<Comparison> columns =
            [.. sweep.Classes, .. sweep.Classes.Count > 1 ? [overall with { Name = "All" }] : Array.Empty<Comparison>()];
        var counts = overall.Columns.SelectMany(totals => totals.Cells).Select(cell => cell.Done.Count).ToHashSet();
        var runs = Prose.Range(counts);
        var uneven = counts.Count > 1 ? " Run counts differ." : "";
        var rows = runs == "1" ? Rows("One run", true) : Rows($"Best of {runs}", true).Concat(Rows("All runs", false));
        return new(
            name, $"{sweep.Group} by {Prose.List(sweep.Swept)}: the mean score in each class, over {study.Cover(overall)}.",
            [Heading.Names("Mean of"), .. sweep.Swept.Select(setting => new Heading(setting)),
                .. columns.Select(members => new Heading(members.Name))],
            [.. rows])
        {
            InBlocks = true,
            Notes = [$"In each block, a column's lowest mean is bold. {study.ScoreRule}{uneven}"],
        };

        IEnumerable<Entry[]> Rows(string measure, bool ofBest)
        {
            var means =
                columns.ConvertAll(members => members.Columns.Select(totals => study.MeanPrice(totals, ofBest)).ToArray());
            var lowest = means.ConvertAll(column => Entry.Real(column.Min()).Text);
            return overall.Columns.Select((totals, row) => (Entry[])
            [
                measure,
                .. Values(sweep, totals.Configuration),
                .. means.Select(column => Entry.Real(column[row]))
                .Select((entry, i) => entry with { Bold = entry.Text == lowest[i] }),
            ]);
        }
    }
}
