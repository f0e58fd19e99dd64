using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Tests;

internal static class OwnTimes
{
    /// <summary>The instance with its arcs as travel times, and distances that have nothing to do with them.</summary>
    public static Instance WithOtherDistances(this Instance instance, int seed)
    {
        var random = new RandomSource(seed);
        var distances = new double[instance.Matrix.Length];
        foreach (ref var distance in distances.AsSpan())
        {
            distance = 1 + random.Next(50);
        }

        return Instance.FromMatrices(
            $"{instance.Name}-timed", instance.Fleet, instance.Capacity, instance.Nodes, distances, instance.TimeMatrix.Span);
    }
}
