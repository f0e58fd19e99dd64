using static GnrpaCluster.Formats.Vrplib.VrplibKeyword;

namespace GnrpaCluster.Formats.Vrplib;

/// <summary>
/// Reads the vehicles of a VRPLIB file. A value is given once for all, or in a section with a row for each vehicle.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="rowOf">The draft's row for each node's number.</param>
/// <param name="draft">Has its rows, and takes the vehicles.</param>
internal sealed class VrplibVehicles(VrplibSections file, Dictionary<long, int> rowOf, InstanceDraft draft)
{
    private readonly int loads = 1 + draft.Rows.Max(row => row.Request.OtherDemands.Count);

    public void Read()
    {
        var stated = OfVehicles.Select(name => file[name]).OfType<VrplibKeyword>().ToList();
        if (draft.Depots > 1 && file[HomeDepots] is null)
        {
            throw file[Depots]!.Line.Error($"there is more than one depot, and no {HomeDepots} says where each vehicle starts.");
        }

        if (stated.Count == 0 && loads == 1 && file["CAPACITY"]?.Values(file.Numbers) is null or [_])
        {
            draft.Capacity = file["CAPACITY"]?.Values(file.Numbers)[0];
            return;
        }

        var sections = stated.FindAll(keyword => keyword.IsSection);
        var count = draft.Fleet ?? sections.Max(section => (int?)file.RowsOf(section.Name)!.Count)
            ?? draft.Rows.Count - draft.Depots;
        sections.ForEach(section => RequireRows(section, count));
        var kinds = sections.Count == 0 ? [Vehicle(1, count)] : Enumerable.Range(1, count).Select(vehicle => Vehicle(vehicle, 1));
        draft.Kinds = Joined(kinds);
    }

    /// <summary>Only neighbours become one kind, so that the vehicles keep their numbers.</summary>
    private static List<DraftKind> Joined(IEnumerable<DraftKind> vehicles)
    {
        var kinds = new List<DraftKind>();
        foreach (var vehicle in vehicles)
        {
            if (kinds is [.., var last] && AreAlike(last.Kind, vehicle.Kind))
            {
                kinds[^1] = last with { Kind = last.Kind with { Count = last.Kind.Count + 1 } };
            }
            else if (kinds.Count < FleetFaults.MostKinds)
            {
                kinds.Add(vehicle);
            }
            else
            {
                throw vehicle.Line.Error(Invariant(
                    $"there are more than {FleetFaults.MostKinds:N0} kinds of vehicle. List equal ones together."));
            }
        }

        return kinds;
    }

    private static bool AreAlike(VehicleKind one, VehicleKind other) =>
        one.OtherCapacities.SequenceEqual(other.OtherCapacities)
        && (one.AllowedCustomers ?? [-1]).SequenceEqual(other.AllowedCustomers ?? [-1])
        && one == other with
        {
            Count = one.Count,
            OtherCapacities = one.OtherCapacities,
            AllowedCustomers = one.AllowedCustomers,
        };

    private void RequireRows(VrplibKeyword section, int count)
    {
        var rows = file.RowsOf(section.Name)!;
        foreach (var (vehicle, row) in rows.Where(row => row.Key < 1 || row.Key > count))
        {
            throw row.Line.Error(Invariant($"there is no vehicle {vehicle}; they run from 1 to {count}."));
        }

        if (rows.Count < Math.Max(count, 1))
        {
            var missing = Enumerable.Range(1, rows.Count + 1).First(vehicle => !rows.ContainsKey(vehicle));
            throw section.Line.Error(Invariant($"{section.Name} has no row for vehicle {missing}."));
        }
    }

    private DraftKind Vehicle(int vehicle, int count)
    {
        var (line, capacities) = Values("CAPACITY", vehicle)
            ?? throw draft.File.Error($"it has no CAPACITY, and no {Capacities}.");
        if (capacities.Length != loads)
        {
            throw line.Error(
                Invariant($"each load needs one capacity: the demands have {loads}, and here there are {capacities.Length}."));
        }

        var start = file.RowsOf(HomeDepots)?[vehicle] is { } home ? Nodes(home, areDepots: true)[0] : 0;
        var allowed = file.RowsOf(AllowedClients)?[vehicle] is { } clients ? Nodes(clients, areDepots: false) : null;
        return new(line, Invariant($"vehicle {vehicle}"), new()
        {
            Count = count,
            Start = start,
            Capacity = capacities[0],
            OtherCapacities = [.. capacities.Skip(1).Cast<double?>()],
            MaxDuration = Value(MaxDuration, vehicle),
            MaxDistance = Value(MaxDistance, vehicle),
            FixedCost = Value(FixedCost, vehicle) ?? 0,
            DistanceCost = Value(DistanceCost, vehicle) ?? 1,
            TimeCost = Value(DurationCost, vehicle) ?? 0,
            AllowedCustomers = allowed?.Length == draft.Rows.Count - draft.Depots ? null : allowed,
            Reloads = Reloads(vehicle, start),
        });
    }

    private int Reloads(int vehicle, int start)
    {
        var most = Value(MaxReloads, vehicle);
        if (most is { } limit && !double.IsInteger(limit))
        {
            throw Values(MaxReloads, vehicle)!.Value.Line.Error(Invariant($"reloads are counted in whole numbers, not {limit}."));
        }

        if (file.RowsOf(ReloadDepots)?[vehicle] is not { } row)
        {
            return most > 0 ? throw Values(MaxReloads, vehicle)!.Value.Line.Error($"no {ReloadDepots} says where to reload.") : 0;
        }

        var depots = Nodes(row, areDepots: true);
        if (depots.Any(depot => depot != start))
        {
            throw row.Line.Refuse("this row", "reloading at another depot than the vehicle's own");
        }

        return depots.Length == 0 ? 0 : (int)Math.Min(most ?? int.MaxValue, int.MaxValue);
    }

    private int[] Nodes(TableRow row, bool areDepots)
    {
        return [.. row.Cells.Select(Node).Distinct().Order()];

        int Node(string cell) =>
            Numbers.Whole(cell) is { } number && rowOf.TryGetValue(number, out var node) && node < draft.Depots == areDepots
                ? node
                : throw row.Line.Error($"there is no {(areDepots ? "depot" : "customer")} with the number {Echo.Quote(cell)}.");
    }

    private double? Value(string name, int vehicle) => Values(name, vehicle) switch
    {
        null => null,
        (_, [>= 0 and var value]) => value,
        var (line, _) => throw line.Error($"{name} must be one number that is not negative."),
    };

    private (Line Line, double[] Values)? Values(string name, int vehicle)
    {
        if (file.RowsOf(name + Section)?[vehicle] is not { } row)
        {
            return file[name] is { } common ? (common.Line, common.Values(file.Numbers)) : null;
        }

        if (file[name] is { } both)
        {
            throw both.Line.Error($"there is both {name} and {name}{Section}. Remove one of the two.");
        }

        return (row.Line, Array.ConvertAll(row.Cells, cell => file.Numbers.Parse(cell, row.Line)));
    }
}
