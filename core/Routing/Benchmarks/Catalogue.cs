using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;

namespace GnrpaCluster.Routing;

/// <summary>The 356 benchmarks, known by their content. Only figures are held here, never the instances.</summary>
internal static class Catalogue
{
    private static readonly ConditionalWeakTable<Instance, Benchmark?> Recognised = [];

    /// <summary>Solomon's, then Gehring and Homberger's by size; each in the order of published tables.</summary>
    public static IReadOnlyList<Benchmark> All { get; } = Load();

    public static Benchmark? Find(string name) =>
        All.FirstOrDefault(benchmark => benchmark.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The benchmark with these customers, this capacity and exact straight arcs. Name and fleet do not count.</summary>
    public static Benchmark? Recognise(Instance instance) => instance.Rounding == Rounding.Exact ? WithSameNodes(instance) : null;

    /// <summary>
    /// The result to compare with. It uses the fewest vehicles known, so it holds for any fleet that can drive it.
    /// </summary>
    public static BestKnown? BestKnownFor(Instance instance) =>
        Recognise(instance)?.Best is { } best && best.Vehicles <= instance.Fleet ? best : null;

    /// <summary>
    /// The result to compare with where only distance counts. It is published for arcs truncated to one decimal, and holds
    /// for any fleet that can drive it.
    /// </summary>
    public static BestKnown? ShortestKnownFor(Instance instance) =>
        instance.Rounding == Rounding.Dimacs && WithSameNodes(instance)?.Shortest is { } best && best.Vehicles <= instance.Fleet
            ? best
            : null;

    /// <summary>
    /// C1 to RC2, for grouping rows in tables. Failing its content, an instance's name tells: generated ones, and
    /// benchmarks that were cut short or rounded, keep their class.
    /// </summary>
    public static string? ClassOf(Instance instance) =>
        (Recognise(instance) ?? Find(instance.Name))?.Class ?? InstanceGenerator.ClassNamedBy(instance.Name);

    private static Benchmark? WithSameNodes(Instance instance) => Recognised.GetValue(instance, static instance =>
        Fingerprint(instance) is { } print ? All.FirstOrDefault(benchmark => benchmark.Fingerprint == print) : null);

    private static string? Fingerprint(Instance instance)
    {
        if (instance is not { HasOwnMatrix: false, HasOwnTimes: false, IsGeographic: false, Coordinates: { } points })
        {
            return null;
        }

        // A whole number prints as an integer, and anything else then matches no benchmark. Adding zero turns -0 into 0.
        var values = instance.Nodes
            .Zip(points, (node, point) => new[] { point.X, point.Y, node.Demand, node.Ready, node.Due, node.Service })
            .SelectMany(row => row).Prepend(instance.Capacity)
            .Select(value => (value + 0.0).ToString(CultureInfo.InvariantCulture));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(string.Join(' ', values))), 0, 8);
    }

    private static List<Benchmark> Load()
    {
        using var reader = new StreamReader(typeof(Catalogue).Assembly.GetManifestResourceStream("catalogue.csv")!);
        var all = new List<Benchmark>();
        while (reader.ReadLine() is { } line)
        {
            if (!line.StartsWith('#') && line.Split(',') is [var name, var path, var sum, var print, .. var results])
            {
                all.Add(new(name, path, sum, print, Result(results[..2]), Result(results[^2..])));
            }
        }

        return all;

        static BestKnown Result(string[] cells) =>
            new(int.Parse(cells[0], CultureInfo.InvariantCulture), double.Parse(cells[1], CultureInfo.InvariantCulture));
    }
}
