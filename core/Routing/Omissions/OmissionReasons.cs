namespace GnrpaCluster.Routing.Omissions;

/// <summary>Tries a customer at every place in a solution, and puts in words why it is in none.</summary>
internal sealed class OmissionReasons
{
    /// <summary>
    /// Trying all who are left out at all places takes the product of their numbers. This is enough for 5,000 customers.
    /// </summary>
    private const int MostPlacesTried = 7_000_000;

    private readonly Instance instance;

    /// <summary>The routes, then one unused vehicle of each kind that has any. Those have no route.</summary>
    private readonly List<(Insertions Insertions, DrivenRoute? Route)> vehicles;

    /// <summary>A vehicle of each kind with nothing else to do, whether or not there is one.</summary>
    private readonly List<Insertions> idle;

    private readonly Dictionary<Booking, string> reasons = [];
    private readonly int places;
    private readonly double mostRoom;
    private long placesTried;

    public OmissionReasons(Instance instance, Solution solution)
    {
        this.instance = instance;
        var routes = DrivenRoute.In(instance, solution);
        idle = [.. instance.Kinds.Select(kind => new Insertions(instance, kind, []))];
        var unused = idle.Where(one => routes.Count(route => ReferenceEquals(route.Kind, one.Kind)) < one.Kind.Count);
        vehicles =
        [
            .. routes.Select(route => (new Insertions(instance, route.Kind, route.Stops), route)),
            .. unused.Select(one => (one, (DrivenRoute?)null)),
        ];
        places = routes.Sum(route => route.Stops.Count);
        mostRoom = vehicles.Max(one => one.Insertions.RoomAtStart);
    }

    private Legend Legend => instance.Legend;

    public string For(int customer)
    {
        var booking = Booking.Of(instance, customer);
        if (!reasons.TryGetValue(booking, out var reason))
        {
            reasons[booking] = reason = Why(booking);
        }

        return reason;
    }

    private static string It(Booking booking) => booking.Delivery is null ? "it" : "its shipment";

    private string Why(Booking booking)
    {
        var able = idle.FindAll(one => MayServe(one.Kind, booking));
        if (able.Count == 0)
        {
            return Unqualified(booking);
        }

        var blocks = new SortedSet<Obstacle>();
        if (instance.Features == Features.None && instance.Nodes[booking.First].Demand > mostRoom + Checker.Tolerance)
        {
            blocks.Add(Obstacle.Room);
        }
        else if ((placesTried += places) <= MostPlacesTried && Cheapest(booking, blocks) is var (route, cost))
        {
            return Passed(booking, route, cost);
        }

        var qualified = able.Count < idle.Count ? "qualified vehicle" : "vehicle";
        var shift = able.Count < idle.Count ? $"shift of a {qualified}" : "shift";
        return able.Max(one => one.Try(booking, one.For(booking).Single()).Obstacle) switch
        {
            Obstacle.None or Obstacle.Way when blocks.Count == 0 =>
                (vehicles.Exists(one => one.Route is null) ? "" : "every vehicle is in use, and ")
                + "too many are left out to try each in every route",
            Obstacle.None => $"the fleet is full: {Blocked(booking, qualified, blocks)}",
            Obstacle.Room => $"no {qualified} holds its load, even when empty",
            Obstacle.Time => $"no {shift} reaches {Windows(booking)} and ends in time, going straight there",
            Obstacle.Limit =>
                $"a route for {It(booking)} alone is over the limit on {Limits()} of every {qualified} that could make it",
            _ => Blocked(booking, qualified, blocks),
        };
    }

    private bool MayServe(VehicleKind kind, Booking booking) => booking.Nodes.All(node => instance.MayServe(kind, node));

    /// <summary>Where the booking adds least, and what; null if it fits nowhere. What rules places out joins the set.</summary>
    private (DrivenRoute? Route, double Cost)? Cheapest(Booking booking, SortedSet<Obstacle> blocks)
    {
        var hopeful = new List<((int Vehicle, Insertion Insertion), double)>();
        foreach (var (vehicle, (insertions, _)) in vehicles.Index().Where(one => MayServe(one.Item.Insertions.Kind, booking)))
        {
            foreach (var insertion in insertions.For(booking))
            {
                if (insertion.Obstacle == Obstacle.None)
                {
                    hopeful.Add(((vehicle, insertion), insertion.LeastCost));
                }
                else
                {
                    blocks.Add(insertion.Obstacle);
                }
            }
        }

        (DrivenRoute? Route, double Cost)? best = null;
        var queue = new PriorityQueue<(int Vehicle, Insertion Insertion), double>(hopeful);
        while (queue.TryDequeue(out var place, out var leastCost)
            && (best is null || leastCost < best.Value.Cost - Checker.Tolerance))
        {
            var (insertions, route) = vehicles[place.Vehicle];
            var (obstacle, cost) = insertions.Try(booking, place.Insertion);
            if (obstacle != Obstacle.None)
            {
                blocks.Add(obstacle);
            }
            else if (best is null || cost < best.Value.Cost)
            {
                best = (route, cost);
            }
        }

        return best;
    }

    private string Unqualified(Booking booking)
    {
        var skills = booking.Nodes.SelectMany(node => instance.Requests[node].Skills).Distinct().ToList();
        if (instance.Kinds.Any(kind => skills.All(kind.Skills.Contains)))
        {
            return $"no vehicle{(skills.Count > 0 ? " with the skills" : "")} is allowed to serve {It(booking)}";
        }

        return skills.Except(instance.Kinds.SelectMany(kind => kind.Skills)).FirstOrDefault() is { } unknown
            ? $"no vehicle has the skill {Echo.Quote(unknown)}"
            : $"no vehicle has the skills {string.Join(" and ", skills.Select(skill => Echo.Quote(skill)))} together";
    }

    /// <summary>The booking fits, and adds this to the cost.</summary>
    private string Passed(Booking booking, DrivenRoute? route, double cost)
    {
        var prize = booking.Nodes.Sum(node => instance.Requests[node].Prize);
        if (instance.Requests[booking.First].Prize is not null && prize <= cost + Checker.Tolerance)
        {
            return Invariant($"the prize does not pay: it is {prize:G10}, ")
                + Invariant($"and the cheapest way to serve {It(booking)} adds {cost:0.00}");
        }

        if (route is null)
        {
            return $"an unused vehicle could serve {It(booking)}, but the search did not send one";
        }

        var vehicle = route.Name is { } name ? Echo.Printable(name, 40) : Invariant($"vehicle {route.Vehicle}");
        return $"{vehicle} has room and time for {It(booking)}, but the search did not add it";
    }

    /// <summary>Names the last of the rules that, one after the other, leave no place.</summary>
    private string Blocked(Booking booking, string vehicle, SortedSet<Obstacle> blocks)
    {
        var withRoom = blocks.Contains(Obstacle.Room) ? $"{vehicle} with room for it" : vehicle;
        return blocks.Max switch
        {
            Obstacle.Room when instance.Features == Features.None => NoRoom(booking.First),
            Obstacle.Room => $"no {vehicle} has room for its load",
            Obstacle.Way => $"every {withRoom} would need a way that is closed",
            Obstacle.Time => $"no {withRoom} can be there {Between(booking)} and keep its other times",
            _ => $"every {vehicle} with room and time for it would pass its limit on {Limits()}",
        };
    }

    private string NoRoom(int customer)
    {
        var room = Math.Round(Math.Max(0, mostRoom), 6);
        return Invariant($"it needs {instance.Nodes[customer].Demand:G10}, and no vehicle has room for more than {room:G10}");
    }

    private string Limits() => (instance.Features & (Features.DurationLimits | Features.DistanceLimits)) switch
    {
        Features.DurationLimits => "duration",
        Features.DistanceLimits => "distance",
        _ => "duration or distance",
    };

    private string Between(Booking booking) => booking.Delivery is null && !Legend.LacksWindows
        ? $"between {Window(booking.First, "and")}{Release(booking)}"
        : $"in time for {It(booking)}{Release(booking)}";

    private string Windows(Booking booking) => booking.Delivery switch
    {
        _ when Legend.LacksWindows => It(booking),
        { } delivery => $"its shipment's windows ({Window(booking.First, "to")}, then {Window(delivery, "to")})",
        null => $"its window ({Window(booking.First, "to")})",
    } + Release(booking);

    private string Window(int node, string word) =>
        $"{Legend.Time(instance.Nodes[node].Ready)} {word} {Legend.Time(instance.Nodes[node].Due)}";

    private string Release(Booking booking) => booking.Nodes.Max(node => instance.Requests[node].Release) is > 0 and var time
        ? $" after its release at {Legend.Time(time)}"
        : "";
}
