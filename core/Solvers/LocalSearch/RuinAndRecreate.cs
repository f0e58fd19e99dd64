using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers.LocalSearch;

/// <summary>Makes one move: a <see cref="Ruin"/>, whose customers are put back one by one where they cost least.</summary>
internal sealed unsafe class RuinAndRecreate(Region region, Prices prices, Repairer repairer, SolverSettings settings, long seed)
{
    /// <summary>A customer still to be put back is expected to cost at least this share of its shortest arc.</summary>
    private const float LeastCost = 0.3f;

    /// <summary>One customer in so many passes over its cheapest place. Some plans can be reached in no other way.</summary>
    private const int BlinkEvery = 100;

    /// <summary>In a bold move, an optional customer is served for up to this many times its prize.</summary>
    private const double MostBoldness = 4;

    private readonly Ruin ruin = new(region, seed);
    private readonly Ordering ordering = new(region, prices, ~seed);
    private readonly double unvisitedCost = settings.UnvisitedCost;
    private readonly double leastShare = LeastCost * region.Network.CheapestRate;
    private RandomSource random = new(seed + 1);

    /// <summary>The prices of those whom the move has left absent, less those of the absent whom it has recalled.</summary>
    private double absences;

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
        ruin.CutStrings(draft, recipe);
        if (!repairer.Mend(draft, ruin, recipe))
        {
            return false;
        }

        absences = 0;
        foreach (var customer in ruin.Recall(draft, recipe.Centre))
        {
            absences -= prices.Absence(region.Member(customer));
        }

        ordering.Sort(ruin.Removed, recipe.Order);
        repairer.Total(draft);
        if (!Recreate(draft, recipe.Displace, slack: before + allowance - Cost(draft) - absences))
        {
            return false;
        }

        repairer.Total(draft);
        Gain = before - Cost(draft) - absences;

        // With nobody missing, a move that changes nothing in the cost has nearly always put everyone back where they were.
        return (Gain != 0 || draft.Absent.Missing > 0) && Gain > -allowance && repairer.KeepsRules(draft);
    }

    [MethodImpl(Jit.Inline)]
    private double Cost(Draft draft) => draft.Cost + prices.Overload * draft.Excess;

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

        // Optional customers may pay only together. So a bold move serves them at a loss, and the first at any.
        var isBold = region.Network.HasPrizes && random.Next(2) == 0;
        var boldness = isBold ? 1 + (MostBoldness - 1) * random.NextDouble() : 1;
        var extra = isBold ? double.PositiveInfinity : 0;

        // Slot 0 is never in use, so closing it closes nothing.
        var closed = displace && customers.Length > 1 ? ruin.OriginOf(customers[0]) : 0;
        foreach (var customer in customers)
        {
            reserve -= Reserve(customer);
            ref readonly var errand = ref region.ErrandOf(customer);
            var worth = errand.Required > 0
                ? errand.Required * unvisitedCost
                : prices.Absence(region.Member(customer)) * boldness + extra;
            var cost = (float)double.MinNative(worth, slack - reserve);
            if (repairer.Insert(draft, customer, ruin.OriginOf(customer), closed, random.Next(BlinkEvery) == 0, ref cost))
            {
                slack -= cost;
            }
            else
            {
                draft.Absent.Add(customer);
                absences += prices.Absence(region.Member(customer));
                slack -= prices.Absence(region.Member(customer));
            }

            (closed, extra) = (0, 0);
            if (slack <= 0)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    private double Reserve(int customer) =>
        double.MinNative(leastShare * region.ShortestArc[customer], prices.Absence(region.Member(customer)));
}
