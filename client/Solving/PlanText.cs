using GnrpaCluster.Routing;

namespace GnrpaCluster.Client.Solving;

/// <summary>
/// A plan in the terminal. <c>check</c> reads all of it back, so no line starts with a name, which might look like a route.
/// </summary>
internal static class PlanText
{
    private const int LongestName = 40, MostExplained = 10;

    /// <summary>Each vehicle's stops by name, for an instance that has names.</summary>
    public static void WriteTimetables(this TextWriter output, DriverPlan plan)
    {
        if (!plan.Instance.HasNames)
        {
            return;
        }

        var nameWidth = Enumerable.Range(0, plan.Instance.Nodes.Count).Max(node => Name(plan, node).Length);
        foreach (var (index, trip) in plan.Trips.Index())
        {
            output.WriteLine(Heading(plan, plan.Routes[index], trip));
            var starts = trip.Calls.Select((visit, stop) => plan.HasTimes ? plan.Units.Time(visit.Start) : $"{stop}.").ToList();
            var startWidth = starts.Max(start => start.Length);
            foreach (var (stop, visit) in trip.Calls.Index())
            {
                var window = plan.WindowOf(visit.Node) is { } span ? $"window {span}" : null;
                var task = plan.HasFleet && plan.TaskAt(trip, stop) is { } text ? Terminal.Printable(text) : null;
                var remarks = string.Join(", ", new[] { task, window, plan.WaitAt(visit) }.OfType<string>());
                var name = Name(plan, visit.Node).PadRight(nameWidth);
                output.WriteLine($"  {starts[stop].PadLeft(startWidth)}  {name}  {remarks}".TrimEnd());
            }

            output.WriteLine();
        }
    }

    /// <summary>Driving, waiting and duty, for a real day. A benchmark has neither names nor clock times.</summary>
    public static void SumUpTimes(this TextWriter output, DriverPlan plan)
    {
        if (plan.HasTimes && (plan.Instance.HasNames || plan.Instance.Legend.HasClockTimes))
        {
            Array.ForEach(plan.Hours(plan.Trips), total => output.Fact(total.Name, total.Value));
        }
    }

    public static void ExplainLeftOut(this TextWriter output, DriverPlan plan)
    {
        foreach (var omission in Omission.In(plan.Instance, plan.Solution).Take(MostExplained + 1).Index())
        {
            output.WriteLine(omission.Index < MostExplained
                ? $"  {plan.Instance.Legend.Who(omission.Item.Customer)}: {omission.Item.Reason}"
                : "  For the others' reasons, give --output plan.html.");
        }
    }

    private static string Heading(DriverPlan plan, DrivenRoute route, Timetable trip)
    {
        var name = route.Name is { } given ? $" ({Echo.Printable(given, LongestName)})" : "";
        var cost = plan.Instance.HasCosts ? $", cost {trip.Cost:F2}" : "";
        return $"Vehicle {route.Vehicle}{name}, {Prose.Count(trip.Customers, "stop")}, "
            + $"distance {plan.Units.Distance(trip.Distance)}{cost}";
    }

    private static string Name(DriverPlan plan, int node) => Echo.Printable(plan.NameOf(node), LongestName);
}
