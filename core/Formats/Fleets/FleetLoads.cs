using System.Text.RegularExpressions;

namespace GnrpaCluster.Formats.Fleets;

/// <summary>Finds the fleet's column of capacities for each load of the stops, and brings it into that load's unit.</summary>
internal sealed partial class FleetLoads
{
    private readonly FleetTable table;
    private readonly InstanceDraft draft;
    private readonly List<ColumnTitle> loads;

    /// <summary>For each load, the place of its capacity, or -1 if nothing of it is carried.</summary>
    private readonly List<int> places = [];

    public FleetLoads(FleetTable table, InstanceDraft draft)
    {
        this.table = table;
        this.draft = draft;
        var count = 1 + draft.Rows.Max(row => row.Request.OtherDemands.Count);
        loads = draft.LoadColumns ?? [.. Enumerable.Range(0, count).Select(load =>
            Vocabulary.Columns.Read(count == 1 ? "demand" : Invariant($"demand {draft.Legend.Loads?[load] ?? $"{load + 1}"}")))];
        var offered = Enumerable.Range(0, table.Columns.Count).Where(place => table.Columns[place].Role == Role.Capacity)
            .ToList();
        for (var load = 0; load < count; load++)
        {
            places.Add(Demands(load).TrueForAll(demand => demand == 0) ? -1 : Find(load, offered));
        }

        foreach (var place in offered.Except(places))
        {
            draft.Warn(table.Header, $"column {Echo.Quote(table.Columns[place].Title)} limits no demand of the stops.");
        }
    }

    public bool AreAbsent => places.TrueForAll(place => place < 0);

    /// <summary>What sets a load apart from the others: "kg" of 'demand kg', "volume" of 'max volume'. It may be empty.</summary>
    public static string NameOf(ColumnTitle column) =>
        Generic().Replace(Vocabulary.WithoutUnits(column.Title), " ").Trim(' ', '_', '-') is [_, ..] name ? name : column.Note;

    /// <summary>One for each load. An empty cell sets no limit.</summary>
    public List<double?> Of(TableRow row) =>
        [.. places.Select((place, load) => WindowCell.IsOpen(row[place]) ? (double?)null : Read(row, load))];

    private static Measure? MeasureOf(ColumnTitle column) => column.Unit?.Measure ?? Cells.Key(NameOf(column)) switch
    {
        "weight" or "gewicht" or "poids" or "peso" => Measure.Mass,
        "volume" => Measure.Volume,
        _ => null,
    };

    private List<double> Demands(int load) =>
        draft.Rows.ConvertAll(row => load == 0 ? row.Node.Demand : row.Request.OtherDemands.ElementAtOrDefault(load - 1));

    private int Find(int load, List<int> offered)
    {
        var demand = loads[load];
        var (name, measure) = (Cells.Key(NameOf(demand)), MeasureOf(demand));
        var fitting = offered.FindAll(place => measure is null || (MeasureOf(table.Columns[place]) ?? measure) == measure);
        Predicate<ColumnTitle>[] tests =
        [
            capacity => Cells.Key(NameOf(capacity)) == name,
            capacity => measure is not null && MeasureOf(capacity) == measure,
            capacity => loads.Count == 1 && (name.Length == 0 || NameOf(capacity).Length == 0 || demand.Title == NameOf(demand)),
        ];
        var found = tests.Select(test => fitting.FindAll(place => test(table.Columns[place])))
            .FirstOrDefault(some => some.Count > 0);
        if (found is [var only] && !places.Contains(only))
        {
            return only;
        }

        var wanted = $"capacity {NameOf(demand)}".Trim();
        draft.Ask(table.Header, found is null
            ? $"the load {Echo.Quote(demand.Title)} has no capacity. Add a column {Echo.Quote(wanted)}."
            : $"it is not clear which capacity is that of {Echo.Quote(demand.Title)}. " +
                "Name each as its demand, as in 'demand kg' and 'capacity kg'.");
        return -1;
    }

    private double Read(TableRow row, int load)
    {
        var capacity = table.Numbers.Parse(row[places[load]], row.Line);
        var unit = table.Columns[places[load]].Unit;
        if (DraftLoads.Doubt(capacity, unit, Demands(load), loads[load].Unit) is { } doubt)
        {
            draft.Ask(row.Line, doubt);
        }

        return unit?.To(loads[load].Unit ?? unit, capacity) ?? capacity;
    }

    [GeneratedRegex(
        @"(?<!\p{L})(demands?|capacity|cap|load|payload|max|vehicle|in)(?!\p{L})|^demand|^capacity", RegexOptions.IgnoreCase)]
    private static partial Regex Generic();
}
