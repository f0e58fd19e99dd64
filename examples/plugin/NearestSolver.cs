using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace Nearest;

public sealed record NearestSettings : SolverSettings
{
    [Setting("Stop after this many playouts", Min = 1, Max = 1e15)]
    public long PlayoutLimit { get; init; } = 1000;

    [Setting("By what share a customer may seem further away than it is", Max = 100)]
    public double Noise { get; init; } = 0.5;
}

/// <summary>Goes to whoever can be served soonest, give or take some noise, and keeps the best of many tries.</summary>
public sealed class NearestSolver : Solver<NearestSettings>
{
    public override string Kind => "nearest";

    public override string Label => "Nearest";

    public override int Revision => 1;

    protected override Solution Search(Instance instance, NearestSettings settings, int seed, SearchMonitor monitor)
    {
        var random = new Random(seed);
        var best = new Solution([]);
        monitor.Plan(settings.PlayoutLimit, settings.PlayoutLimit);
        while (!monitor.Stopped)
        {
            var solution = Build(instance, () => 1 + settings.Noise * random.NextDouble());
            var score = settings.Score(Checker.Check(instance, solution));
            best = score < monitor.BestScore ? solution : best;
            monitor.Offer(score, () => solution);
            monitor.Record(score);
        }

        return best;
    }

    private static Solution Build(Instance instance, Func<double> noise)
    {
        var unserved = Enumerable.Range(1, instance.Customers).ToList();
        var routes = new List<List<int>>();
        while (routes.Count < instance.Fleet && Drive(instance, unserved, noise) is [_, ..] route)
        {
            routes.Add(route);
        }

        return new(routes);
    }

    /// <summary>One vehicle's route. Its customers leave <paramref name="unserved"/>.</summary>
    private static List<int> Drive(Instance instance, List<int> unserved, Func<double> noise)
    {
        var nodes = instance.Nodes;
        var route = new List<int>();
        var at = 0;
        var time = nodes[0].Ready;
        var load = 0.0;
        while (unserved.FindAll(IsLegal) is [_, ..] legal)
        {
            var next = legal.MinBy(to => (Start(to) - time) * noise());
            time = Start(next) + nodes[next].Service;
            load += nodes[next].Demand;
            at = next;
            route.Add(next);
            unserved.Remove(next);
        }

        return route;

        double Start(int to) => Math.Max(time + instance.TravelTime(at, to), nodes[to].Ready);

        bool IsLegal(int to) => load + nodes[to].Demand <= instance.Capacity && Start(to) <= nodes[to].Due
            && Start(to) + nodes[to].Service + instance.TravelTime(to, 0) <= nodes[0].Due;
    }
}
