using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Settings;

/// <summary>What a vehicle, a customer left out and a late arrival add to a distance, to make a score.</summary>
internal sealed record Costs(double Vehicle, double Unvisited, double Late)
{
    public static Costs Paper { get; } = new(1000, 1_000_000, 1_000_000);

    /// <summary>
    /// Fills in the costs that were not given, so that a lower score means more customers served, then fewer vehicles, then
    /// less distance, in any unit. Each is a power of ten, and at least twice all that it has to outweigh.
    /// </summary>
    public static Costs For(Instance instance, double? givenVehicle, double? givenUnvisited, bool mayBeLate)
    {
        if ((givenVehicle, givenUnvisited) is ({ } bothVehicle, { } bothUnvisited))
        {
            return new(bothVehicle, bothUnvisited, Paper.Late);
        }

        var fleet = Math.Min(instance.Fleet, instance.Customers);
        var distance = DearestSolution(instance, fleet, mayBeLate);
        var vehicle = givenVehicle ?? Above(distance);
        var leastUnvisited = Above(vehicle * fleet + distance);
        if (givenUnvisited is not { } unvisited)
        {
            return new(vehicle, leastUnvisited, Late: leastUnvisited);
        }

        // Vehicles that outweighed a given cost would have customers left out who are worth serving.
        var vehiclesFit = unvisited >= leastUnvisited && !mayBeLate;
        return new(vehiclesFit ? vehicle : givenVehicle ?? Paper.Vehicle, unvisited, Paper.Late);
    }

    /// <summary>Takes apart a score under these costs, which <see cref="For"/> made, and adds it up under others.</summary>
    public double Restate(double score, Costs others)
    {
        if (this == others || !double.IsFinite(score))
        {
            return score;
        }

        var missed = Times(Unvisited, score);
        var rest = score - missed * Unvisited;
        var vehicles = Vehicle == others.Vehicle ? 0 : Times(Vehicle, rest);
        return missed * others.Unvisited + vehicles * others.Vehicle + Math.Max(0, rest - vehicles * Vehicle);
    }

    /// <summary>What is left over lies between none and half of the cost, give or take rounding.</summary>
    private static double Times(double cost, double score) => Math.Floor(score / cost + 0.25);

    private static double Above(double value)
    {
        var power = 1.0;
        while (power < 2 * value)
        {
            power *= 10;
        }

        return power;
    }

    /// <summary>No solution has a greater distance, or where the instance has costs, a greater cost.</summary>
    private static double DearestSolution(Instance instance, int fleet, bool mayBeLate)
    {
        var day = instance.Day;
        var slowest = mayBeLate ? double.MaxValue : day + Layout.Tolerance;

        // A solution leaves each customer once, and a depot once for each trip.
        var trips = instance.Features.HasFlag(Features.Reloads) ? instance.Customers : fleet;
        var distance = trips * Enumerable.Range(0, instance.Depots).Max(LongestFrom) + instance.CustomerNodes.Sum(LongestFrom);
        var duty = day + instance.Nodes.Max(node => node.Service);
        return distance * instance.Kinds.Max(kind => kind.DistanceCost)
            + fleet * instance.Kinds.Max(kind => kind.FixedCost + kind.TimeCost * duty)
            + instance.Requests.Sum(request => request.Prize ?? 0);

        double LongestFrom(int from) => instance.LongestArcFrom(from, slowest);
    }
}
