using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Solvers.LocalSearch;

/// <summary>
/// A region's routes while they are worked on. Each arc driven is kept in a slot, which has the number of the node that the
/// arc leaves. So a column of the matrix lines up with the slots, and every place for a customer can be tested with vectors.
/// A route is a ring: its last arc leads to the node that it started from.
/// </summary>
internal sealed unsafe class Draft(Region region)
{
    /// <summary>A cost that no place is worth.</summary>
    public const float Barred = 1e30f;

    /// <summary>Holds every array, so that a draft is copied in one move.</summary>
    private readonly PinnedBlock block = new();

    private float vehicleCost;
    private Absentees absent;

    /// <summary>By slot: when the vehicle sets out on the arc. Infinite for a slot that is not in use.</summary>
    public float* Departure { get; private set; }

    /// <summary>By slot: the latest arrival at the arc's end that keeps the rest of the route on time.</summary>
    public float* Deadline { get; private set; }

    /// <summary>
    /// By slot: the arc's length. An empty route's is minus a vehicle's cost, so a detour includes that.
    /// Between a run's anchors it is minus <see cref="Barred"/>.
    /// </summary>
    public float* Arc { get; private set; }

    /// <summary>By slot: the arc's travel time.</summary>
    public float* Travel { get; private set; }

    /// <summary>By slot: where the arc ends on the plane.</summary>
    public float* EndX { get; private set; }

    public float* EndY { get; private set; }

    /// <summary>By slot, in a timeless region: what its route can still take.</summary>
    public float* Room { get; private set; }

    /// <summary>By route: the capacity left, which is negative where it is overloaded.</summary>
    public double* Spare { get; private set; }

    /// <summary>By slot: the node at the arc's end.</summary>
    public short* Next { get; private set; }

    /// <summary>By node: the slot of the arc that leads to it.</summary>
    public short* Previous { get; private set; }

    /// <summary>By slot: its route, or -1 for a customer in none.</summary>
    public short* RouteOf { get; private set; }

    /// <summary>What its <see cref="Repairer"/> keeps with it.</summary>
    public byte* Own { get; private set; }

    public ref Absentees Absent => ref absent;

    /// <summary>The routes that are not empty.</summary>
    public int Vehicles { get; private set; }

    /// <summary>The distance and the vehicles' cost, unless <see cref="Repairer.Total"/> has put another in its place.</summary>
    public double Cost { get; set; }

    /// <summary>The overloads of all routes, as of the last <see cref="Repairer.Total"/>.</summary>
    public double Excess { get; set; }

    /// <summary>Gives the region empty routes, and nobody absent.</summary>
    public void Clear(double costOfVehicle, int ownBytes)
    {
        vehicleCost = (float)costOfVehicle;
        var slots = region.Width;
        block.Reset((7L * sizeof(float) + 4 * sizeof(short)) * slots + sizeof(double) * region.Routes + ownBytes);
        Departure = block.Take<float>(slots);
        Deadline = block.Take<float>(slots);
        Arc = block.Take<float>(slots);
        Travel = block.Take<float>(slots);
        EndX = block.Take<float>(slots);
        EndY = block.Take<float>(slots);
        Room = block.Take<float>(region.IsTimeless ? slots : 0);
        Spare = block.Take<double>(region.Routes);
        Next = block.Take<short>(slots);
        Previous = block.Take<short>(slots);
        RouteOf = block.Take<short>(slots);
        Own = block.Take<byte>(ownBytes);
        absent = new(region, block.Take<short>(slots));
        NativeMemory.Clear(block.Start, (nuint)block.Used);
        new Span<float>(Departure, slots).Fill(float.PositiveInfinity);
        new Span<short>(RouteOf, slots).Fill(-1);
        for (var route = 0; route < region.Routes; route++)
        {
            var start = region.StartOf(route);
            Next[start] = Previous[start] = (short)start;
            Departure[start] = region.Stops[start].Ready;
            Deadline[start] = region.Stops[start].Due;
            Arc[start] = -vehicleCost;
            (EndX[start], EndY[start]) = (region.X[start], region.Y[start]);
            RouteOf[start] = (short)route;
            AddSpare(route, region.Network.Capacity);
        }

        (Vehicles, Cost, Excess) = (0, 0, 0);
    }

    /// <summary>Both must have been cleared for the same region. The absent come last, so the copy ends with them.</summary>
    [MethodImpl(Jit.Inline)]
    public void CopyFrom(Draft other)
    {
        absent.CopyTotalsFrom(other.absent);
        Unsafe.CopyBlock(block.Start, other.block.Start, (uint)((byte*)absent.End - block.Start));
        (Vehicles, Cost, Excess) = (other.Vehicles, other.Cost, other.Excess);
    }

    /// <summary>Fills an empty route with stops, which are given by their numbers in the instance.</summary>
    [MethodImpl(Jit.Warm)]
    public void Write(int route, ReadOnlySpan<int> stops)
    {
        var slot = region.StartOf(route);
        for (var index = 0; index < stops.Length; index++)
        {
            var node = region.NumberOf(stops[index]) is > 0 and var customer ? customer : FreeReload(stops[index]);
            Insert(node, slot);
            slot = node;
            if (region.IsAnchor(node))
            {
                Insert(++slot, node);
                Arc[node] = -Barred;
                index += region.StopsAt(node).Length;
            }
        }
    }

    /// <summary>Writes a route's stops by their numbers in the instance, and returns the part written.</summary>
    [MethodImpl(Jit.Hot)]
    public Span<int> Read(int route, Span<int> stops)
    {
        var count = 0;
        var start = region.StartOf(route);
        for (var at = Next[start]; at != start; at = Next[at])
        {
            count = region.Append(at, stops, count);
        }

        return stops[..count];
    }

    /// <summary>Puts a customer on an arc.</summary>
    [MethodImpl(Jit.Hot)]
    public void Insert(int customer, int slot)
    {
        var route = RouteOf[slot];
        var next = Next[slot];
        var into = region.ArcsInto(customer)[slot];
        var onward = region.ArcsFrom(customer)[next];
        Cost += (double)into + onward - Arc[slot];
        Vehicles += next == slot ? 1 : 0;
        RouteOf[customer] = route;
        AddSpare(route, -region.Demands[customer]);
        Next[slot] = Previous[next] = (short)customer;
        Next[customer] = next;
        Previous[customer] = (short)slot;
        Arc[slot] = into;
        Arc[customer] = onward;
        (EndX[customer], EndY[customer]) = (EndX[slot], EndY[slot]);
        (EndX[slot], EndY[slot]) = (region.X[customer], region.Y[customer]);
        Travel[slot] = region.TimesInto(customer)[slot];
        Travel[customer] = region.TimesFrom(customer)[next];
        Deadline[customer] = Deadline[slot];
        PassDepartureOn(slot);
        PassDeadlineBack(customer);
    }

    /// <summary>Takes out so many customers after a slot, and writes them to <paramref name="removed"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public void Remove(int slot, int count, short* removed)
    {
        var at = Next[slot];
        var last = slot;
        double length = 0, demand = 0;
        for (var index = 0; index < count; index++)
        {
            removed[index] = at;
            length += Arc[at];
            demand += region.Demands[at];
            RouteOf[at] = -1;
            Departure[at] = float.PositiveInfinity;
            last = at;
            at = Next[at];
        }

        Cost -= length;
        AddSpare(RouteOf[slot], demand);
        Link(slot, at, Deadline[last]);
    }

    /// <summary>Gives each of two routes what came after the other's slot.</summary>
    [MethodImpl(Jit.Hot)]
    public void ExchangeTails(int slot, int other)
    {
        var (tail, deadline) = (Next[slot], Deadline[slot]);
        var (otherTail, otherDeadline) = (Next[other], Deadline[other]);
        var gained = Append(slot, otherTail, otherDeadline) - Append(other, tail, deadline);
        AddSpare(RouteOf[slot], -gained);
        AddSpare(RouteOf[other], gained);
    }

    /// <summary>Lists as absent the errands that are in no route.</summary>
    [MethodImpl(Jit.Warm)]
    public void ListAbsent()
    {
        for (var customer = 1; customer <= region.Customers; customer++)
        {
            if (RouteOf[customer] < 0 && region.ErrandOf(customer).IsLead)
            {
                absent.Add(customer);
            }
        }
    }

    /// <summary>A copy of this depot that is in no route, or 0.</summary>
    [MethodImpl(Jit.Warm)]
    public int FreeReload(int depot)
    {
        var node = region.LastMovable;
        while (node > region.Customers && (RouteOf[node] >= 0 || region.Member(node) != depot))
        {
            node--;
        }

        return node > region.Customers ? node : 0;
    }

    /// <summary>How many closed arcs the routes use.</summary>
    [MethodImpl(Jit.Warm)]
    public int ClosedArcs()
    {
        var count = 0;
        for (var slot = 1; region.Network.Instance.HasClosedArcs && slot < region.Width; slot++)
        {
            count += RouteOf[slot] >= 0 && Arc[slot] >= region.ClosedArc ? 1 : 0;
        }

        return count;
    }

    public bool IsEmpty(int route) => Next[region.StartOf(route)] == region.StartOf(route);

    /// <summary>Whether a vehicle that leaves one slot would be on time for what comes after another.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Reaches(int slot, int other)
    {
        var end = region.StartOf(RouteOf[slot]);
        return Next[other] <= region.LastStop
            ? Departure[slot] + region.TimesInto(Next[other])[slot] <= Deadline[other]
            : slot == end || Departure[slot] + region.TimesInto(end)[slot] <= region.Stops[end].Due;
    }

    [MethodImpl(Jit.Inline)]
    private void AddSpare(int route, double amount)
    {
        Spare[route] += amount;
        if (!region.IsTimeless)
        {
            return;
        }

        var room = Room;
        var routeOf = RouteOf;
        var (own, spare) = (Vector256.Create(route), Vector256.Create((float)double.MaxNative(Spare[route], 0)));
        for (nint slot = 0, width = region.Width; slot < width; slot += Region.Lanes)
        {
            var routes = Vector256.WidenLower(Vector128.Load(routeOf + slot).ToVector256Unsafe());
            var isOwn = Vector256.Equals(routes, own).AsSingle();
            Vector256.ConditionalSelect(isOwn, spare, Vector256.Load(room + slot)).Store(room + slot);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Link(int slot, int to, float deadline)
    {
        var arc = to == slot ? -vehicleCost : region.ArcsInto(to)[slot];
        Vehicles += (Next[slot] == slot ? 1 : 0) - (to == slot ? 1 : 0);
        Cost += (double)arc - Arc[slot];
        Arc[slot] = arc;
        (EndX[slot], EndY[slot]) = (region.X[to], region.Y[to]);
        Travel[slot] = region.TimesInto(to)[slot];
        Next[slot] = (short)to;
        Previous[to] = (short)slot;
        Deadline[slot] = deadline;
        PassDepartureOn(slot);
        PassDeadlineBack(slot);
    }

    /// <summary>Ends a route, after a slot, with the stops from <paramref name="first"/> on. Returns their demand.</summary>
    [MethodImpl(Jit.Hot)]
    private double Append(int slot, int first, float deadline)
    {
        var route = RouteOf[slot];
        var end = region.StartOf(route);
        var last = slot;
        double demand = 0;
        for (var at = first; at <= region.LastStop; at = Next[at])
        {
            RouteOf[at] = route;
            demand += region.Demands[at];
            last = at;
        }

        if (last != slot)
        {
            Link(slot, first, deadline);
        }

        Link(last, end, region.Stops[end].Due);
        return demand;
    }

    /// <summary>Times are passed along a route only as far as they change.</summary>
    [MethodImpl(Jit.Inline)]
    private void PassDepartureOn(nint slot)
    {
        var stops = region.Stops;
        var next = Next;
        float* departure = Departure, travel = Travel;
        var time = departure[slot];
        for (nint at = next[slot], lastStop = region.LastStop; at <= lastStop; at = next[at])
        {
            var stop = stops + at;
            time = float.MaxNative(time + (travel[slot] + stop->Service), stop->EarliestDeparture);
            if (time == departure[at])
            {
                break;
            }

            departure[at] = time;
            slot = at;
        }
    }

    [MethodImpl(Jit.Inline)]
    private void PassDeadlineBack(nint slot)
    {
        var stops = region.Stops;
        var previous = Previous;
        float* deadlines = Deadline, travel = Travel;
        var deadline = deadlines[slot];
        for (nint lastStop = region.LastStop; slot <= lastStop;)
        {
            deadline = float.MinNative(deadline - (travel[slot] + stops[slot].Service), stops[slot].Due);
            slot = previous[slot];
            if (deadline == deadlines[slot])
            {
                break;
            }

            deadlines[slot] = deadline;
        }
    }
}
