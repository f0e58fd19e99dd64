using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Solvers;

/// <summary>Makes one move: a <see cref="Ruin"/>, whose customers are put back one by one where they cost least.</summary>
internal sealed unsafe class RuinAndRecreate(Region region, Prices prices, SolverSettings settings, long seed)
{
    /// <summary>A customer still to be put back is expected to cost at least this share of its shortest arc.</summary>
    private const float LeastCost = 0.4f;

    /// <summary>One customer in so many passes over its cheapest place. Some plans can be reached in no other way.</summary>
    private const int BlinkEvery = 100;

    private readonly Ruin ruin = new(region, seed);
    private readonly Ordering ordering = new(region, prices, ~seed);
    private readonly int[] route = new int[region.Network.Customers];
    private readonly float unvisitedCost = (float)settings.UnvisitedCost;
    private RandomSource random = new(seed + 1);

    /// <summary>How many customers the last move took out.</summary>
    public int Removed => ruin.Removed.Length;

    /// <summary>What the last move that succeeded took off the cost. It is negative for a move that added to it.</summary>
    public double Gain { get; private set; }

    /// <summary>
    /// Returns whether the draft's cost has changed, and risen by less than the allowance. If not, the draft is left half done.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool Try(Draft draft, in Recipe recipe, double allowance)
    {
        var before = Cost(draft);
        ruin.Apply(draft, recipe);
        ordering.Sort(ruin.Removed, recipe.Order);
        draft.TotalExcess();
        if (!Recreate(draft, recipe.Displace, slack: before + allowance - Cost(draft)))
        {
            return false;
        }

        draft.TotalExcess();
        Gain = before - Cost(draft);

        // With nobody absent, a move that changes nothing in the cost has nearly always put everyone back where they were.
        return (Gain != 0 || draft.AbsentCount > 0) && Gain > -allowance && IsOnTime(draft);
    }

    [MethodImpl(Jit.Inline)]
    private double Cost(Draft draft)
    {
        var cost = draft.Cost + prices.Overload * draft.Excess;
        for (var index = 0; index < draft.AbsentCount; index++)
        {
            cost += prices.Absence(region.Member(draft.Absent[index]));
        }

        return cost;
    }

    /// <summary>Gives up once the slack is spent. Most moves are rejected, so most end early.</summary>
    [MethodImpl(Jit.Inline)]
    private bool Recreate(Draft draft, bool displace, double slack)
    {
        var customers = ruin.Removed;
        double reserve = 0;
        foreach (var customer in customers)
        {
            reserve += Reserve(customer);
        }

        // Slot 0 is never in use, so closing it closes nothing.
        var closed = displace && customers.Length > 1 ? ruin.OriginOf(customers[0]) : 0;
        foreach (var customer in customers)
        {
            reserve -= Reserve(customer);
            var most = float.MinNative(unvisitedCost, (float)(slack - reserve));
            var slot = CheapestExcept(closed, draft, customer, most, out var cost);
            if (random.Next(BlinkEvery) == 0)
            {
                slot = CheapestExcept(slot, draft, customer, most, out cost);
            }

            closed = 0;
            if (slot == 0)
            {
                draft.Absent[draft.AbsentCount++] = customer;
                slack -= prices.Absence(region.Member(customer));
            }
            else
            {
                draft.Insert(customer, slot);
                slack -= cost;
            }

            if (slack <= 0)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    private double Reserve(int customer) =>
        double.MinNative(LeastCost * region.ShortestArc[customer], prices.Absence(region.Member(customer)));

    /// <summary>Returns the slot, or 0 if none but the closed one costs less than <paramref name="most"/>.</summary>
    [MethodImpl(Jit.Inline)]
    private int CheapestExcept(int closed, Draft draft, int customer, float most, out float cost)
    {
        var departure = draft.Departure[closed];
        draft.Departure[closed] = float.PositiveInfinity;
        cost = most;
        var slot = InsertionScan.Cheapest(region, draft, customer, prices.Overload, ref cost);
        draft.Departure[closed] = departure;
        return slot;
    }

    /// <summary>
    /// Drives in double precision each route that single precision leaves in doubt. That also catches a route made late by
    /// a removal, as can happen without the triangle inequality.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool IsOnTime(Draft draft)
    {
        var driven = -1;

        // Both margins are well above what the timeline adds to its due times, so they cover its rounding too.
        var doubt = Vector256.Create((float)(region.Network.Timeline.Magnitude * 1e-14));
        for (var first = 0; first < region.Width; first += Region.Lanes)
        {
            var departure = Vector256.Load(draft.Departure + first);
            var arrival = (departure + Vector256.Load(draft.Travel + first)) * (1 + 5 * Timeline.Leniency) + doubt;
            var inUse = Vector256.LessThan(departure, Vector256.Create(float.PositiveInfinity));
            var doubtful = inUse & Vector256.GreaterThan(arrival, Vector256.Load(draft.Deadline + first));
            for (var bits = doubtful.ExtractMostSignificantBits(); bits != 0; bits &= bits - 1)
            {
                var index = draft.RouteOf[first + BitOperations.TrailingZeroCount(bits)];
                if (index != driven && !draft.IsEmpty(index) && !region.Network.Drive(draft.Read(index, route)).OnTime)
                {
                    return false;
                }

                driven = index;
            }
        }

        return true;
    }
}
