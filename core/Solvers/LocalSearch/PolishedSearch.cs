using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>
/// GNRPA's nested search, with each playout annealed before it is compared and learned from. Every schedule goes by the
/// work done and none by the limits, so a run that is stopped is the beginning of any longer run.
/// </summary>
internal sealed class PolishedSearch
{
    /// <summary>
    /// A polish is this share of all the work before it, so that a short run and a long one both end on a good length.
    /// </summary>
    private const double Growth = 0.4;

    /// <summary>
    /// The bounds of a polish, in moves for each customer and for each pair: small instances gain more from many starts.
    /// </summary>
    private const double ShortestPolish = 10, LongestPolish = 5;

    private const double MostStrictness = 8;

    private static readonly Schedule Polishing = new(Hot: 2, Cold: 0.05, FirstPrice: 1.5, Rise: 0.0005);

    private readonly GnrpaLsSettings settings;
    private readonly Network network;
    private readonly Incumbent incumbent;
    private readonly ArcPolicy player;
    private readonly Annealer annealer;
    private readonly FleetReducer reducer;

    /// <summary>By level. Level 0 holds the latest polished playout.</summary>
    private readonly Plan[] best;

    /// <summary>By level, from 1.</summary>
    private readonly float[][] policies;

    /// <summary>
    /// Scales the prices of absence. It goes up while polishes fail to serve everyone, and back down when they succeed.
    /// </summary>
    private double strictness = 1;

    private long polishes;

    public PolishedSearch(Instance instance, GnrpaLsSettings settings, int seed, SearchMonitor monitor)
    {
        var seeds = new RandomSource(seed);
        this.settings = settings;
        network = new(instance);
        incumbent = new(network, settings, monitor);
        player = new(network, monitor, (long)seeds.NextBits());
        annealer = new(network, incumbent, settings, (long)seeds.NextBits());
        reducer = new(network, incumbent, settings, (long)seeds.NextBits());
        best = [.. Enumerable.Range(0, settings.Level + 1).Select(_ => new Plan(network))];
        policies = [[], .. best.Skip(1).Select(_ => new float[network.Nodes.Length * network.Nodes.Length])];
    }

    public Solution Run()
    {
        while (!incumbent.Stopped)
        {
            Array.Clear(policies[settings.Level]);
            Search(settings.Level);
        }

        return incumbent.Plan.ToSolution();
    }

    private void Search(int level)
    {
        for (var iteration = 1; iteration <= settings.Iterations && !incumbent.Stopped; iteration++)
        {
            if (level == 1)
            {
                PolishedPlayout();
            }
            else
            {
                policies[level].CopyTo(policies[level - 1], 0);
                Search(level - 1);
            }

            if (iteration == 1 || best[level - 1].Score(settings) <= best[level].Score(settings))
            {
                best[level].CopyFrom(best[level - 1]);
            }

            if (settings.Alpha > 0 && iteration < settings.Iterations && !incumbent.Stopped)
            {
                player.Adapt(policies[level], best[level], settings.Alpha);
            }
        }
    }

    /// <summary>Plays with no more vehicles than the best plan has, polishes, and gives the fleet reducer its turn.</summary>
    private void PolishedPlayout()
    {
        double size = network.Customers;
        var moves = (long)Math.Max(ShortestPolish * size, Math.Min(Growth * incumbent.Work, LongestPolish * size * size));
        var fleet = incumbent.ServesAll ? incumbent.Plan.Vehicles : network.Fleet;
        player.Playout(policies[1], fleet, best[0]);
        incumbent.Record(best[0]);
        Polish(best[0], fleet, moves);
        if (reducer.Continue(moves) is { } smaller)
        {
            Polish(smaller, smaller.Vehicles, moves);
        }
    }

    private void Polish(Plan plan, int fleet, long moves)
    {
        // Rising prices aim at serving everyone. Where that may be impossible, every other walk goes by the score itself.
        var atTruePrices = !incumbent.ServesAll && ++polishes % 2 == 0;
        var firstPrice = atTruePrices ? double.PositiveInfinity : strictness * Polishing.FirstPrice;
        annealer.Start(plan, fleet, Polishing with { FirstPrice = firstPrice, Rise = strictness * Polishing.Rise });
        annealer.Walk(moves, untilAllServed: false);
        strictness = Math.Clamp(annealer.ServesAll ? strictness / 1.5 : strictness * 1.5, 1, MostStrictness);
        if (annealer.Best.Score(settings) <= best[0].Score(settings))
        {
            best[0].CopyFrom(annealer.Best);
        }
    }
}
