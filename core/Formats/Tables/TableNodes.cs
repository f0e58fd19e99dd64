namespace GnrpaCluster.Formats.Tables;

/// <summary>Turns a table's rows into the depots and the customers.</summary>
internal sealed class TableNodes
{
    private const int LongestName = 200;

    private readonly NodeTable table;
    private readonly Numbers numbers;
    private readonly InstanceDraft draft;
    private readonly TablePlaces places;
    private readonly TableWindows windows;
    private readonly TableRequests requests;
    private readonly TableFact? commonService;

    /// <summary>Whether a service time of 02:30 is two and a half minutes.</summary>
    private readonly bool serviceHasSeconds;

    /// <summary>Takes everyone's service time, where a line above the table gives one.</summary>
    public TableNodes(NodeTable table, TableFact? commonService, Numbers numbers, InstanceDraft draft)
    {
        this.table = table;
        this.numbers = numbers;
        this.draft = draft;
        this.commonService = table.Has(Role.Service) ? null : commonService;
        Role[] plain = [Role.X, Role.Y, Role.Latitude, Role.Longitude, Role.Demand, Role.Service];
        numbers.Observe(table.Rows.SelectMany(row => plain.Select(role => row[table[role]])));
        places = new(table, numbers, draft);
        windows = new(table, numbers, draft);

        var service = table.Column(Role.Service);
        var hasDurations = table.Values(table[Role.Service]).Append(this.commonService?.Cell ?? "").Any(DraftClock.IsDuration);
        serviceHasSeconds = Clock.SaysMinutesAndSeconds(service?.Note ?? commonService?.Label ?? "");
        draft.ServiceUnit = service?.Unit ?? (hasDurations ? Unit.Minute : this.commonService?.UnitOf(Measure.Time));
        draft.WindowUnit = windows.HasClockTimes ? Unit.Minute : windows.Unit;
        draft.Legend = draft.Legend with { HasClockTimes = windows.HasClockTimes, LacksWindows = windows.AreAbsent };
        requests = new(table, numbers, draft);
        if (draft is { ServiceUnit: null, Legend.HasClockTimes: true }
            && service is { Note: [_, ..] note } && !note.Contains(':'))
        {
            draft.Ask(table.Header, $"column {table.Title(table[Role.Service])} names no known unit. {DraftTimes.ServiceRemedy}");
        }
    }

    /// <summary>Fills the draft, the depots first.</summary>
    public void Read(TableDepot depot)
    {
        var depots = depot.Rows.ToHashSet();
        var ordered = table.Rows.Index().OrderBy(row => !depots.Contains(row.Item)).ToList();
        draft.Depots = Math.Max(1, depots.Count);
        draft.Rows.AddRange(ordered[..depots.Count].Select((row, node) => ReadRow(row.Item, row.Index, node, day: null)));
        var day = depots.Count == 0
            ? default
            : new Node(0, draft.Rows.Min(row => row.Node.Ready), draft.Rows.Max(row => row.Node.Due), 0);
        draft.Rows.AddRange(
            ordered[depots.Count..].Select((row, index) => ReadRow(row.Item, row.Index, depots.Count + index, day)));
        var rows = ordered.ConvertAll(row => row.Item);
        var last = rows.Count < 3 ? 0 : table.Rows[^1] == depot.Row ? rows.Count - 1 : rows.IndexOf(table.Rows[^1]);
        if (last > 0 && depot.IsRepeatedBy(rows[last], draft.Rows[last], draft.Rows[0]))
        {
            draft.Depots -= last < draft.Depots ? 1 : 0;
            draft.Rows.RemoveAt(last);
            rows.RemoveAt(last);
        }

        if (draft.Depots > 1)
        {
            draft.AskWithoutFleet(rows[1].Line,
                $"there is {Unsupported.SeveralDepots}, and nothing says where vehicles start. {DraftFleet.Remedy}");
        }

        draft.Legend = draft.Legend with { OtherColumns = table.OtherColumns(rows) };
        if (rows.Count > 0)
        {
            depot.Check(rows, draft);
            CheckIds();
            requests.Pair(rows);
        }
    }

    /// <summary>Takes the depots' hours as <paramref name="day"/>, or null for a depot.</summary>
    private DraftRow ReadRow(TableRow row, int place, int node, Node? day)
    {
        var isDepot = day is null;
        var id = Echo.Printable(row[table[Role.Id]], LongestName);
        var name = table[Role.Name] == table[Role.Id] ? "" : Echo.Printable(row[table[Role.Name]], LongestName);
        var noun = isDepot ? "depot" : "customer";
        var who = isDepot && draft.Depots == 1 ? "the depot"
            : Who(id.Length > 0 ? id : name, noun) ?? Invariant($"{noun} {node}");
        var point = places.Read(row, who);
        var demands = requests.Demands(row);
        var (ready, due) = windows.Read(row, who, day);
        var service = !isDepot && commonService is { } common ? Service(common.Cell, common.Line)
            : IsZero(Role.Service) ? 0
            : Service(table.Cell(row, who, Role.Service), row.Line);
        return new(row.Line, who, new(demands[0], ready, due, service), point)
        {
            Place = place,
            Id = id,
            Name = name,
            IsNeverDue = windows.LacksEnd(row) && !(isDepot && windows.HasClockTimes),
            Request = requests.Read(row, who, demands, isDepot),
        };

        bool IsZero(Role role) => !table.Has(role) || (isDepot && row[table[role]] is "" or "-");
    }

    private static string? Who(string label, string noun = "customer") => label.Length == 0 ? null
        : Numbers.Whole(label) is { } number ? Invariant($"{noun} {number}")
        : $"{noun} {Echo.Quote(label)}";

    private double Service(string cell, Line line) => DraftClock.IsDuration(cell)
        ? Unit.Minute.To(draft.ServiceUnit!, Clock.Duration(cell, serviceHasSeconds)!.Value)
        : numbers.Parse(cell, line);

    private void CheckIds()
    {
        var seen = new Dictionary<string, Line>();
        if (draft.Rows.Find(row => Who(row.Id) is { } id && !seen.TryAdd(id, row.Line)) is { } twice)
        {
            var who = Who(twice.Id)!;
            throw twice.Line.Error(Invariant($"{who} appears twice. It is also on line {seen[who].Number}."));
        }

        var first = Numbers.Whole(draft.Rows[0].Id) == 1 ? 1 : 0;
        var (index, odd) = draft.Rows.Index().Skip(1).FirstOrDefault(row => Numbers.Whole(row.Item.Id) != row.Index + first);
        if (odd is not null && Numbers.Whole(odd.Id) is not null)
        {
            draft.Warn(odd.Line, "the numbers skip or are out of order. " +
                Invariant($"Routes count customers by row, so {odd.Who} is {index} there."));
        }
        else if (odd is not null && table.Header == draft.File)
        {
            throw odd.Line.Error($"{Echo.Quote(odd.Id)} is no customer number. Without headings, the columns must be " +
                "id, x, y, demand, ready, due and service.");
        }
    }
}
