namespace GnrpaCluster.Formats;

/// <summary>Settles an instance's vehicles and what its customers ask of them, and says where a file has that wrong.</summary>
internal static class DraftFleet
{
    public const string Remedy = "Give a table of vehicles with --fleet FILE, or 'fleet' in an experiment file.";

    /// <summary>Puts a planner's table of vehicles into the draft: that of --fleet, or else the workbook's own.</summary>
    public static void Read(InstanceDraft draft, InstanceOptions options)
    {
        if (options.Fleet is null && draft.FleetSheets is [var first, _, ..])
        {
            throw draft.File.Error($"several sheets hold vehicles: {Sheet.Names(draft.FleetSheets)}. " +
                $"Name one, as in --fleet '{Path.GetFileName(draft.File.File)}#{Echo.Printable(first.Name, 40)}'.");
        }

        var table = options.Fleet is { } path ? FleetTable.Open(path, options.IgnoreColumns, draft)
            : FleetTable.Of(draft.FleetSheets[0], options.IgnoreColumns, draft);
        new FleetReader(table, draft).Read();

        // Without windows, the shifts show how long the day is, which is what units are judged by.
        var kinds = draft.Kinds!.ConvertAll(kind => kind.Kind);
        var lastEnd = kinds.Max(kind => kind.Due ?? kind.Ready + kind.MaxDuration);
        if (draft is { Legend.LacksWindows: true, IsFinished: false } && lastEnd is { } end)
        {
            var start = kinds.Min(kind => kind.Ready);
            draft.Rows =
                draft.Rows.ConvertAll(row => row with { Node = row.Node with { Ready = start, Due = Math.Max(start, end) } });
        }

        // A vehicle that does not come back may work on after the depots close.
        double? midnight = draft.Legend.HasClockTimes ? Clock.MinutesInDay : null;
        if (kinds.Where(kind => kind.EndsAnywhere).Max(kind => kind.Due ?? midnight) is { } latest)
        {
            draft.Rows = draft.Rows.ConvertAll(
                row => row.IsNeverDue && row.Node.Due < latest ? row with { Node = row.Node with { Due = latest } } : row);
        }
    }

    /// <summary>Asks where a bare cost or limit would count by the metre or the minute, and looks meant otherwise.</summary>
    public static void DoubtUnits(DraftTravel travel, List<DraftKind> kinds, InstanceDraft draft)
    {
        var prize = draft.Rows.Max(row => row.Request.Prize) ?? 0;
        foreach (var given in kinds.Where(kind => kind.IsPlanners))
        {
            var kind = given.Kind;
            var inMetres = travel.DistanceUnit == Unit.Metre;
            var others = Math.Max(prize, Math.Max(kind.FixedCost, 60 * kind.TimeCost));
            if (inMetres && given.DistanceCostUnit is null && others > 0 && others < 1000 * kind.DistanceCost)
            {
                draft.Ask(given.Line, Invariant($"the distances are in metres, and a metre would cost {kind.DistanceCost}. ") +
                    "Give a column 'distance-cost (km)' or 'distance-cost (m)'.");
            }

            if (inMetres && given.MaxDistanceUnit is null && kind.MaxDistance < 1000)
            {
                draft.Ask(given.Line, Invariant($"max-distance names no unit, and {kind.MaxDistance} metres is no usual day. ") +
                    "Write 'max-distance (km)' or 'max-distance (m)'.");
            }

            // A minute costs about as much as a kilometre, in any currency.
            var kilometre = kind.DistanceCost * (inMetres ? 1000 : 1);
            if (travel.InMinutes && given.HasBareTimeCost && kind.TimeCost >= Math.Max(5, 10 * kilometre))
            {
                draft.Ask(given.Line, Invariant($"time-cost names no unit, and a minute would cost {kind.TimeCost}. ") +
                    "Write 'time-cost (h)' or 'time-cost (min)'.");
            }
        }
    }

    /// <summary>The kind with its limit and cost of distance in the unit of the arcs.</summary>
    public static DraftKind InUnitOf(DraftTravel travel, DraftKind given, InstanceDraft draft)
    {
        var kind = given.Kind;
        var limitUnit = kind.MaxDistance is null ? null : given.MaxDistanceUnit;
        if ((limitUnit ?? given.DistanceCostUnit) is not { } named)
        {
            return given;
        }

        if (travel.DistanceUnit is not { } target)
        {
            draft.Ask(Line.Whole(given.Line.File), $"it counts in {named.Name}, and the distances name no unit. " +
                "Write 'x (km)', or give --distances with --distances-unit.");
            return given;
        }

        return given with
        {
            Kind = kind with
            {
                MaxDistance = limitUnit?.To(target, kind.MaxDistance!.Value) ?? kind.MaxDistance,
                DistanceCost = target.To(given.DistanceCostUnit ?? target, kind.DistanceCost),
            },
        };
    }

    /// <summary>The kinds under --vehicles and --capacity, each of which replaces a value that all vehicles share.</summary>
    public static List<DraftKind> Changed(List<DraftKind> kinds, InstanceOptions options)
    {
        var file = Line.Whole(kinds[0].Line.File);
        if (options.Vehicles is { } count && count != kinds.Sum(kind => (long)kind.Kind.Count))
        {
            if (kinds.Count > 1)
            {
                throw file.Error(
                    "its vehicles differ, so --vehicles does not say which are meant. Change the file, or give --fleet.");
            }

            kinds = [kinds[0] with { Kind = kinds[0].Kind with { Count = count } }];
        }

        if (options.Capacity is not { } capacity)
        {
            return kinds;
        }

        if (kinds.Exists(kind => kind.Kind.Capacity != kinds[0].Kind.Capacity || kind.Kind.OtherCapacities.Count > 0))
        {
            throw file.Error(
                "it has several capacities, so --capacity does not say which is meant. Change the file, or give --fleet.");
        }

        return kinds.ConvertAll(kind => kind with { Kind = kind.Kind with { Capacity = capacity } });
    }

    /// <summary>The instance with these vehicles, and with the requests of its rows.</summary>
    public static Instance Apply(Instance plain, List<DraftKind> kinds, List<DraftRow> rows, int depots)
    {
        if (rows.Find(row => row.Request.Partner >= rows.Count) is { } half)
        {
            throw half.Line.Error($"--customers keeps {half.Who}, and cuts off the other end of its shipment.");
        }

        var rules = new FleetRules(depots, kinds.ConvertAll(Kept), rows.ConvertAll(row => row.Request));
        foreach (var (kind, kept) in kinds.Zip(rules.Kinds))
        {
            if (FleetFaults.Of(kept, rules, plain.Nodes) is { } fault)
            {
                throw kind.Line.Error($"{kind.Who} {fault}");
            }
        }

        foreach (var (node, row) in rows.Index())
        {
            if (FleetFaults.OfRequest(node, rules, plain.Nodes) is { } fault)
            {
                throw row.Line.Error($"{row.Who} {fault}");
            }
        }

        return plain.With(rules);

        VehicleKind Kept(DraftKind kind) =>
            kind.Kind with { AllowedCustomers = kind.Kind.AllowedCustomers?.Where(node => node < rows.Count).ToArray() };
    }
}
