using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Client;

/// <summary>A solution for those who drive it: a row for each stop, in the units of the instance's file.</summary>
internal sealed class DriverPlan(Instance instance, Solution solution)
{
    /// <summary>Each vehicle's visits, from the depot to the depot.</summary>
    public List<List<Visit>> Trips { get; } =
        [.. solution.Routes.Where(route => route.Count > 0).Select(route => Timetable.Of(instance, route))];

    public IEnumerable<int> LeftOut => Enumerable.Range(1, instance.Customers).Except(solution.Routes.SelectMany(route => route));

    /// <summary>Sums of decimals end in noise, which nobody should have to read.</summary>
    public static double Tidy(double value) => Math.Round(value, 6);

    /// <summary>The columns of a stop, by name. One that is left out has no vehicle and no times.</summary>
    public List<(string Name, object? Value)> Fields(int node, int? vehicle = null, int? stop = null)
    {
        var legend = instance.Legend;
        var values = instance.Nodes[node];
        var visit = vehicle is null ? (Visit?)null : Trips[vehicle.Value - 1][stop!.Value];
        var isHome = node == 0 && stop > 0;
        return
        [
            ("vehicle", vehicle),
            ("stop", stop),
            ("customer", node),
            ("name", legend.NameOf(node) ?? (node == 0 ? "Depot" : $"Customer {node}")),
            ("arrival", stop == 0 ? null : Time(visit?.Arrival)),
            ("start", node == 0 ? null : Time(visit?.Start)),
            ("departure", isHome ? null : Time(visit?.Departure)),
            ("load", visit is { Load: var load } ? Tidy(load) : null),
            ("demand", values.Demand),
            ("ready", legend.LacksWindows ? null : Time(values.Ready)),
            ("due", legend.LacksWindows ? null : Time(values.Due)),
            ("distance", visit is { Distance: var distance } ? Tidy(distance) : null),
            .. legend.Ids is { } ids ? [("id", ids[node])] : Array.Empty<(string, object?)>(),
        ];
    }

    /// <summary>A time of day as text, and any other time as a number.</summary>
    public object? Time(double? time) =>
        time is not { } value ? null : instance.Legend.HasClockTimes ? instance.Legend.Time(value) : Tidy(value);

    public string ToCsv()
    {
        var rows = Trips.SelectMany((trip, index) => trip.Select((visit, stop) => Row(visit.Node, index + 1, stop)))
            .Concat(LeftOut.Select(customer => Row(customer, null, null))).ToList();
        using var text = new StringWriter();
        Csv.WriteRow(text, rows[0].Select(field => field.Name));
        rows.ForEach(row => Csv.WriteRow(text, row.Select(field => field.Value)));

        // Without the mark, Excel garbles every letter that is not ASCII.
        return (System.Text.Ascii.IsValid(text.ToString()) ? "" : "\uFEFF") + text;
    }

    private List<(string Name, object? Value)> Row(int node, int? vehicle, int? stop)
    {
        var fields = Fields(node, vehicle, stop);
        return instance.Coordinates?[node] is not { } point ? fields
            : instance.IsGeographic ? [.. fields, ("lat", point.Y), ("lon", point.X)]
            : [.. fields, ("x", point.X), ("y", point.Y)];
    }
}
