namespace GnrpaCluster.Formats.Fleets;

/// <summary>Turns a table of vehicles into kinds, for the stops that a draft has.</summary>
internal sealed class FleetReader(FleetTable table, InstanceDraft draft)
{
    private const int LongestName = 80;

    private readonly FleetLoads loads = new(table, draft);

    /// <summary>Replaces the draft's own vehicles.</summary>
    public void Read()
    {
        // Whoever is off today has a count of 0.
        var rows = table.Rows.FindAll(row => Numbers.Whole(row[table[Role.Fleet]]) != 0);
        if (rows.Count is 0 or > FleetFaults.MostKinds)
        {
            throw table.Header.Error(rows.Count == 0 ? "it lists no vehicles."
                : Invariant($"it has {rows.Count:N0} kinds of vehicle, and the limit is {FleetFaults.MostKinds:N0}."));
        }

        if (ShiftColumn(Role.Due) is { } shift)
        {
            draft.Clock.Observe(shift, rows.Select(Shift).SelectMany(ends => new[] { ends.From, ends.To }));
        }

        foreach (var role in new[] { Role.MaxDuration, Role.TimeCost }.Where(role => table[role] >= 0))
        {
            draft.Clock.Observe(Column(role)!, rows.Select(row => row[table[role]]));
        }

        draft.Kinds = rows.ConvertAll(Kind);
        draft.Legend = draft.Legend with { LacksLoads = loads.AreAbsent };
    }

    private ColumnTitle? Column(Role role) => table.Columns.ElementAtOrDefault(table[role]);

    /// <summary>One heading speaks for both ends.</summary>
    private ColumnTitle? ShiftColumn(Role end) =>
        new[] { end, Role.Window, Role.Ready, Role.Due }.Select(Column).OfType<ColumnTitle>()
            .MinBy(column => column.Note.Length == 0);

    private WindowCell Shift(TableRow row)
    {
        if (table.Cell(row, Role.Window) is not { } cell)
        {
            return new(table.Cell(row, Role.Ready) ?? "", table.Cell(row, Role.Due) ?? "");
        }

        return WindowCell.Read(cell) ?? throw (WindowCell.HoldsSeveral(cell)
            ? row.Line.Refuse(Echo.Quote(cell), Unsupported.Breaks)
            : row.Line.Error($"{Echo.Quote(cell)} is not a shift. Write its start and its end, as in 08:00-16:30."));
    }

    private DraftKind Kind(TableRow row)
    {
        var line = row.Line;
        var name = Echo.Printable(row[table[Role.Name]], LongestName);
        var who = name.Length > 0 ? $"the vehicle {Echo.Quote(name)}" : "this vehicle";
        var (ready, due) = Hours(row, who);
        var capacities = loads.Of(row);
        var end = row[table[Role.End]];
        var isOpen = Cells.Key(end) == "anywhere";
        var duration = table.Cell(row, Role.MaxDuration);
        var kind = new VehicleKind
        {
            Name = name,
            Count = row[table[Role.Fleet]] is [_, ..] count ? table.Numbers.Count(count, line, "count") : 1,
            Start = Start(row, who),
            End = isOpen || end is "" or "-" ? null : Depot(end, line),
            EndsAnywhere = isOpen,
            Capacity = loads.AreAbsent ? 1 : capacities[0],
            OtherCapacities = capacities[1..],
            Ready = ready,
            Due = due,
            MaxDuration = duration is null ? null : draft.Clock.Span(duration, Column(Role.MaxDuration)!, line, table.Numbers),
            MaxDistance = Number(Role.MaxDistance),
            FixedCost = Number(Role.FixedCost) ?? 0,
            DistanceCost = Number(Role.DistanceCost) ?? 1,
            TimeCost = Number(Role.TimeCost) is { } cost ? draft.Clock.Rate(cost, Column(Role.TimeCost)!, line) : 0,
            Skills = TableRequests.Skills(row[table[Role.Skills]]),
            Reloads = Reloads(row),
        };
        CheckLimits(row, who);
        return new(line, who, kind)
        {
            IsPlanners = true,
            HasBareTimeCost = Column(Role.TimeCost) is { Unit: null },
            MaxDistanceUnit = Column(Role.MaxDistance)?.Unit,
            DistanceCostUnit = Column(Role.DistanceCost)?.Unit,
            HasBareDuration = Numbers.IsNumber(duration ?? "") && Column(Role.MaxDuration)!.Unit is null,
        };

        double? Number(Role role) => table.Cell(row, role) is { } cell ? table.Numbers.Parse(cell, line) : null;
    }

    /// <summary>Some programs write 0 for no limit. Taken as it stands, it would keep the vehicle at home.</summary>
    private void CheckLimits(TableRow row, string who)
    {
        foreach (var (place, column) in table.Columns.Index()
            .Where(column => column.Item.Role is Role.Capacity or >= Role.MaxDuration))
        {
            var value = Numbers.Ungrouped(row[place]);
            if (value < 0)
            {
                throw row.Line.Error($"{who} has a negative value in column {Echo.Quote(column.Title)}.");
            }

            if (value == 0 && column.Role is Role.MaxDuration or Role.MaxDistance)
            {
                throw row.Line.Error($"{who} has 0 in column {Echo.Quote(column.Title)}. For no limit, leave the cell empty.");
            }
        }
    }

    private (double Ready, double? Due) Hours(TableRow row, string who)
    {
        var (from, to) = Shift(row);
        var ready = Moment(from, Role.Ready) ?? 0;
        var due = Moment(to, Role.Due);
        var legend = draft.Legend;
        due = due == 0 && ready > 0 && legend.HasClockTimes ? Clock.MinutesInDay : due;
        if (due is { } end && end < ready)
        {
            var night = legend.HasClockTimes
                ? $" If it passes midnight, write its end as {legend.Time(end + Clock.MinutesInDay)}."
                : "";
            throw row.Line.Error(
                $"{who} has a shift that ends ({legend.Time(end)}) before it begins ({legend.Time(ready)}).{night}");
        }

        return (ready, due);

        double? Moment(string cell, Role role) =>
            cell.Length == 0 ? null : draft.Clock.Moment(cell, ShiftColumn(role)!, row.Line, table.Numbers);
    }

    private int Start(TableRow row, string who)
    {
        if (row[table[Role.Start]] is not ("" or "-") and var cell)
        {
            return Depot(cell, row.Line);
        }

        if (draft.Depots > 1)
        {
            throw row.Line.Error($"{who} has no start. Name its depot in a column 'start': {DepotNames()}.");
        }

        return 0;
    }

    private int Depot(string cell, Line line)
    {
        Predicate<DraftRow>[] tests =
        [
            depot => depot.Name == cell,
            depot => depot.Name.Equals(cell, StringComparison.OrdinalIgnoreCase)
                || depot.Id.Equals(cell, StringComparison.OrdinalIgnoreCase),
            depot => draft.Depots == 1 && Cells.Key(cell) == "depot",
        ];
        var depots = draft.Rows[..draft.Depots];
        var advice = Clock.Time(cell) is null
            ? $"The depots are {DepotNames()}."
            : "A shift goes in the columns 'ready' and 'due'.";
        return tests.Select(depots.FindAll).FirstOrDefault(found => found.Count > 0) switch
        {
            [var only] => depots.IndexOf(only),
            [var one, var other, ..] => throw line.Error(Invariant(
                $"two depots are called {Echo.Quote(cell)}, on lines {one.Line.Number} and {other.Line.Number} of the stops.")),
            _ => throw line.Error($"there is no depot {Echo.Quote(cell)} in {draft.File.File}. {advice}"),
        };
    }

    private string DepotNames() => string.Join(", ", draft.Rows.Take(Math.Min(draft.Depots, 10))
        .Select(depot => (depot.Name.Length > 0 ? depot.Name : depot.Id) is [_, ..] name
            ? Echo.Quote(name)
            : "one with no name"));

    private int Reloads(TableRow row)
    {
        var cell = row[table[Role.Reloads]];
        if (Cells.Key(cell) is "any" or "unlimited" or "inf")
        {
            return int.MaxValue;
        }

        if (!RuleColumns.SaysSomething(cell))
        {
            return 0;
        }

        return Numbers.Whole(cell) is > 0 and var count ? (int)Math.Min(count, int.MaxValue)
            : throw row.Line.Error($"reloads must be a whole number, or 'any', not {Echo.Quote(cell)}.");
    }
}
