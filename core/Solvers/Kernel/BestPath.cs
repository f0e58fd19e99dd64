using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>How things stand before one step of a sequence.</summary>
internal struct Waypoint
{
    public Position Position;

    /// <summary>Driven so far.</summary>
    public double Distance;

    /// <summary>The sum of the served customers' least costs.</summary>
    public double LeastCosts;

    /// <summary>The step's length, and the way home if the route ends with it.</summary>
    public double Arc, Home;

    /// <summary>The routes that have ended.</summary>
    public int Vehicles;

    /// <summary>The blocks before this lane hold nobody who is still unserved.</summary>
    public int FirstBlock;
}

/// <summary>The move that a path makes from a customer.</summary>
internal struct Successor
{
    public Arc Arc;

    /// <summary>Negative where it makes none.</summary>
    public int To;

    /// <summary>
    /// A playout that has driven this route from its start makes this move with at least this probability, whichever other
    /// routes it drove before. It is 0 until it is known. A draw that fails it is used again, so it must stay below the
    /// move's share of the cheap odds too; Adapts towards the move only raise that.
    /// </summary>
    public float LeastStay;
}

/// <summary>The best sequence, driven through once, so that a playout can join it or leave it at any step.</summary>
internal sealed unsafe class BestPath(Arena arena, Layout layout)
{
    private const float Never = float.MaxValue;

    private readonly int* routeStarts = arena.Zeroed<int>(layout.Customers);

    public int Steps { get; private set; }

    public Move* Moves { get; } = arena.Zeroed<Move>(layout.Customers);

    /// <summary>One for each step, and one for the end.</summary>
    public Waypoint* Waypoints { get; } = arena.Zeroed<Waypoint>(layout.Customers + 1);

    /// <summary>
    /// For each step, where its probability is kept: under its customer's lane, or after all lanes under its route.
    /// </summary>
    public int* Slots { get; } = arena.Zeroed<int>(layout.Customers);

    /// <summary>For each slot, the probability of any move but this sequence's. The adapter keeps it up to date.</summary>
    public float* Leaving { get; } = arena.Zeroed<float>(2 * layout.Stride);

    /// <summary>For each customer, the step that serves it.</summary>
    public float* Turn { get; } = arena.Zeroed<float>(layout.Stride);

    /// <summary>For each customer, and for the depot, which has none.</summary>
    public Successor* Successors { get; } = arena.Zeroed<Successor>(layout.Customers + 1);

    /// <summary>For each customer, whether a route starts with it.</summary>
    public bool* StartsRoute { get; } = arena.Zeroed<bool>(layout.Customers);

    /// <summary>The steps that leave the depot.</summary>
    public ReadOnlySpan<int> RouteStarts => new(routeStarts, Waypoints[Steps].Vehicles);

    /// <summary>The blocks before this lane hold no legal move of a step.</summary>
    [MethodImpl(Jit.Inline)]
    public int FirstLane(int step) =>
        (int)layout.SkipClosedBlocks(Waypoints[step].FirstBlock, layout.Clock(Waypoints[step].Position));

    public void Clear()
    {
        Steps = 0;
        Waypoints[0] = new() { Position = layout.Start };
        new Span<bool>(StartsRoute, layout.Customers).Clear();
        new Span<float>(Turn, layout.Customers).Fill(Never);
        new Span<Successor>(Successors, layout.Customers + 1).Fill(new() { To = -1 });
    }

    public void ForgetLeastStays()
    {
        foreach (ref var successor in new Span<Successor>(Successors, layout.Customers))
        {
            successor.LeastStay = 0;
        }
    }

    /// <summary>
    /// Takes a new sequence, and flags each customer that it leaves otherwise than the old one did: in another state, or
    /// move.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Follow(LaneSequence sequence, bool* changed)
    {
        var count = sequence.Count;
        var depot = layout.Depot;
        var shared = new ReadOnlySpan<long>(Moves, Steps).CommonPrefixLength(new ReadOnlySpan<long>(sequence.Moves, count));

        // The last shared move may now end its route, or no longer do so.
        var first = Math.Max(0, shared - 1);
        var position = Waypoints[first].Position;
        var distance = Waypoints[first].Distance;
        var leastCosts = Waypoints[first].LeastCosts;
        var vehicles = Waypoints[first].Vehicles;
        var furthest = first - 1f;
        var sameRoute = true;
        for (var step = first; step < count; step++)
        {
            var move = sequence.Moves[step];
            var waypoint = Waypoints + step;
            var successor = Successors + move.From;

            // No customer so far came later than this step in the old sequence, so both have served the same ones.
            changed[move.From] |= !((step < Steps) & (furthest < step) & (Moves[step].To == move.To)
                & waypoint->Position.Is(position));
            furthest = float.MaxNative(furthest, Turn[move.To]);
            Moves[step] = move;
            Turn[move.To] = step;

            Arc arc;
            if (move.From == depot)
            {
                arc = layout.Arc(depot, move.To);
                sameRoute = StartsRoute[move.To];
                routeStarts[vehicles] = step;
                Slots[step] = layout.Stride + vehicles;
            }
            else
            {
                if (!(sameRoute &= successor->To == move.To))
                {
                    *successor = new() { To = move.To, Arc = layout.Arc(move.From, move.To) };
                }

                arc = successor->Arc;
                Slots[step] = move.From;
            }

            StartsRoute[move.To] = move.From == depot;
            waypoint->Position = position;
            waypoint->Distance = distance;
            waypoint->LeastCosts = leastCosts;
            waypoint->Vehicles = vehicles;
            waypoint->Arc = arc.Distance;
            waypoint->Home = 0;
            position = layout.After(position, move.To, arc.Time);
            distance += arc.Distance;
            leastCosts += layout.Places[move.To].LeastCost;
            if (step + 1 == count || sequence.Moves[step + 1].From == depot)
            {
                position = layout.Start;
                vehicles++;
                distance += waypoint->Home = layout.Places[move.To].Home;
                EndAt(move.To, changed);
            }
        }

        Steps = count;
        Waypoints[count] = new() { Position = position, Distance = distance, LeastCosts = leastCosts, Vehicles = vehicles };
        FindFirstBlocks(changed);
    }

    [MethodImpl(Jit.Inline)]
    private void EndAt(int customer, bool* changed)
    {
        changed[customer] |= Successors[customer].To >= 0;
        Successors[customer].To = -1;
    }

    /// <summary>Walks back from the customers who are never served to the first step.</summary>
    [MethodImpl(Jit.Hot)]
    private void FindFirstBlocks(bool* changed)
    {
        var first = layout.Stride;
        for (var lane = layout.Customers - 1; Steps < layout.Customers && lane >= 0; lane--)
        {
            if (Turn[lane] >= Steps || Moves[(int)Turn[lane]].To != lane)
            {
                Turn[lane] = Never;
                StartsRoute[lane] = false;
                first = lane;
                EndAt(lane, changed);
            }
        }

        for (var step = Steps - 1; step >= 0; step--)
        {
            var lower = Moves[step].To - first;
            first += lower & (lower >> 31);
            Waypoints[step].FirstBlock = first & ~15;
        }
    }
}
