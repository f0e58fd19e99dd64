namespace GnrpaCluster.Formats;

/// <summary>Applies options to a draft, checks it as a whole, and makes the instance.</summary>
internal sealed class InstanceBuilder(InstanceDraft draft, InstanceOptions options)
{
    private readonly bool hasFleetTable = options.Fleet is not null || draft.FleetSheets.Count > 0;

    public Instance Build()
    {
        var (capacity, lacksLoads) = ReadVehicles();
        DraftTravel.AskForSource(draft, options);
        if (draft.LacksColumns)
        {
            draft.RefuseIfUnsettled();
        }

        var kept = KeptRows();
        draft.Rows[..kept].ForEach(CheckRow);
        draft.Rows[..draft.Depots].ForEach(CheckDepot);
        var travel = new DraftTravel(draft, options, kept);
        var (rows, own, hasClockTimes) = DraftTimes.Settle(draft, travel);
        own = own?.ConvertAll(kind => DraftFleet.InUnitOf(travel, kind, draft));
        DraftFleet.DoubtUnits(travel, own ?? [], draft);
        draft.RefuseIfUnsettled();

        var alike = new VehicleKind { Count = options.Vehicles ?? draft.Fleet ?? kept - draft.Depots, Capacity = capacity };
        var kinds = own is null ? [new(draft.File, "the fleet", alike)] : DraftFleet.Changed(own, options);
        if (draft.Legend.LacksWindows && (!draft.IsFinished || options.ChangesTravel || hasFleetTable))
        {
            // A matrix beside the file need not have the customers that are cut off.
            var day = travel.LongestDay(options.ChangesTravel ? rows[..kept] : rows, kinds);
            rows = rows.ConvertAll(row => row with { Node = row.Node with { Ready = 0, Due = day } });
            draft.Warn(draft.File, "it has no time windows, so every customer may be served at any time.");
        }

        if (rows[..draft.Depots].Exists(depot => depot.IsNeverDue))
        {
            var end = rows.Max(row => row.Node.Due) + travel.LongestDay(options.ChangesTravel ? rows[..kept] : rows, kinds);
            rows = rows.ConvertAll(row => row.IsNeverDue ? row with { Node = row.Node with { Due = end } } : row);
        }

        rows = rows[..kept];
        var legend = LegendOf(rows) with
        {
            HasClockTimes = hasClockTimes,
            HasKilometres = travel.InKilometres,
            LacksLoads = lacksLoads,
        };

        // Until the instance is known to be sound, it bears the file's name, which its own messages then start with.
        var nodes = rows.ConvertAll(row => row.Node);
        var plain = new Instance(draft.File.File, alike.Count, capacity, nodes, travel.For(rows), legend);
        var instance = DraftFleet.Apply(draft.DeliversFirst ? WithDeliveriesFirst(plain) : plain, kinds, rows, draft.Depots);

        // Where a file describes its vehicles, the plan says why none of them serves a customer.
        if (own is null)
        {
            Reachability.RefuseUnservable(plain, rows);
        }

        return Named(RoundedAsPublished(instance));
    }

    private static void CheckRow(DraftRow row)
    {
        if (InstanceRules.Fault(row.Node) is { } fault)
        {
            throw (row.Node.Demand < 0 ? row.DemandLine : row.Line).Error($"{row.Who} {fault}");
        }
    }

    private static void CheckDepot(DraftRow depot)
    {
        var demand = depot.Request.OtherDemands.Prepend(depot.Node.Demand).FirstOrDefault(load => load != 0);
        if (demand != 0)
        {
            throw depot.DemandLine.Error(Invariant($"this is taken for the depot, but it has a demand of {demand}. ") +
                "Add a row for the depot, with a demand of 0.");
        }

        if (depot.Node.Service != 0)
        {
            throw depot.Line.Error(Invariant($"the depot has a service time of {depot.Node.Service}, which is not supported. ") +
                "Set it to 0, and add any loading time to the depot's ready time.");
        }
    }

    /// <summary>Ids that just count the rows, from 0 or from 1, say nothing.</summary>
    private static bool HasOwnIds(List<DraftRow> rows) => rows.Exists(row => row.Id.Length > 0)
        && !Enumerable.Range(0, 2).Any(first => rows.Index().All(row => Numbers.Whole(row.Item.Id) == row.Index + first));

    /// <summary>The capacity is that of vehicles that are all alike. It is 1 where it has no use.</summary>
    private (double Capacity, bool LacksLoads) ReadVehicles()
    {
        if (!hasFleetTable)
        {
            draft.QuestionsWithoutFleet.ForEach(question => draft.Ask(question.Line, question.Message));
        }
        else if (!draft.LacksColumns && draft.Rows.Count > draft.Depots)
        {
            DraftFleet.Read(draft, options);
        }

        if (hasFleetTable || draft.Kinds is not null || draft.QuestionsWithoutFleet.Count > 0)
        {
            return (1, draft.Legend.LacksLoads);
        }

        if ((options.Vehicles ?? draft.Fleet) is null && draft.UnreadFleet is { } prose)
        {
            draft.Ask(prose, "this line seems to give the fleet. Write 'vehicles: N', or give --vehicles.");
        }

        var lacksLoads = options.Capacity is null
            && (draft.Capacity is null || draft is { IsFinished: true, Legend.LacksLoads: true })
            && (draft.LacksColumns ? draft.Legend.LacksLoads : draft.Rows.TrueForAll(row => row.Node.Demand == 0));
        return (lacksLoads ? 1 : DraftLoads.Capacity(draft, options), lacksLoads);
    }

    private int KeptRows()
    {
        var customers = draft.Rows.Count - draft.Depots;
        if (customers < 1)
        {
            throw draft.File.Error("it lists no customers. An instance needs a depot and at least one customer.");
        }

        if (options.Customers > customers)
        {
            throw draft.File.Error(Invariant($"it has {customers} customers, fewer than the {options.Customers} asked for."));
        }

        return draft.Depots + (options.Customers ?? customers);
    }

    private Legend LegendOf(List<DraftRow> rows) => draft.Legend with
    {
        Names = rows.Exists(row => row.Name.Length > 0) ? rows.ConvertAll(row => row.Name) : null,
        Ids = HasOwnIds(rows) ? rows.ConvertAll(row => row.Id) : null,
        OtherColumns =
            [.. draft.Legend.OtherColumns.Select(column => column with { Cells = [.. column.Cells.Take(rows.Count)] })],
    };

    private Instance WithDeliveriesFirst(Instance instance)
    {
        return instance.Changed((from, to, _) => IsBarred(from, to), Arcs.Closed, Arcs.Closed);

        bool IsBarred(int from, int to) =>
            IsPickup(from) ? to >= draft.Depots && !IsPickup(to) : from < draft.Depots && IsPickup(to);

        bool IsPickup(int node) => draft.Rows[node].Request.IsPickup;
    }

    /// <summary>Some sets' files do not say how their arcs are rounded.</summary>
    private Instance RoundedAsPublished(Instance instance)
    {
        var isStated = options.Rounding is not null || draft.IsFinished || draft.IsExactByName
            || draft.Rounding != Rounding.Exact;
        return !isStated && Catalogue.RecogniseWithAnyRounding(instance) is { Rounding: not Rounding.Exact and var published }
            ? instance.Rounded(published)!
            : instance;
    }

    private Instance Named(Instance instance)
    {
        var given = string.IsNullOrWhiteSpace(draft.Name) ? Path.GetFileNameWithoutExtension(draft.File.File) : draft.Name;
        var name = Echo.Printable(given, InstanceDraft.LongestName).Trim();
        if (Catalogue.Recognise(instance) is { } benchmark && benchmark.Stem.Equals(name, StringComparison.OrdinalIgnoreCase))
        {
            return instance.Named(benchmark.Name);
        }

        return instance.Named(name.Length > 0 ? name : "instance");
    }
}
