using GnrpaCluster.Routing;

namespace GnrpaCluster.Experiments.Aggregation;

/// <summary>Makes one number of a solution, for gaps, spreads and figures. It is the same for every column.</summary>
/// <param name="Vehicle">What a vehicle adds to the distance.</param>
/// <param name="Unvisited">What a customer left out or reached late adds.</param>
internal sealed record Pricing(double Vehicle, double Unvisited)
{
    public static Pricing Paper { get; } = new(Costs.Paper.Vehicle, Costs.Paper.Unvisited);

    /// <summary>
    /// The costs that every column gives. One that is not given is the paper's, times ten until the scores of each instance's
    /// solutions are in the order of their ranks.
    /// </summary>
    public static Pricing Of(Experiment experiment, Ranking ranking, IEnumerable<Cell> cells)
    {
        var byInstance = cells.GroupBy(cell => cell.Instance.Label)
            .Select(row => Solutions(row, experiment.Objective.BestKnownFor(row.First().Instance.Instance))).ToList();
        var vehicle = ranking.VehicleCost ?? Given("vehicle-cost") ?? Above(Paper.Vehicle, byInstance.Max(MostPaidForAVehicle));
        var dearest = byInstance.SelectMany(all => all)
            .Select(one => vehicle * one.Vehicles + one.CostOrDistance).DefaultIfEmpty();
        return new(vehicle, ranking.UnvisitedCost ?? Given("unvisited-cost") ?? Above(Paper.Unvisited, dearest.Max()));

        double? Given(string cost) => experiment.SharedNumber(cost) is > 0 and var value ? value : null;
    }

    public double Of(Verdict verdict) =>
        Unvisited * verdict.Violations.Count + Vehicle * verdict.Vehicles + verdict.CostOrDistance;

    public double Of(BestKnown known) => Vehicle * known.Vehicles + known.Distance;

    private static List<Verdict> Solutions(IEnumerable<Cell> cells, BestKnown? known) =>
    [
        .. cells.SelectMany(cell => cell.Results).Select(result => result.Verdict),
        .. known is null ? [] : new Verdict[] { new(known.Vehicles, known.Distance, []) },
    ];

    /// <summary>The most distance by which a solution is longer than another, for each vehicle that it has fewer.</summary>
    private static double MostPaidForAVehicle(List<Verdict> solutions)
    {
        var fleets = solutions.GroupBy(
            one => (Faults: one.Violations.Count, one.Vehicles), one => one.Distance,
            (key, distances) => (key.Faults, key.Vehicles, Shortest: distances.Min(), Longest: distances.Max()));
        var paid = from alike in fleets.GroupBy(fleet => fleet.Faults)
                   from smaller in alike
                   from larger in alike
                   where smaller.Vehicles < larger.Vehicles
                   select (smaller.Longest - larger.Shortest) / (larger.Vehicles - smaller.Vehicles);
        return paid.DefaultIfEmpty().Max();
    }

    private static double Above(double price, double outweighed)
    {
        while (price <= outweighed)
        {
            price *= 10;
        }

        return price;
    }
}
