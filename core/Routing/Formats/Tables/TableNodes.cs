namespace GnrpaCluster.Routing;

/// <summary>Turns a table's rows into the depot and the customers.</summary>
internal sealed class TableNodes
{
    private const int LongestName = 200;

    private readonly Table table;
    private readonly Numbers numbers;
    private readonly InstanceDraft draft;
    private readonly TablePlaces places;
    private readonly TableWindows windows;
    private readonly double? minutesInUnit;

    public TableNodes(Table table, TableUnits units, Numbers numbers, InstanceDraft draft)
    {
        this.table = table;
        this.numbers = numbers;
        this.draft = draft;
        Role[] plain = [Role.X, Role.Y, Role.Latitude, Role.Longitude, Role.Demand, Role.Service];
        numbers.Observe(table.Rows.SelectMany(row => plain.Select(role => row[table[role]])));
        places = new(table, numbers, draft);
        windows = new(table, numbers, draft);
        minutesInUnit = units.MinutesInUnit(windows.HasClockTimes);

        draft.IsGeographic = table.IsGeographic;
        draft.UnitOfCoordinates = units.OfCoordinates();
        draft.MinutesInUnit = windows.HasClockTimes ? 1 : minutesInUnit;
        draft.Legend = new()
        {
            HasClockTimes = windows.HasClockTimes,
            LacksWindows = windows.AreAbsent,
            LacksLoads = table[Role.Demand] < 0,
        };
    }

    /// <summary>Fills the draft, the depot first.</summary>
    /// <param name="commonService">Everyone's service time, from a line above the table.</param>
    /// <param name="hasHeader">Whether a header vouches for the columns.</param>
    public void Read(double? commonService, bool hasHeader)
    {
        var depot = TableNumbering.Depot(table, draft);
        var rows = table.Rows.Index().OrderBy(row => row.Item != depot).ToList();
        foreach (var (place, row) in rows)
        {
            draft.Rows.Add(ReadRow(row, place, commonService));
        }

        // Some copies repeat the depot as the last row, for the end of each route.
        if (draft.Rows is [var first, _, .., var last] && (first.Node, first.Point) == (last.Node, last.Point)
            && (first.Point is not null || first.Name == last.Name) && (table[Role.Demand] >= 0 || first.Name == last.Name))
        {
            draft.Rows.RemoveAt(draft.Rows.Count - 1);
            rows.RemoveAt(rows.Count - 1);
        }

        TableNumbering.Check(table, rows.ConvertAll(row => row.Item), draft, hasHeader);
        if (rows.Skip(1).Where(row => windows.IsOpenEnded(row.Item)).ToList() is [var open, .. var others])
        {
            draft.Warn(open.Item.Line, "where a window has no start or no end, it gets the depot's."
                + (others.Count > 0 ? Invariant($" That holds for {others.Count + 1} rows.") : ""));
        }
    }

    private DraftRow ReadRow(TableRow row, int place, double? commonService)
    {
        var day = draft.Rows is [var depot, ..] ? depot.Node : (Node?)null;
        var isDepot = day is null;
        var who = isDepot ? "the depot" : TableNumbering.Who(table, row) ?? Invariant($"customer {draft.Rows.Count}");
        var point = places.Read(row, who);
        var demand = IsZero(Role.Demand) ? 0 : numbers.Parse(table.Cell(row, who, Role.Demand), row.Line);
        var (ready, due) = windows.Read(row, who, day);
        var service = table[Role.Service] < 0 && !isDepot ? InWindowsUnit(commonService ?? 0)
            : IsZero(Role.Service) ? 0
            : Service(table.Cell(row, who, Role.Service), row.Line);
        return new(row.Line, who, new(demand, ready, due, service), point)
        {
            Place = place,
            Id = Line.Printable(row[table[Role.Id]], LongestName),
            Name = table[Role.Name] == table[Role.Id] ? "" : Line.Printable(row[table[Role.Name]], LongestName),
        };

        bool IsZero(Role role) => table[role] < 0 || (isDepot && row[table[role]] is "" or "-");
    }

    private double Service(string cell, Line line)
    {
        if (Numbers.IsNumber(cell) || Clock.Duration(cell) is not { } minutes)
        {
            return InWindowsUnit(numbers.Parse(cell, line));
        }

        return draft.MinutesInUnit is null or 1 ? minutes : minutes / draft.MinutesInUnit.Value;
    }

    private double InWindowsUnit(double time) => windows.HasClockTimes ? Clock.ToMinutes(time, minutesInUnit ?? 1) : time;
}
