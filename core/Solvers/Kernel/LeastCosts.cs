namespace GnrpaCluster.Solvers;

/// <summary>The lower bound that lets a playout stop early.</summary>
internal static unsafe class LeastCosts
{
    /// <summary>
    /// Prices entering and leaving each customer so that no arc that can ever be driven is shorter than the two prices at its
    /// ends. Any routes through a set of customers are then at least as long as the sum of their prices.
    /// </summary>
    public static void Assign(Layout layout, double unvisitedCost)
    {
        var entering = new double[layout.Customers];
        Array.Fill(entering, unvisitedCost);
        for (var from = 0; from <= layout.Customers; from++)
        {
            for (var to = 0; to < layout.Customers; to++)
            {
                if (layout.Arc(from, to).Distance < entering[to] && CanEverBeDriven(layout, from, to))
                {
                    entering[to] = layout.Arc(from, to).Distance;
                }
            }
        }

        for (var from = 0; from < layout.Customers; from++)
        {
            var leaving = layout.Places[from].Home;
            for (var to = 0; to < layout.Customers; to++)
            {
                if (layout.Arc(from, to).Distance - entering[to] < leaving && CanEverBeDriven(layout, from, to))
                {
                    leaving = layout.Arc(from, to).Distance - entering[to];
                }
            }

            layout.Places[from].LeastCost = Math.Min(entering[from] + leaving, unvisitedCost);
        }
    }

    private static bool CanEverBeDriven(Layout layout, int from, int to) =>
        from != to && layout.Allows(layout.EarliestAt(from), to);
}
