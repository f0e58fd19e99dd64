namespace GnrpaCluster.Tuning.Racing;

/// <summary>
/// A normal distribution over the places in all ranges, which follows the best candidates as in the cross-entropy method and
/// CMA-ES. Its centre averages their luck away. Its shape learns which settings matter, and which must move together.
/// </summary>
/// <param name="centre">The mean, with a place for each range.</param>
/// <param name="offsets">A draw adds a normal multiple of each, so their outer products sum to the covariance.</param>
internal sealed class Cloud(double[] centre, IReadOnlyList<double[]> offsets)
{
    /// <summary>The share of the covariance that one race replaces. With more, a lucky few would collapse it.</summary>
    private const double LearningRate = 0.5;

    public IReadOnlyList<double> Centre => centre;

    /// <summary>With the mean and the variance of even draws from 0 to 1.</summary>
    public static Cloud Everywhere(int ranges)
    {
        var indices = Enumerable.Range(0, ranges).ToArray();
        var deviation = Math.Sqrt(1.0 / 12);
        return new(
            Array.ConvertAll(indices, _ => 0.5),
            Array.ConvertAll(indices, along => Array.ConvertAll(indices, range => range == along ? deviation : 0)));
    }

    /// <summary>The cloud after a race.</summary>
    /// <param name="best">The places of its best candidates. The earlier weigh more.</param>
    public Cloud Towards(IReadOnlyList<double[]> best)
    {
        var logarithms = best.Select((_, rank) => Math.Log((best.Count + 0.5) / (rank + 1))).ToList();
        var total = logarithms.Sum();
        var weighted = best.Zip(logarithms, (places, logarithm) => (Places: places, Weight: logarithm / total)).ToList();
        var mean = centre.Select((_, range) => weighted.Sum(point => point.Weight * point.Places[range])).ToArray();
        var kept = offsets.Select(offset => Scaled(offset, 1 - LearningRate));
        var learnt = weighted.Select(point =>
            Scaled(point.Places.Zip(mean, (place, middle) => place - middle), LearningRate * point.Weight));
        return new(mean, [.. kept, .. learnt]);

        static double[] Scaled(IEnumerable<double> offset, double varianceShare) =>
            [.. offset.Select(length => length * Math.Sqrt(varianceShare))];
    }

    /// <summary>A place for each range, which may lie past its ends.</summary>
    /// <param name="width">A factor on the distance from the centre.</param>
    /// <param name="dice">Decides the draw.</param>
    public double[] Draw(double width, Dice dice)
    {
        var places = centre.ToArray();
        foreach (var offset in offsets)
        {
            var multiple = width * dice.Normal();
            for (var range = 0; range < places.Length; range++)
            {
                places[range] += multiple * offset[range];
            }
        }

        return places;
    }
}
