using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>
/// An instance as the kernel reads it. Each customer has a lane, sixteen lanes make a block, and a table has one row of
/// whole blocks for each customer and a last one for the depot. Single-precision times count from the depot's opening.
/// </summary>
internal sealed unsafe class Layout
{
    public const int Block = 16;

    /// <summary>What a time or a load may be over its limit, as in the checker.</summary>
    public const double Tolerance = 1e-9;

    private readonly IReadOnlyList<Node> nodes;
    private readonly float* spareRow;
    private readonly double generousCapacity;

    /// <summary>For each block, the clock after which all its windows have closed. Infinite for the last and beyond.</summary>
    private readonly float* closingTimes;

    /// <summary>How many of those are known: none unless <see cref="IsByLatestArrival"/>.</summary>
    private readonly int closingBlocks;

    /// <summary>How many doubles the matrix of times lies after that of distances; 0 where they are one.</summary>
    private readonly nint timesOffset;

    public Layout(Arena arena, Instance instance, NestedSettings settings, BiasScales scales)
    {
        var matrix = arena.Pinned(instance.Matrix);
        timesOffset = (nint)(arena.Pinned(instance.TimeMatrix) - matrix);
        Customers = instance.Customers;
        Fleet = instance.Fleet;
        Capacity = instance.Capacity + Tolerance;
        Start = new(Depot, instance.Nodes[0].Ready, 0);
        Stride = StrideOf(instance);
        TableSize = (long)(Customers + 1) * Stride;
        Tables = PolicyMemory.Tables(instance, settings);
        nodes = instance.Nodes;
        generousCapacity = Capacity * (1 + 1e-15);
        Places = arena.Zeroed<Place>(Customers + 1);
        Early = arena.Zeroed<float>(TableSize);
        Window = arena.Zeroed<float>(Stride);
        Width = arena.Zeroed<float>(Stride);
        SafeWidth = arena.Zeroed<float>(Stride);
        Latest = arena.Zeroed<float>(Stride);
        Demand = arena.Zeroed<float>(Stride);
        spareRow = arena.Zeroed<float>(2 * Stride);
        new Span<float>(Demand, Stride).Fill(float.PositiveInfinity);
        var whole = double.IsInteger(instance.Capacity) && instance.Nodes.All(node => double.IsInteger(node.Demand));
        LoadDoubt = whole && Capacity < 1 << 24 ? 0 : (float)(Capacity / (1 << 21));

        var customers = LaneOrder.AtStart(instance);
        for (var lane = 0; lane <= Customers; lane++)
        {
            var index = lane == Depot ? 0 : customers[lane];
            var node = instance.Nodes[index];
            var row = matrix + (long)index * instance.Nodes.Count;
            Places[lane] = new()
            {
                Ready = Math.Max(node.Ready, Start.Time),
                Service = node.Service,
                Demand = node.Demand,
                Latest = LatestArrival.At(instance, index),
                Home = row[0],
                Arcs = row,
                Node = index,
            };
        }

        for (var from = 0; from <= Customers; from++)
        {
            for (var to = 0; to < Customers; to++)
            {
                // From the depot, waiting counts only from the earliest ready time. That makes no move late.
                var travel = Math.Max(Arc(from, to).Time, from == Depot ? scales.EarliestReady - Start.Time : 0);
                Row(Early, from)[to] = (float)(travel - (Places[to].Ready - Start.Time));
            }
        }

        LeastCosts.Assign(this, settings.UnvisitedCost);
        FillLanes();

        IsByLatestArrival = LaneOrder.StaysByLatestArrival(instance, this);
        closingBlocks = IsByLatestArrival ? Stride / Block - 1 : 0;
        closingTimes = arena.Zeroed<float>(closingBlocks + Floats256.Count);
        for (var block = 0; block < closingBlocks + Floats256.Count; block++)
        {
            closingTimes[block] = block < closingBlocks ? Latest[(block + 1) * Block - 1] : float.PositiveInfinity;
        }
    }

    /// <summary>Whether the lanes are in order of latest arrival for the whole run, and so must not be reordered.</summary>
    public bool IsByLatestArrival { get; }

    public int Customers { get; }

    /// <summary>The depot's row, and its entry in <see cref="Places"/>.</summary>
    public int Depot => Customers;

    public int Fleet { get; }

    /// <summary>With the tolerance.</summary>
    public double Capacity { get; }

    public Position Start { get; }

    /// <summary>The lanes in a row, padding included.</summary>
    public int Stride { get; }

    public long TableSize { get; }

    /// <summary>The tables in a policy: one, or one for each vehicle.</summary>
    public int Tables { get; }

    /// <summary>A policy is its tables, and a block for whatever else its adapter keeps with it.</summary>
    public long PolicySize => Tables * TableSize + Block;

    public Place* Places { get; }

    /// <summary>For each arc, its travel time less the ready time at its end. Add the clock: below 0 is waiting.</summary>
    public float* Early { get; }

    /// <summary>From the ready time to the due time.</summary>
    public float* Window { get; }

    /// <summary>To arrive later than this after the ready time is illegal, whatever the rounding.</summary>
    public float* Width { get; }

    /// <summary>Up to this it is legal, whatever the rounding. Between the two, only <see cref="Allows"/> can tell.</summary>
    public float* SafeWidth { get; }

    /// <summary>The ready time plus <see cref="Width"/>.</summary>
    public float* Latest { get; }

    /// <summary>Infinite in the padding, so that it never fits.</summary>
    public float* Demand { get; }

    /// <summary>
    /// A demand this close to <see cref="SpareLoad"/> may not fit after all. It is 0 where floats hold every load exactly.
    /// </summary>
    public float LoadDoubt { get; }

    public static int StrideOf(Instance instance) => (instance.Customers + Block - 1) / Block * Block;

    [MethodImpl(Jit.Inline)]
    public float* Row(float* table, int from) => table + (uint)(from * Stride);

    [MethodImpl(Jit.Inline)]
    public float* TableOf(float* policy, int vehicle) => policy + Math.Min(vehicle, Tables - 1) * TableSize;

    [MethodImpl(Jit.Inline)]
    public Arc Arc(int from, int to)
    {
        var distance = Places[(uint)from].Arcs + Places[(uint)to].Node;
        return new(*distance, distance[timesOffset]);
    }

    [MethodImpl(Jit.Inline)]
    public Position After(Position position, int to, double travelTime) => Places[to].After(position, to, travelTime);

    /// <summary>No vehicle leaves a place sooner than this, or with less load.</summary>
    public Position EarliestAt(int lane) => lane == Depot ? Start : After(Start, lane, travelTime: 0);

    /// <summary>Whether a move to an unserved customer is legal.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Allows(Position position, int to) => Places[to].Admits(position, Arc(position.At, to).Time, Capacity);

    [MethodImpl(Jit.Inline)]
    public float Clock(Position position) => (float)(position.Time - Start.Time);

    /// <summary>Moves the start of a row past the blocks whose windows have all closed.</summary>
    [MethodImpl(Jit.Inline)]
    public nint SkipClosedBlocks(nint first, float clock)
    {
        if (closingBlocks == 0)
        {
            return first;
        }

        var closed = 0;
        for (var block = 0; block < closingBlocks; block += Floats256.Count)
        {
            var open = Floats256.AtMost(Floats256.All(clock), Floats256.Load(closingTimes + block));
            closed += Floats256.Count - BitOperations.PopCount(open);
        }

        return Math.Max(first, closed * Block);
    }

    /// <summary>The load that still fits. It errs towards more, so that rounding hides no legal move.</summary>
    [MethodImpl(Jit.Inline)]
    public float SpareLoad(Position position) => (float)(generousCapacity - position.Load);

    /// <summary>
    /// Moves the customer in lane <c>order[i]</c> to lane i. Tables that others hold need
    /// <see cref="Reorder(float*, int*)"/>.
    /// </summary>
    public void Reorder(int* order, Place* spare)
    {
        NativeMemory.Copy(Places, spare, (nuint)(Customers * sizeof(Place)));
        for (var lane = 0; lane < Customers; lane++)
        {
            Places[lane] = spare[order[lane]];
        }

        Reorder(Early, order);
        FillLanes();
    }

    /// <summary>Reorders a table's rows and lanes in place, following each cycle of rows.</summary>
    public void Reorder(float* table, int* order)
    {
        var moved = new Span<float>(spareRow + Stride, Stride);
        moved.Clear();
        for (var first = 0; first <= Customers; first++)
        {
            if (first != Depot && moved[first] != 0)
            {
                continue;
            }

            NativeMemory.Copy(Row(table, first), spareRow, (nuint)(Stride * sizeof(float)));
            var row = first;
            for (; row != Depot && order[row] != first; row = order[row])
            {
                Gather(Row(table, order[row]), Row(table, row), order, Customers);
                moved[order[row]] = 1;
            }

            Gather(spareRow, Row(table, row), order, Customers);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Gather(float* source, float* target, int* order, nint count)
    {
        for (nint lane = 0; lane < count; lane++)
        {
            target[lane] = source[order[lane]];
        }
    }

    private void FillLanes()
    {
        for (var lane = 0; lane < Customers; lane++)
        {
            var place = Places[lane];

            // Near the limit, the clock, the table's entry, their sum and the limit each round by 2^-24 of the latest time.
            var margin = Math.Abs(place.Latest - Start.Time) / (1 << 21) + Math.Abs(place.Latest) * 1e-15;
            var width = place.Latest < Start.Time ? double.NegativeInfinity : place.Latest - place.Ready;
            Window[lane] = (float)(nodes[(int)place.Node].Due - place.Ready);
            Width[lane] = (float)(width + margin);
            SafeWidth[lane] = (float)(width - margin);
            Latest[lane] = (float)(place.Latest - Start.Time + margin);
            Demand[lane] = (float)place.Demand;
        }
    }
}
