using System.Globalization;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Experiments;

/// <summary>How tables rank a solution: lower is better, and equal standings are a tie.</summary>
/// <param name="Faults">Customers left out, plus any late arrivals, so that every feasible solution comes first.</param>
/// <param name="Vehicles">The vehicles used.</param>
/// <param name="Distance">The distance, to the two decimals that tables print.</param>
/// <param name="Objective">Under <see cref="Objective.Distance"/>, the vehicles do not count.</param>
internal readonly record struct Standing(int Faults, int Vehicles, double Distance, Objective Objective = Objective.Vehicles)
    : IComparable<Standing>
{
    /// <summary>The vehicles, as far as they decide the ranking.</summary>
    public int RankedVehicles => Objective == Objective.Vehicles ? Vehicles : 0;

    private (int, int, double) Order => (Faults, RankedVehicles, Distance);

    public static Standing Of(Verdict verdict, Objective objective) =>
        new(verdict.Violations.Count, verdict.Vehicles, AsPrinted(verdict.Distance), objective);

    /// <summary>The standing of a published, feasible result, such as a best known one.</summary>
    public static Standing Of(int vehicles, double distance, Objective objective = Objective.Vehicles) =>
        new(0, vehicles, AsPrinted(distance), objective);

    public static bool operator <(Standing left, Standing right) => left.CompareTo(right) < 0;

    public static bool operator >(Standing left, Standing right) => left.CompareTo(right) > 0;

    public static bool operator <=(Standing left, Standing right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Standing left, Standing right) => left.CompareTo(right) >= 0;

    public int CompareTo(Standing other) => Order.CompareTo(other.Order);

    public bool Equals(Standing other) => Order.Equals(other.Order);

    public override int GetHashCode() => Order.GetHashCode();

    /// <summary>
    /// <see cref="Math.Round(double, int)"/> differs from the printed digits near a half, which would mark a wrong winner.
    /// </summary>
    private static double AsPrinted(double distance) =>
        double.Parse(distance.ToString("F2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
