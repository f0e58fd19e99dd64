using GnrpaCluster.Experiments;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GnrpaCluster.Tuning.Racing;

/// <summary>
/// A race's test: a paired t-test of each candidate against the one with the best total. F-race's test goes by ranks, to which
/// a vehicle saved on one heat is worth no more than a metre saved on another, so it breeds candidates with worse totals.
/// </summary>
internal static class RaceJudge
{
    private const double Level = 0.05;

    /// <summary>Each candidate's total, and whether it is significantly worse than the best.</summary>
    /// <param name="rows">For each heat, how each candidate stands.</param>
    /// <param name="count">How many candidates there are.</param>
    public static List<(Merit Total, bool Beaten)> Judge(IReadOnlyList<IReadOnlyList<Merit>> rows, int count)
    {
        var totals = Enumerable.Range(0, count).Select(column => Merit.Sum(rows.Select(row => row[column]))).ToList();
        if (rows.Count < 2)
        {
            return totals.ConvertAll(total => (total, false));
        }

        var leader = totals.IndexOf(totals.Min());
        var critical = StudentT.InvCDF(0, 1, rows.Count - 1, 1 - Level / 2);
        var numbers = AsNumbers(rows);

        // No distance makes up for vehicles, so being behind in the higher tiers alone is enough.
        var higherTiers = AsNumbers([.. rows.Select(row => row.Select(merit => merit with { Cost = 0 }).ToList())]);
        return [.. totals.Select((total, column) => (total, IsBehind(numbers, column) || IsBehind(higherTiers, column)))];

        bool IsBehind(List<double[]> scores, int column)
        {
            var (mean, deviation) = scores.Select(row => row[column] - row[leader]).MeanStandardDeviation();
            return mean > critical * deviation / Math.Sqrt(rows.Count);
        }
    }

    /// <summary>Keeps each heat's order in any unit: one of a tier weighs twice the widest spread below it.</summary>
    public static List<double[]> AsNumbers(IReadOnlyList<IReadOnlyList<Merit>> rows)
    {
        var numbers = rows.Select(row => row.Select(merit => (double)merit.Cost).ToArray()).ToList();
        Func<Merit, decimal>[] tiers = [merit => merit.Vehicles, merit => merit.Faults, merit => merit.Failures];
        foreach (var tier in tiers)
        {
            var spread = numbers.Max(row => row.Max() - row.Min());
            var weight = spread > 0 ? 2 * spread : 1;
            numbers = [.. numbers.Zip(rows, (below, row) => below.Zip(row, Weighed).ToArray())];

            double Weighed(double below, Merit merit) => below + weight * (double)tier(merit);
        }

        return numbers;
    }
}
