using System.Runtime.CompilerServices;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Nrpa;

/// <summary>
/// The state on a real fleet. Before each route, a move chooses its kind of vehicle, or declines all who are left. A route may
/// end or reload once no new customer who must be served can follow.
/// </summary>
internal sealed class FleetTour : Tour
{
    private readonly Instance instance;
    private readonly NestedSettings settings;
    private readonly GrowingRoute route;
    private readonly Node[] nodes;
    private readonly Request[] requests;
    private readonly int[] legal;

    /// <summary>The further moves. Kind k is chosen by the move <c>firstKind + k</c>.</summary>
    private readonly int reload, decline, firstKind;

    /// <summary>By kind: how many have a route.</summary>
    private readonly int[] used;

    /// <summary>By node: whether a route that has ended serves it.</summary>
    private readonly bool[] isServed;

    private int kind;
    private bool isOut, hasDeclined;
    private double cost;

    /// <summary>The driving and service since the vehicle left a depot. A release time puts all of that off.</summary>
    private double tripWork;

    /// <summary>Hashes of the kinds that have a route, in any order, and of the present route's moves.</summary>
    private ulong usedHash, routeHash;

    public FleetTour(PlainGnrpa algorithm)
        : base(algorithm)
    {
        instance = algorithm.Instance;
        settings = algorithm.Settings;
        route = new(instance, new(instance));
        nodes = [.. instance.Nodes];
        requests = [.. instance.Requests];
        legal = new int[nodes.Length + 2 + instance.Kinds.Count];
        (reload, decline, firstKind) = (nodes.Length, nodes.Length + 1, nodes.Length + 2);
        used = new int[instance.Kinds.Count];
        isServed = new bool[nodes.Length];
        Restart();
    }

    public override double Score
    {
        get
        {
            var (unvisited, prizes) = (0, 0.0);
            for (var customer = instance.Depots; customer < nodes.Length; customer++)
            {
                if (!isServed[customer])
                {
                    unvisited += requests[customer].Prize is null ? 1 : 0;
                    prizes += requests[customer].Prize ?? 0;
                }
            }

            return settings.Score(unvisited, VehiclesHome, cost + prizes);
        }
    }

    public override ulong? Key => Hashes.Mix(ServedHash + usedHash, routeHash);

    public override ReadOnlySpan<int> LegalMoves() => legal.AsSpan(0, hasDeclined ? 0 : isOut ? FindStops() : FindKinds());

    [MethodImpl(Jit.Warm)]
    public override void Play(int move)
    {
        routeHash = move == Depot ? 0 : Hashes.Mix(routeHash, (uint)move);
        if (move >= firstKind)
        {
            BeginRoute(move - firstKind);
        }
        else if (move == decline)
        {
            hasDeclined = true;
        }
        else if (move == reload)
        {
            route.Reload();
            BeginTrip(ArrivalAt(reload));
        }
        else if (move == Depot)
        {
            EndRoute();
        }
        else
        {
            Visit(move);
        }
    }

    public override void Restart()
    {
        ServeNobody();
        Array.Clear(used);
        Array.Clear(isServed);
        VehiclesHome = 0;
        cost = 0;
        usedHash = routeHash = 0;
        isOut = hasDeclined = false;
    }

    public override Solution RoutesOf(IEnumerable<int> moves)
    {
        var routes = new SortedList<int, int[]>();
        Restart();
        foreach (var move in moves)
        {
            if (move == Depot && !route.Kept.IsEmpty)
            {
                routes.Add(Codes.FirstVehicleOf(kind) + used[kind], [.. route.Kept]);
            }

            Play(move);
        }

        return new(routes.Values, used.Length > 1 ? routes.Keys : null);
    }

    private protected override int FurtherCode(int move) =>
        move == reload ? Codes.OfReload(kind, At)
        : move == decline ? Codes.OfDecline(VehiclesHome)
        : Codes.OfStart(VehiclesHome, move - firstKind);

    /// <summary>Whether a route must go on while it could go to this customer.</summary>
    private bool IsPressing(int customer) => requests[customer].Prize is null && !route.HasOnBoard(customer);

    /// <summary>The kinds that have a vehicle left and could serve someone.</summary>
    [MethodImpl(Jit.Warm)]
    private int FindKinds()
    {
        var count = 0;
        var mustGoOn = false;
        for (var next = 0; next < used.Length; next++)
        {
            if (used[next] == instance.Kinds[next].Count)
            {
                continue;
            }

            route.Begin(next);
            var servesPressing = CanVisitAny(pressing: true);
            if (servesPressing || CanVisitAny(pressing: false))
            {
                legal[count++] = firstKind + next;
                mustGoOn |= servesPressing;
            }
        }

        if (count > 0 && !mustGoOn)
        {
            legal[count++] = decline;
        }

        return count;
    }

    /// <summary>The customers who could come next, then the end and a reload if they are legal.</summary>
    [MethodImpl(Jit.Warm)]
    private int FindStops()
    {
        var count = 0;
        var mustGoOn = false;
        foreach (var customer in Unserved)
        {
            if (route.CanVisit(customer))
            {
                legal[count++] = customer;
                mustGoOn |= IsPressing(customer);
            }
        }

        if (At < instance.Depots || (mustGoOn && !settings.EarlyReturn))
        {
            return count;
        }

        var canReload = route.HasReloadsLeft && CanVisitAnyAfterReload();
        if (route.CanEnd || (count == 0 && !canReload))
        {
            legal[count++] = Depot;
        }

        if (canReload)
        {
            legal[count++] = reload;
        }

        return count;
    }

    private bool CanVisitAny(bool pressing)
    {
        foreach (var customer in Unserved)
        {
            if (IsPressing(customer) == pressing && route.CanVisit(customer))
            {
                return true;
            }
        }

        return false;
    }

    private bool CanVisitAnyAfterReload()
    {
        foreach (var customer in Unserved)
        {
            if (route.CanVisitAfterReload(customer))
            {
                return true;
            }
        }

        return false;
    }

    private void BeginRoute(int chosen)
    {
        kind = chosen;
        Kind = instance.Kinds[kind];
        Table = Codes.FirstTableOf(kind) + (settings.MoveCode == MoveCode.ArcVehicle ? used[kind] : 0);
        isOut = true;
        route.Begin(kind);
        BeginTrip(route.Vehicle.Opens);
    }

    private void BeginTrip(double time)
    {
        Time = time;
        Load = tripWork = 0;
        GoTo(Kind.Start);
    }

    private void Visit(int customer)
    {
        var node = nodes[customer];
        route.Visit(customer);
        Serve(customer);
        tripWork += TravelTimeTo(customer) + node.Service;
        Time = Math.Max(Math.Max(ArrivalAt(customer), node.Ready) + node.Service, requests[customer].Release + tripWork);
        Load += node.Demand;
        GoTo(customer);
    }

    private void EndRoute()
    {
        isOut = false;
        if (route.Kept.IsEmpty)
        {
            return;
        }

        foreach (var node in route.Kept)
        {
            isServed[node] = true;
        }

        cost += route.Cost;
        used[kind]++;
        usedHash += Hashes.Mix(1, (uint)kind);
        VehiclesHome++;
    }

    /// <summary>The end of an open route, and of one that is cut back, has no length.</summary>
    private void GoTo(int node)
    {
        StandAt(node);
        Home = route.CanEnd && node >= instance.Depots ? route.Vehicle.Home ?? node : node;
    }
}
