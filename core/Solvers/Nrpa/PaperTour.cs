using System.Runtime.CompilerServices;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Nrpa;

/// <summary>The state on the paper's problem. Times, loads and lengths are added up as the checker adds them.</summary>
/// <remarks>
/// Where someone's only way home leads through others, a vehicle can end in a place with no way on. Its one move is then the
/// depot, at no length: the route ends at its last customer with a way home, and those after are left out.
/// </remarks>
internal sealed class PaperTour : Tour
{
    /// <summary>Spreads small numbers over all bits.</summary>
    private const ulong Odd = 0x9E3779B97F4A7C15;

    private readonly Instance instance;
    private readonly NestedSettings settings;
    private readonly Node[] nodes;
    private readonly double[] latestArrivals, prices;
    private readonly LegalCustomers scan;
    private readonly int[] legal, byLatestArrival;
    private readonly ulong[] legalSet;
    private readonly int fleet;
    private readonly bool mayBeLate, mayGoHomeEarly, hasTableForEachVehicle, mayBeCutBack;

    /// <summary>With the checker's tolerance.</summary>
    private readonly double capacity;

    private readonly double vehicleCost, lateCost, allPrices, allDemand;

    /// <summary>The least that a customer adds to its price by needing another vehicle, or else by being left out.</summary>
    private readonly double missCost;

    private Tally route, finished;

    /// <summary>The route as it would be, home again, if it ended at its last customer with a way home.</summary>
    private Tally endedRoute;

    /// <summary>Of the unserved customers, and of those on finished routes.</summary>
    private double pricesLeft, demandServed;

    /// <summary>In <see cref="byLatestArrival"/>, all before this place are served.</summary>
    private int mostUrgent;

    public PaperTour(PlainGnrpa algorithm)
        : base(algorithm)
    {
        instance = algorithm.Instance;
        settings = algorithm.Settings;
        nodes = [.. instance.Nodes];
        mayBeLate = settings.MayBeLate;
        mayGoHomeEarly = settings.EarlyReturn || mayBeLate;
        hasTableForEachVehicle = settings.MoveCode == MoveCode.ArcVehicle;
        var detours = instance.Detours is { AnyNeedsWayHome: true } ways ? ways : null;
        mayBeCutBack = detours is not null || (mayBeLate && instance.HasClosedArcs);
        latestArrivals = [.. nodes.Select((_, node) => LatestArrivalAt(node, detours))];
        byLatestArrival = [.. instance.CustomerNodes.OrderBy(customer => latestArrivals[customer])];
        double[] demands = [.. nodes.Select(node => node.Demand)];
        capacity = instance.Capacity + Layout.Tolerance;
        scan = new(instance.Arrays.Times, latestArrivals, demands, capacity);
        prices = CustomerPrices.Of(instance, latestArrivals, settings.UnvisitedCost);
        (vehicleCost, lateCost) = (settings.VehicleCost, settings.LateCost);
        (allPrices, allDemand) = (prices.Sum(), demands.Skip(1).Sum());
        missCost = Math.Min(vehicleCost, settings.UnvisitedCost - prices.Max());
        legal = new int[nodes.Length + LegalCustomers.Padding];
        legalSet = new ulong[UnservedBits.Length];
        fleet = instance.Fleet;
        Restart();
    }

    public override double Score
    {
        get
        {
            HasToldOfOthers = true;
            var unvisited = instance.Customers - finished.Customers;
            return settings.Score(unvisited, VehiclesHome, finished.Length) + lateCost * finished.Late;
        }
    }

    public override ulong? Key
    {
        [MethodImpl(Jit.Warm)]
        get
        {
            HasToldOfOthers = true;
            return HashOf(ServedHash, 2 * VehiclesHome + (Kept > 0 ? 1 : 0));
        }
    }

    /// <summary>A route of the best sequence is often driven out of its turn, or with a few others still unserved.</summary>
    public override ulong? Situation
    {
        [MethodImpl(Jit.Warm)]
        get
        {
            var vehicle = BiasMayGoByVehicle | hasTableForEachVehicle ? VehiclesHome + 1 : 0;
            return BiasMayGoByOthers | BiasMayRankMoves ? null : HashOf(0, vehicle);
        }
    }

    /// <summary>How many of the present route's customers it keeps if it ends now.</summary>
    private int Kept => mayBeCutBack ? endedRoute.Customers : route.Customers;

    [MethodImpl(Jit.Warm)]
    public override ReadOnlySpan<int> LegalMoves()
    {
        var count = FindCustomers() ? scan.List(legalSet, legal) : 0;
        if (MayGoHome(anyCustomer: count > 0))
        {
            legal[count++] = Depot;
            legalSet[0] |= 1UL << Depot;
        }

        return legal.AsSpan(0, count);
    }

    [MethodImpl(Jit.Warm)]
    public override ReadOnlySpan<ulong> LegalSet()
    {
        if (MayGoHome(anyCustomer: FindCustomers()))
        {
            legalSet[0] |= 1UL << Depot;
        }

        return legalSet;
    }

    [MethodImpl(Jit.Warm)]
    public override void Play(int move) => Make(move);

    [MethodImpl(Jit.Warm)]
    public override void PlayAll(ReadOnlySpan<int> moves)
    {
        foreach (var move in moves)
        {
            Make(move);
        }
    }

    [MethodImpl(Jit.Warm)]
    public override void Restart()
    {
        ServeNobody();
        VehiclesHome = mostUrgent = 0;
        finished = default;
        (pricesLeft, demandServed) = (allPrices, 0);
        StartRoute();
    }

    /// <summary>To what is spent it adds the prices of the unserved, and a vehicle if this one cannot serve them all.</summary>
    [MethodImpl(Jit.Warm)]
    public override bool MustExceed(double score)
    {
        HasToldOfOthers = true;
        var isOut = At != Depot;
        var spent = vehicleCost * (VehiclesHome + (isOut ? 1 : 0)) + lateCost * (finished.Late + route.Late)
            + finished.Length + route.Length;

        // The margin is for rounding.
        var headroom = score + 1e-10 * (score + allPrices) - spent - pricesLeft;
        if (headroom >= missCost || mayBeCutBack)
        {
            return false;
        }

        return headroom < 0 || (isOut ? MustMissSomeone() : finished.Customers < instance.Customers);
    }

    public override Solution RoutesOf(IEnumerable<int> moves)
    {
        var routes = new List<int[]>();
        var stops = new List<int>();
        Restart();
        foreach (var move in moves)
        {
            stops.Add(move);
            if (move == Depot)
            {
                routes.Add([.. stops.Take(Kept)]);
                stops.Clear();
            }

            Play(move);
        }

        return new(routes.Where(kept => kept.Length > 0));
    }

    [MethodImpl(Jit.Inline)]
    private void Make(int move)
    {
        if (move == Depot)
        {
            EndRoute();
            return;
        }

        ref readonly var node = ref nodes[move];
        var (distance, arrival) = ArcTo(move);
        Serve(move);
        (route.Length, route.Customers) = (route.Length + distance, route.Customers + 1);
        if (mayBeLate && arrival > node.Due + Layout.Tolerance)
        {
            route.Late++;
        }

        Time = double.MaxNative(arrival, node.Ready) + node.Service;
        Load += node.Demand;
        pricesLeft -= prices[move];
        StandAt(move);
        if (mayBeCutBack)
        {
            LookHome();
        }
    }

    [MethodImpl(Jit.Hot)]
    private void EndRoute()
    {
        LookHome();
        finished += endedRoute;
        demandServed += Load;
        VehiclesHome += Kept > 0 ? 1 : 0;
        StartRoute();
    }

    /// <summary>Writes their bits, and says whether there are any.</summary>
    [MethodImpl(Jit.Inline)]
    private bool FindCustomers()
    {
        HasToldOfOthers = true;
        if (VehiclesHome == fleet)
        {
            Array.Clear(legalSet);
            return false;
        }

        return scan.Find(this, legalSet);
    }

    [MethodImpl(Jit.Inline)]
    private bool MayGoHome(bool anyCustomer) => At != Depot && (!anyCustomer || (mayGoHomeEarly && Kept == route.Customers));

    /// <summary>Of the place, the time and the load, with a hash and a count.</summary>
    [MethodImpl(Jit.Inline)]
    private ulong HashOf(ulong hash, int count) =>
        Hashes.Mix(BitsOf(Time) ^ hash, BitsOf(Load) + (ulong)(At + (long)count * nodes.Length) * Odd);

    [MethodImpl(Jit.Inline)]
    private bool MustMissSomeone()
    {
        for (; mostUrgent < byLatestArrival.Length; mostUrgent++)
        {
            var customer = byLatestArrival[mostUrgent];
            if (IsUnserved(customer))
            {
                return Time > latestArrivals[customer] || allDemand * (1 - 1e-10) - demandServed > capacity;
            }
        }

        return false;
    }

    [MethodImpl(Jit.Inline)]
    private bool IsUnserved(int customer) => (UnservedBits[customer >> 6] >> customer & 1) != 0;

    [MethodImpl(Jit.Inline)]
    private static ulong BitsOf(double value) => BitConverter.DoubleToUInt64Bits(value);

    private double LatestArrivalAt(int node, QuickestWays? detours) => mayBeLate
        ? double.MaxValue
        : Math.Max(LatestArrival.At(instance, node), detours?.LatestArrival(node) ?? -1);

    [MethodImpl(Jit.Hot)]
    private void LookHome()
    {
        var (distance, arrival) = ArcTo(Depot);
        var isLate = arrival > nodes[Depot].Due + Layout.Tolerance;
        var hasWayHome = distance != Arcs.Closed && (!isLate || mayBeLate);
        Home = hasWayHome ? Depot : At;
        if (hasWayHome)
        {
            endedRoute = route + new Tally(distance, Customers: 0, Late: isLate ? 1 : 0);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void StartRoute()
    {
        Time = nodes[Depot].Ready;
        Load = 0;
        Table = hasTableForEachVehicle ? VehiclesHome : 0;
        route = endedRoute = default;
        Home = Depot;
        StandAt(Depot);
    }

    private record struct Tally(double Length, int Customers, int Late)
    {
        [MethodImpl(Jit.Inline)]
        public static Tally operator +(Tally one, Tally other) =>
            new(one.Length + other.Length, one.Customers + other.Customers, one.Late + other.Late);
    }
}
