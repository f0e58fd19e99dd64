namespace GnrpaCluster.Routing;

/// <summary>A route's rules, as the <see cref="Checker"/> holds one route to them.</summary>
/// <param name="instance">The problem.</param>
/// <param name="kind">The route's vehicle.</param>
/// <param name="number">What messages call the route.</param>
/// <param name="violations">Takes what is wrong.</param>
internal sealed class RouteCheck(Instance instance, VehicleKind kind, int number, List<Violation> violations)
{
    private const double Tolerance = Checker.Tolerance;

    private Legend Legend => instance.Legend;

    private string Minutes => Legend.HasClockTimes ? " minutes" : "";

    /// <summary>Judges the route, marks its customers as served if asked, and returns a timetable that gives its cost.</summary>
    public Timetable Drive(IReadOnlyList<int> stated, bool[]? served = null)
    {
        foreach (var unknown in stated.Where(node => !IsKnown(node)))
        {
            Add(ViolationKind.UnknownCustomer, unknown, 0,
                $"there is no customer {unknown}; they run from {instance.Depots} to {instance.Nodes.Count - 1}");
        }

        var route = stated.Where(IsKnown).ToList();
        var earliest = Timetable.Earliest(instance, route, kind);
        JudgeVisits(earliest, served);
        JudgeLoads(route);
        JudgeShipments(route);
        var trip = kind is { MaxDuration: null, TimeCost: 0 } ? earliest : earliest.Shortest();
        JudgeLimits(trip, trip.Reloads);
        return trip;
    }

    private bool IsKnown(int node) => instance.IsCustomer(node) || (node == kind.Start && kind.Reloads > 0);

    private void JudgeVisits(Timetable trip, bool[]? served)
    {
        if (trip.Leaves > trip.Due(0) + Tolerance)
        {
            var (leaves, closes) = (trip.Leaves, trip.Due(0));
            Add(ViolationKind.Late, kind.Start, leaves - closes,
                $"it cannot leave until {Legend.Time(leaves)}, and {Legend.Who(kind.Start)} closes at {Legend.Time(closes)}");
        }

        for (var stop = 1; stop < trip.Visits.Count; stop++)
        {
            var from = trip.Visits[stop - 1].Node;
            var node = trip.Visits[stop].Node;
            if (stop <= trip.Stops && instance.IsCustomer(node))
            {
                JudgeCustomer(node, served);
            }

            if (instance.Distance(from, node) == Arcs.Closed)
            {
                Add(ViolationKind.ClosedArc, node, 0, $"there is no way from {Legend.Who(from)} to {Legend.Who(node)}");
            }

            JudgeTime(trip, stop);
        }
    }

    private void JudgeCustomer(int customer, bool[]? served)
    {
        if (served?[customer] == true)
        {
            Add(ViolationKind.Repeated, customer, 0, $"{Legend.Who(customer)} is visited again");
        }

        served?[customer] = true;
        if (!instance.MayServe(kind, customer))
        {
            var lacking = instance.Requests[customer].Skills.Except(kind.Skills).Select(skill => Echo.Quote(skill)).ToList();
            var why = lacking.Count > 0 ? $": it lacks {string.Join(", ", lacking)}" : "";
            Add(ViolationKind.NotAllowed, customer, 0, $"its vehicle may not serve {Legend.Who(customer)}{why}");
        }
    }

    private void JudgeTime(Timetable trip, int stop)
    {
        var visit = trip.Visits[stop];
        var due = trip.Due(stop);
        var delay = visit.Start - due;
        if (visit.Start <= due + Tolerance)
        {
            return;
        }

        var endsShift = stop > trip.Stops && due == kind.Due;
        var what = endsShift ? "it ends" : visit.Waiting > 0 ? "it can reload" : $"it reaches {Legend.Who(visit.Node)}";
        var limit = endsShift ? "its shift does" : visit.Waiting > 0 ? "the depot closes" : "it is due";
        Add(ViolationKind.Late, visit.Node, delay,
            $"{what} at {Legend.Time(visit.Start)}, which is {delay:G6}{Minutes} after {limit} ({Legend.Time(due)})");
    }

    private void JudgeLoads(List<int> route)
    {
        for (var load = 0; load < instance.Loads; load++)
        {
            var most = Cargo.Along(instance, route, load).Max();
            var capacity = kind.CapacityOf(load);
            if (most > capacity + Tolerance)
            {
                var which = instance.Loads > 1 ? $" of {Legend.Load(load)}" : "";
                Add(ViolationKind.Overloaded, null, most - capacity,
                    $"it carries {most:G10}{which}, which is {most - capacity:G6} over the capacity of {capacity:G10}");
            }
        }
    }

    private void JudgeShipments(List<int> route)
    {
        foreach (var (stop, node) in route.Index())
        {
            if (instance.Requests[node] is not { Partner: { } partner } request)
            {
                continue;
            }

            var partnersStop = route.IndexOf(partner);
            if (partnersStop < 0)
            {
                Add(ViolationKind.BrokenShipment, node, 0,
                    $"it visits {Legend.Who(node)}, but not {Legend.Who(partner)}, the other end of that shipment");
            }
            else if (request.IsPickup && partnersStop < stop)
            {
                Add(ViolationKind.BrokenShipment, node, 0,
                    $"it delivers to {Legend.Who(partner)} before it picks that shipment up at {Legend.Who(node)}");
            }
        }
    }

    private void JudgeLimits(Timetable trip, int reloads)
    {
        // A duration is the difference of two clock readings, each of which was rounded at every stop.
        var clockError = 1e-15 * trip.Visits.Count * trip.Returns;
        if (trip.Duty - kind.MaxDuration is { } longer && longer > Tolerance + clockError)
        {
            Add(ViolationKind.TooLong, null, longer,
                $"it takes {trip.Duty:G10}{Minutes}, which is {longer:G6} over the limit of {kind.MaxDuration:G10}");
        }

        if (trip.Distance > kind.MaxDistance + Tolerance && trip.Distance - kind.MaxDistance is { } farther)
        {
            Add(ViolationKind.TooFar, null, farther,
                $"it drives {trip.Distance:G10}, which is {farther:G6} over the limit of {kind.MaxDistance:G10}");
        }

        if (reloads > kind.Reloads)
        {
            Add(ViolationKind.TooManyReloads, null, reloads - kind.Reloads,
                $"it reloads {reloads} times, and may {kind.Reloads}");
        }
    }

    private void Add(ViolationKind violation, int? customer, double amount, FormattableString text) =>
        violations.Add(new(violation, number, customer, amount, Invariant($"route {number}: {Invariant(text)}")));
}
