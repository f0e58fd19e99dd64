using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Solvers;

/// <summary>
/// Finds the cheapest legal place for a customer. Vectors rule out most slots, by a test that needs no look-up of the
/// arc's far end; the rest are tried in order. Lanes never mix, so every vector width gives the same answer.
/// </summary>
internal static unsafe class InsertionScan
{
    private const int Batch = 64;

    /// <summary>The scan is compiled once for each answer, so that an instance with one matrix reads only one.</summary>
    private interface ITimes
    {
        static abstract bool AreOwn { get; }
    }

    /// <summary>Returns the slot, or -1 if none adds less than <paramref name="cost"/>, which becomes the detour.</summary>
    /// <remarks>A slot that would be the best so far is passed over with a chance of one in 64: SISR's blinks.</remarks>
    public static int Cheapest(Network network, Plan plan, int customer, ulong blinks, ref double cost) =>
        network.Instance.HasOwnTimes
            ? Cheapest<OwnTimes>(network, plan, customer, blinks, ref cost)
            : Cheapest<TimesAreDistances>(network, plan, customer, blinks, ref cost);

    private static int Cheapest<TTimes>(Network network, Plan plan, int customer, ulong blinks, ref double cost)
        where TTimes : struct, ITimes
    {
        var node = network.Nodes[customer];
        var best = -1;
        var least = cost;
        var mostLoad = network.Capacity - node.Demand;
        var width = network.Width;
        var end = width + Network.Padded(plan.Routes);
        var quickest = network.QuickestTimeFrom[customer];
        var shortest = network.ShortestArcFrom[customer];
        double* departure = plan.Departure, deadline = plan.Deadline, arc = plan.Arc, load = plan.Load;
        short* next = plan.Next, routeOf = plan.RouteOf;
        fixed (double* into = network.ArcsInto(customer), onward = network.Instance.DistancesFrom(customer))
        fixed (double* timeInto = network.TimesInto(customer), timeOnward = network.Instance.TravelTimesFrom(customer))
        {
            var timeFromDepot = Vector512.Create(timeInto[0]);
            var fromDepot = Vector512.Create(into[0]);
            for (var first = 0; first < end; first += Batch)
            {
                var open = 0UL;
                for (int slot = first, last = Math.Min(first + Batch, end); slot < last; slot += Network.Lanes)
                {
                    var there = slot < width ? Vector512.Load(into + slot) : fromDepot;
                    var timeThere = !TTimes.AreOwn ? there : slot < width ? Vector512.Load(timeInto + slot) : timeFromDepot;
                    var arrival = Vector512.Load(departure + slot) + timeThere;
                    var leaving = Vector512.MaxNative(arrival, Vector512.Create(node.Ready)) + Vector512.Create(node.Service);
                    var leastDetour = there + Vector512.Create(shortest) - Vector512.Load(arc + slot);
                    open |= (Vector512.LessThanOrEqual(arrival, Vector512.Create(node.Due))
                        & Vector512.LessThanOrEqual(leaving + Vector512.Create(quickest), Vector512.Load(deadline + slot))
                        & Vector512.LessThan(leastDetour, Vector512.Create(least)))
                        .ExtractMostSignificantBits() << (slot - first);
                }

                for (; open != 0; open &= open - 1)
                {
                    var slot = first + BitOperations.TrailingZeroCount(open);

                    // The slots from the width on leave the depot, node 0. A branch here could not be predicted.
                    var previous = slot & ((slot - width) >> 31);
                    var there = into[previous];
                    var back = onward[next[slot]];
                    var detour = there + back - arc[slot];
                    var timeThere = TTimes.AreOwn ? timeInto[previous] : there;
                    var timeBack = TTimes.AreOwn ? timeOnward[next[slot]] : back;
                    var leaving = double.MaxNative(departure[slot] + timeThere, node.Ready) + node.Service;
                    if ((detour < least) & (leaving + timeBack <= deadline[slot]) & (load[routeOf[slot]] <= mostLoad))
                    {
                        blinks = BitOperations.RotateRight(blinks, 6);
                        if ((blinks & 63) != 0)
                        {
                            best = slot;
                            least = detour;
                        }
                    }
                }
            }
        }

        cost = least;
        return best;
    }

    private readonly struct OwnTimes : ITimes
    {
        public static bool AreOwn => true;
    }

    private readonly struct TimesAreDistances : ITimes
    {
        public static bool AreOwn => false;
    }
}
