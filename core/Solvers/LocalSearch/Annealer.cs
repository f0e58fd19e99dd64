namespace GnrpaCluster.Solvers;

/// <summary>How a walk anneals. All figures are in mean arcs of the best plan, so they suit instances in any unit.</summary>
/// <param name="Hot">The first temperature.</param>
/// <param name="Cold">The last temperature.</param>
/// <param name="FirstPrice">What it costs at first to leave a customer out.</param>
/// <param name="Rise">What each move adds to an absent customer's price at first. It grows as the temperature falls.</param>
internal readonly record struct Schedule(double Hot, double Cold, double FirstPrice, double Rise);

/// <summary>
/// A walk of ruin-and-recreate moves under simulated annealing. Customers may be absent at a price, which rises with every
/// move that they stay out: so the hard ones get in, and the walk can cross between solutions that no legal path joins.
/// </summary>
internal sealed unsafe class Annealer(Network network, Incumbent incumbent, SolverSettings settings, long seed)
{
    private readonly RuinAndRecreate mover = new(network, settings, ~seed);
    private readonly Plan current = new(network), trial = new(network);
    private readonly double[] prices = new double[network.Nodes.Length];
    private RandomSource random = new(seed);
    private Schedule schedule;
    private double unit;
    private int fleet;

    /// <summary>The plan with the lowest score since <see cref="Start"/>.</summary>
    public Plan Best { get; } = new(network);

    /// <summary>Whether the walk now stands on a plan that leaves nobody out.</summary>
    public bool ServesAll => current.AbsentCount == 0;

    /// <summary>
    /// Sets out from a plan. Vehicles beyond <paramref name="vehicles"/> are added only where they pay at once.
    /// </summary>
    public void Start(Plan plan, int vehicles, Schedule rules)
    {
        current.CopyFrom(plan);
        trial.CopyFrom(plan);
        Best.CopyFrom(plan);
        fleet = vehicles;
        schedule = rules;
        unit = incumbent.MeanArc;
        Array.Fill(prices, Math.Min(schedule.FirstPrice * unit, settings.UnvisitedCost));
    }

    public void Walk(long moves, bool untilAllServed)
    {
        var (temperature, rise) = (schedule.Hot * unit, schedule.Rise * unit);
        var cooling = PortableMath.Exp(PortableMath.Log(schedule.Cold / schedule.Hot) / moves);
        for (; moves > 0 && !incumbent.Stopped && !(untilAllServed && Best.AbsentCount == 0); moves--)
        {
            Move(allowance: -temperature * PortableMath.Log(1 - random.NextDouble()));
            for (var index = 0; index < current.AbsentCount; index++)
            {
                ref var price = ref prices[current.Absent[index]];
                price = Math.Min(price + rise, settings.UnvisitedCost);
            }

            (temperature, rise) = (temperature * cooling, rise / cooling);
            incumbent.Record(current);
        }
    }

    private void Move(double allowance)
    {
        if (!mover.Try(trial, prices, fleet, allowance))
        {
            trial.CopyFrom(current);
            return;
        }

        current.CopyFrom(trial);
        if (current.Score(settings) < Best.Score(settings))
        {
            Best.CopyFrom(current);
        }
    }
}
