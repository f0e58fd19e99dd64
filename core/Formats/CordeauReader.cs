namespace GnrpaCluster.Formats;

/// <summary>
/// Reads Cordeau's layout: "type vehicles customers depots", then "duration capacity" for each depot, then for each node
/// "number x y service demand visits patterns pattern... ready due". One depot is node 0. Several follow the customers.
/// </summary>
internal static class CordeauReader
{
    private const int SeveralDepots = 2, TimeWindows = 4, SeveralDepotsWithWindows = 6, FixedValues = 7;

    /// <summary>False if the lines are in another layout.</summary>
    public static bool TryRead(List<Line> lines, InstanceDraft draft)
    {
        if (lines.Count < 3 || Cells.Words(lines[0].Text) is not [var type, var fleet, var count, var places] head
            || !head.All(Numbers.IsNumber) || Cells.Words(lines[1].Text) is not [_, var held] || !Numbers.IsNumber(held))
        {
            return false;
        }

        var problem = Numbers.Whole(type);
        var feature = problem switch
        {
            TimeWindows when Numbers.Whole(places) == 1 => null,
            SeveralDepots or SeveralDepotsWithWindows => null,
            3 or 7 => Unsupported.MixedFleet,
            0 => "a table with no time windows",
            _ => Unsupported.Periods,
        };
        if (feature is not null)
        {
            throw lines[0].Refuse($"in Cordeau's layout, {Echo.Quote(lines[0].Text)}", feature);
        }

        var numbers = new Numbers();
        var customers = numbers.Count(count, lines[0], "the number of customers");
        var depots = numbers.Count(places, lines[0], "the number of depots");
        if (lines.Count != 1 + 2L * depots + customers)
        {
            var promised = depots == 1 ? "a depot" : Invariant($"{depots} depots");
            var found = Math.Max(0, lines.Count - 1 - depots);
            throw lines[0].Error(Invariant($"it promises {customers} customers and {promised}, and {found} rows follow."));
        }

        draft.IsPlane = true;
        draft.Depots = depots;
        draft.Legend = new() { LacksWindows = problem == SeveralDepots };
        var first = problem == TimeWindows ? 0 : 1;
        var rows = lines[(1 + depots)..].Select((line, place) =>
            ReadRow(line, first + place, !draft.Legend.LacksWindows, numbers) with { Place = place });
        draft.Rows.AddRange(rows.OrderBy(row => first == 1 && row.Place < customers));
        ReadVehicles(lines[1..(1 + depots)], numbers.Count(fleet, lines[0], "the number of vehicles"), numbers, draft);
        return true;
    }

    private static void ReadVehicles(List<Line> lines, int atEachDepot, Numbers numbers, InstanceDraft draft)
    {
        var kinds = new List<DraftKind>();
        foreach (var (depot, line) in lines.Index())
        {
            if (Array.ConvertAll(Cells.Words(line.Text), cell => numbers.Parse(cell, line)) is not [var duration, var capacity])
            {
                throw line.Error("expected a depot's longest duration and its capacity, in Cordeau's layout.");
            }

            // A limit as long as the depot's day binds nobody.
            var day = draft.Rows[depot].Node;
            var binds = duration != 0 && (draft.Legend.LacksWindows || duration < day.Due - day.Ready);
            var kind = new VehicleKind { Count = atEachDepot, Start = depot, Capacity = capacity };
            kinds.Add(new(line, "this kind of vehicle", binds ? kind with { MaxDuration = duration } : kind));
        }

        if (kinds is [{ Kind: { MaxDuration: null } only }])
        {
            draft.Fleet = only.Count;
            draft.Capacity = only.Capacity;
        }
        else
        {
            draft.Kinds = kinds;
        }
    }

    private static DraftRow ReadRow(Line line, int index, bool hasWindow, Numbers numbers)
    {
        var values = Array.ConvertAll(Cells.Words(line.Text), cell => numbers.Parse(cell, line));
        if (values is not [var number, var x, var y, var service, var demand, <= 1, var patterns, ..]
            || number != index || values.Length != FixedValues + patterns + (hasWindow ? 2 : 0))
        {
            throw line.Error(
                Invariant($"expected node {index} in Cordeau's layout, with one visit and {(hasWindow ? "one" : "no")} window."));
        }

        var (ready, due) = hasWindow ? (values[^2], values[^1]) : (0, 0);
        return new(line, InstanceRules.Who(index), new(demand, ready, due, service), new(x, y)) { Id = Invariant($"{index}") };
    }
}
