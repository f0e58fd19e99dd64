namespace GnrpaCluster.Routing;

/// <summary>A vehicle at a node.</summary>
/// <param name="Node">0 for the depot.</param>
/// <param name="Arrival">When it gets there.</param>
/// <param name="Start">When service starts, after any waiting.</param>
/// <param name="Departure">When it leaves.</param>
/// <param name="Load">What it has on board as it leaves.</param>
/// <param name="Distance">How far it has come from the depot.</param>
internal readonly record struct Visit(int Node, double Arrival, double Start, double Departure, double Load, double Distance);

/// <summary>When a vehicle is where, if it leaves as the depot opens and waits only for windows.</summary>
internal static class Timetable
{
    /// <summary>The depot, the route's customers, and the depot again.</summary>
    public static List<Visit> Of(Instance instance, IReadOnlyList<int> route)
    {
        // Summed from the end, so that the vehicle comes home with exactly nothing.
        var loads = new double[route.Count + 2];
        for (var index = route.Count - 1; index >= 0; index--)
        {
            loads[index] = loads[index + 1] + instance.Nodes[route[index]].Demand;
        }

        var opens = instance.Nodes[0].Ready;
        List<Visit> visits = [new(0, opens, opens, opens, loads[0], 0)];
        foreach (var next in route.Append(0))
        {
            var last = visits[^1];
            var arrival = last.Departure + instance.TravelTime(last.Node, next);
            var start = Math.Max(arrival, instance.Nodes[next].Ready);
            var departure = next == 0 ? start : start + instance.Nodes[next].Service;
            var distance = last.Distance + instance.Distance(last.Node, next);
            visits.Add(new(next, arrival, start, departure, loads[visits.Count], distance));
        }

        return visits;
    }
}
