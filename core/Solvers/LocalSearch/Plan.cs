using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>
/// Routes being worked on, and the customers absent from them. Each arc driven has a slot: the arc out of a customer has
/// the customer's number, and the first arc of a route has <see cref="StartOf"/>. So a column of the matrix lines up with
/// the slots, and every place for a customer can be tested with vectors.
/// </summary>
internal sealed unsafe class Plan
{
    private const int Alignment = 64;

    private readonly Network network;

    /// <summary>Pinned, and holds every array below, so that a plan is copied in one move.</summary>
    private readonly byte[] block;
    private readonly int bytes;

    public Plan(Network network)
    {
        this.network = network;
        var routes = Network.Padded(network.Fleet);
        var slots = network.Width + routes;
        var timeSlots = network.Instance.HasOwnTimes ? slots : 0;
        bytes = sizeof(double) * (3 * slots + timeSlots + 2 * routes)
            + sizeof(short) * (3 * slots + routes + network.Width);
        block = GC.AllocateArray<byte>(bytes + Alignment, pinned: true);
        Departure =
            (double*)(((nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(block)) + Alignment - 1) & -Alignment);
        Deadline = Departure + slots;
        Arc = Deadline + slots;
        Travel = Arc + timeSlots;
        Load = Travel + slots;
        Length = Load + routes;
        Next = (short*)(Length + routes);
        Previous = Next + slots;
        RouteOf = Previous + slots;
        Size = RouteOf + slots;
        Absent = Size + routes;
        new Span<double>(Departure, slots).Fill(double.PositiveInfinity);
        for (var customer = 1; customer <= network.Customers; customer++)
        {
            RouteOf[customer] = -1;
            Absent[AbsentCount++] = (short)customer;
        }
    }

    /// <summary>By slot: when the vehicle sets out on the arc. Infinite for a slot that is not in use.</summary>
    public double* Departure { get; }

    /// <summary>By slot: the latest arrival at the arc's end that keeps the rest of the route on time.</summary>
    public double* Deadline { get; }

    /// <summary>By slot: the arc's length.</summary>
    public double* Arc { get; }

    /// <summary>By slot: the arc's travel time. Where times are distances, this is <see cref="Arc"/> itself.</summary>
    public double* Travel { get; }

    /// <summary>By slot: the node at the arc's end.</summary>
    public short* Next { get; }

    /// <summary>By customer: the slot of the arc that leads to it.</summary>
    public short* Previous { get; }

    /// <summary>By slot: its route, or -1 for a customer in none.</summary>
    public short* RouteOf { get; }

    /// <summary>By route: its demand.</summary>
    public double* Load { get; }

    /// <summary>By route: its customers. Unused routes, of size 0, may lie between the others.</summary>
    public short* Size { get; }

    /// <summary>The customers in no route.</summary>
    public short* Absent { get; }

    public int AbsentCount { get; set; }

    /// <summary>One past the last route that has been used.</summary>
    public int Routes { get; private set; }

    public int Vehicles { get; private set; }

    /// <summary>Kept by differences, and exact after <see cref="Total"/>.</summary>
    public double Distance { get; private set; }

    private double* Length { get; }

    public int StartOf(int route) => network.Width + route;

    public double Score(SolverSettings settings) => settings.Score(AbsentCount, Vehicles, Distance);

    public void CopyFrom(Plan other)
    {
        Buffer.MemoryCopy(other.Departure, Departure, bytes, bytes);
        AbsentCount = other.AbsentCount;
        Routes = other.Routes;
        Vehicles = other.Vehicles;
        Distance = other.Distance;
    }

    /// <summary>Writes a route's customers in order, and returns the part written.</summary>
    public Span<short> Read(int route, Span<short> customers)
    {
        var count = 0;
        for (var at = Next[StartOf(route)]; at != 0; at = Next[at])
        {
            customers[count++] = at;
        }

        return customers[..count];
    }

    /// <summary>Marks a customer as in no route. Its route must then be written without it.</summary>
    public void Release(int customer)
    {
        RouteOf[customer] = -1;
        Departure[customer] = double.PositiveInfinity;
    }

    /// <summary>
    /// Sets a route's customers, and returns whether it is legal, by the checker's own sums in the checker's order.
    /// </summary>
    public bool Write(int route, ReadOnlySpan<short> customers)
    {
        var nodes = network.Nodes;
        int slot = StartOf(route), at = 0;
        double time = nodes[0].Ready, load = 0, length = 0;
        var late = false;
        RouteOf[slot] = (short)route;
        foreach (var customer in customers)
        {
            ref readonly var node = ref nodes[customer];
            var arc = network.Arc(at, customer);
            var travel = network.Time(at, customer);
            Departure[slot] = time;
            Arc[slot] = arc;
            Travel[slot] = travel;
            Next[slot] = customer;
            Previous[customer] = (short)slot;
            RouteOf[customer] = (short)route;
            late |= time + travel > node.Due;
            time = double.MaxNative(time + travel, node.Ready) + node.Service;
            load += node.Demand;
            length += arc;
            slot = at = customer;
        }

        var home = network.Arc(at, 0);
        Departure[slot] = at == 0 ? double.PositiveInfinity : time;
        Arc[slot] = home;
        Travel[slot] = network.Time(at, 0);
        Next[slot] = 0;
        var deadline = Deadline[slot] = nodes[0].Due;
        for (var index = customers.Length - 1; index >= 0; index--)
        {
            var customer = customers[index];
            Deadline[Previous[customer]] = deadline = LatestArrival(customer, nodes[customer], deadline);
        }

        Vehicles += Math.Sign(customers.Length) - Math.Sign(Size[route]);
        Distance += length + home - Length[route];
        Routes = Math.Max(Routes, route + 1);
        Length[route] = length + home;
        Load[route] = load;
        Size[route] = (short)customers.Length;
        return !late && time + Travel[slot] <= nodes[0].Due && load <= network.Capacity;
    }

    /// <summary>Puts a customer on an arc. Times are passed along the route only as far as they change.</summary>
    public void Insert(int customer, int slot)
    {
        var nodes = network.Nodes;
        var width = network.Width;
        var route = RouteOf[slot];
        var previous = slot < width ? slot : 0;
        var next = Next[slot];
        var into = network.Arc(previous, customer);
        var onward = network.Arc(customer, next);
        var detour = into + onward - Arc[slot];
        Distance += detour;
        Length[route] += detour;
        Load[route] += nodes[customer].Demand;
        Size[route]++;
        RouteOf[customer] = route;
        Next[slot] = Previous[next] = (short)customer;
        Next[customer] = next;
        Previous[customer] = (short)slot;
        Arc[slot] = into;
        Arc[customer] = onward;
        Travel[slot] = network.Time(previous, customer);
        Travel[customer] = network.Time(customer, next);

        var time = Departure[slot] + Travel[slot];
        for (var at = customer; at != 0; at = Next[at])
        {
            time = double.MaxNative(time, nodes[at].Ready) + nodes[at].Service;
            if (time == Departure[at])
            {
                break;
            }

            Departure[at] = time;
            time += Travel[at];
        }

        var deadline = Deadline[customer] = Deadline[slot];
        for (var at = customer; at < width; at = Previous[at])
        {
            deadline = LatestArrival(at, nodes[at], deadline);
            if (deadline == Deadline[Previous[at]])
            {
                break;
            }

            Deadline[Previous[at]] = deadline;
        }
    }

    /// <summary>Makes a route's customers absent.</summary>
    public void Disband(int route)
    {
        foreach (var customer in Read(route, new(Absent + AbsentCount, Size[route])))
        {
            Release(customer);
            AbsentCount++;
        }

        Write(route, []);
        Total();
    }

    /// <summary>The first unused route. There must be a vehicle to spare.</summary>
    public int SpareRoute() => new ReadOnlySpan<short>(Size, network.Fleet).IndexOf((short)0);

    /// <summary>Sums the distance afresh, so that rounding does not build up.</summary>
    public void Total()
    {
        var sum = 0.0;
        for (var route = 0; route < Routes; route++)
        {
            sum += Length[route];
        }

        Distance = sum;
    }

    public Solution ToSolution() => new(Enumerable.Range(0, Routes).Where(route => Size[route] > 0)
        .Select(route => Read(route, new short[Size[route]]).ToArray().Select(customer => (int)customer)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LatestArrival(int customer, in Node node, double deadline) =>
        double.MinNative(node.Due, deadline - (Travel[customer] + node.Service));
}
