using GnrpaCluster.Experiments;

namespace GnrpaCluster.Reporting;

/// <summary>Two algorithms' results, paired by instance and ranked as the tables rank them.</summary>
internal sealed class HeadToHead(IReadOnlyList<(Standing First, Standing Second)> pairs)
{
    public int Wins => pairs.Count(pair => pair.First < pair.Second);

    public int Ties => pairs.Count(pair => pair.First == pair.Second);

    public int Losses => pairs.Count(pair => pair.First > pair.Second);

    /// <summary>
    /// A difference is positive where the first wins. A vehicle weighs more than any difference in distance, and a customer
    /// more than any in vehicles, so the test agrees with the tables whatever costs the searches used.
    /// </summary>
    public Wilcoxon Test()
    {
        var differences = pairs.Select(pair => (
            Faults: pair.Second.Faults - pair.First.Faults,
            Vehicles: pair.Second.RankedVehicles - pair.First.RankedVehicles,
            Hundredths: Math.Round(100 * (pair.Second.Distance - pair.First.Distance)))).ToList();
        var vehicle = 2 * differences.Select(d => Math.Abs(d.Hundredths)).DefaultIfEmpty().Max() + 1;
        var fault = vehicle * (2 * differences.Select(d => Math.Abs(d.Vehicles)).DefaultIfEmpty().Max() + 1);
        return Wilcoxon.Test(differences.Select(d => d.Faults * fault + d.Vehicles * vehicle + d.Hundredths));
    }
}
