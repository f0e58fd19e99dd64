using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>
/// With a fixed bias, a policy holds each move's exponent in base 2: its weight over the temperature, plus the part of its bias
/// that never changes. Since lateness = due − now − travel time − waiting, and "now" is the same for all moves of a step, the
/// only part that changes is one multiple of the waiting. From the depot, where it is always opening time, none does.
/// </summary>
internal sealed unsafe class FirstPolicy(Layout layout, Instance instance, BiasWeights bias, BiasScales scales)
{
    /// <summary>What a unit of waiting takes off the exponent of a move from a customer.</summary>
    public float WaitingFactor => (float)((bias.Waiting - bias.Lateness) / scales.WidestWindow * PowersOfTwo.Log2E);

    public void Fill(float* policy)
    {
        Node[] nodes = [.. Enumerable.Range(0, layout.Customers).Select(lane => instance.Nodes[(int)layout.Places[lane].Node])];
        var perDistance = bias.Distance / scales.LongestArc;
        for (var from = 0; from <= layout.Customers; from++)
        {
            // Any fixed "now" would do. The earliest keeps exponents near zero, where floats are finest.
            var now = layout.EarliestAt(from).Time;
            for (var to = 0; to < layout.Customers; to++)
            {
                var arc = layout.Arc(from, to);
                var place = nodes[to];
                var arrival = now + arc.Time;
                var waiting = from == layout.Depot ? Math.Max(0, place.Ready - Math.Max(arrival, scales.EarliestReady)) : 0;
                var lateness = Math.Max(0, place.Due - (from == layout.Depot ? Math.Max(arrival, place.Ready) : arrival));
                var time = (bias.Waiting * waiting + bias.Lateness * lateness) / scales.WidestWindow;
                layout.Row(policy, from)[to] = (float)(-(perDistance * arc.Distance + time) * PowersOfTwo.Log2E);
            }
        }

        // Adapt then needs no test of which moves from the depot are legal.
        for (var to = 0; to < layout.Stride; to++)
        {
            if (to >= layout.Customers || !layout.Allows(layout.Start, to))
            {
                layout.Row(policy, layout.Depot)[to] = float.NegativeInfinity;
            }
        }
    }
}
