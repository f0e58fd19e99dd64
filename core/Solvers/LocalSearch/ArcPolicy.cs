namespace GnrpaCluster.Solvers;

/// <summary>
/// GNRPA's playout and Adapt over plans, with the paper's bias. A policy is a weight for each arc, row by row. Going home is a
/// legal move from any customer, because a polished route often ends where it could still go on.
/// </summary>
internal sealed unsafe class ArcPolicy(Network network, SearchMonitor monitor, long seed)
{
    /// <summary>Taken off the bias for going home, so that a vehicle seldom does so early unless it has learned to.</summary>
    private const double Reluctance = 5;

    private static readonly BiasWeights Bias = new GnrpaSettings().Rules.Bias;

    private readonly BiasScales scales = BiasScales.Of(network.Instance);
    private readonly Plan empty = new(network);
    private readonly int size = network.Nodes.Length;
    private readonly short[] route = new short[network.Customers], moves = new short[network.Nodes.Length];
    private readonly double[] odds = new double[network.Nodes.Length], depotChange = new double[network.Nodes.Length];
    private readonly bool[] served = new bool[network.Nodes.Length];
    private RandomSource random = new(seed);
    private int at, moveCount;
    private double time, load;

    public void Playout(float[] policy, int fleet, Plan plan)
    {
        plan.CopyFrom(empty);
        Array.Clear(served);
        for (var vehicle = 0; vehicle < fleet && plan.Vehicles == vehicle; vehicle++)
        {
            var count = 0;
            for (LeaveDepot(); Draw(Weigh(policy)) is var move and not 0; Visit(move))
            {
                route[count++] = move;
            }

            plan.Write(vehicle, route.AsSpan(0, count));
        }

        plan.AbsentCount = 0;
        for (var customer = 1; customer < size; customer++)
        {
            if (!served[customer])
            {
                plan.Absent[plan.AbsentCount++] = (short)customer;
            }
        }
    }

    /// <summary>
    /// A plan's routes have no order, and the next playout may drive any of them first. So each is learned as if it were the
    /// first: the customers of the other routes count as moves that it passed over.
    /// </summary>
    public void Adapt(float[] policy, Plan plan, double alpha)
    {
        AdaptStarts(policy, plan, alpha);
        for (var index = 0; index < plan.Routes && !monitor.Stopped; index++)
        {
            // With thousands of customers, a whole Adapt is too long to wait for.
            monitor.Poll();
            Array.Clear(served);
            LeaveDepot();
            foreach (var customer in plan.Read(index, route))
            {
                Visit(customer);
                var chosen = plan.Next[customer];
                var step = alpha / Weigh(policy, chosen);
                for (var move = 0; move < moveCount; move++)
                {
                    policy[at * size + moves[move]] += (float)((moves[move] == chosen ? alpha : 0) - step * odds[move]);
                }
            }
        }
    }

    /// <summary>
    /// All routes share the depot's row. Their steps are summed and then bounded, or a large alpha would overshoot.
    /// </summary>
    private void AdaptStarts(float[] policy, Plan plan, double alpha)
    {
        Array.Clear(served);
        Array.Clear(depotChange);
        LeaveDepot();
        for (var index = 0; index < plan.Routes; index++)
        {
            if (plan.Read(index, route) is [var first, ..] customers)
            {
                var total = Weigh(policy, first);
                depotChange[first] += 1;
                for (var move = 0; move < moveCount; move++)
                {
                    depotChange[moves[move]] -= odds[move] / total;
                }

                foreach (var customer in customers)
                {
                    served[customer] = true;
                }
            }
        }

        for (var to = 1; to < size; to++)
        {
            var startsRoute = plan.RouteOf[to] >= 0 && plan.Previous[to] >= network.Width;
            policy[to] += (float)(alpha * Math.Max(depotChange[to], startsRoute ? 0 : -1));
        }
    }

    private void LeaveDepot()
    {
        at = 0;
        time = network.Nodes[0].Ready;
        load = 0;
    }

    private void Visit(int customer)
    {
        var node = network.Nodes[customer];
        time = Math.Max(time + network.Time(at, customer), node.Ready) + node.Service;
        at = customer;
        load += node.Demand;
        served[customer] = true;
    }

    /// <summary>Lists the legal moves with their odds, and returns the sum of those.</summary>
    /// <remarks>
    /// Without the triangle inequality, a polished route may pass a customer from whom it could not go straight home.
    /// </remarks>
    private double Weigh(float[] policy, int chosen = -1)
    {
        var nodes = network.Nodes;
        var highest = double.NegativeInfinity;
        var (perArc, perTime) = (Bias.Distance / scales.LongestArc, 1 / scales.WidestWindow);
        var arcs = network.Instance.DistancesFrom(at);
        var times = network.Instance.TravelTimesFrom(at);
        var home = network.TimesInto(0);
        var weights = policy.AsSpan(at * size, size);
        moveCount = 0;
        if (at != 0)
        {
            moves[moveCount++] = 0;
            highest = odds[0] = weights[0] - perArc * arcs[0] - Reluctance;
        }

        for (var to = 1; to < size; to++)
        {
            ref readonly var node = ref nodes[to];
            var arrival = time + times[to];
            var start = Math.Max(arrival, node.Ready);
            if (to == chosen || (!served[to] && arrival <= node.Due && load + node.Demand <= network.Capacity
                && start + node.Service + home[to] <= nodes[0].Due))
            {
                var waiting = Math.Max(0, node.Ready - (at == 0 ? Math.Max(arrival, scales.EarliestReady) : arrival));
                var bias = -perArc * arcs[to] - perTime * (Bias.Waiting * waiting + Bias.Lateness * (node.Due - start));
                moves[moveCount] = (short)to;
                highest = Math.Max(highest, odds[moveCount++] = weights[to] + bias);
            }
        }

        var total = 0.0;
        foreach (ref var value in odds.AsSpan(0, moveCount))
        {
            total += value = PortableMath.Exp(value - highest);
        }

        return total;
    }

    /// <summary>Gives the depot if no move is legal.</summary>
    private short Draw(double total)
    {
        var (left, move) = (random.NextDouble() * total, 0);
        while (move < moveCount - 1 && (left -= odds[move]) >= 0)
        {
            move++;
        }

        return moveCount == 0 ? (short)0 : moves[move];
    }
}
