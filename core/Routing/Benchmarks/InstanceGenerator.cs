namespace GnrpaCluster.Routing.Benchmarks;

/// <summary>
/// Makes instances in the manner of Solomon's six classes: clustered, random or mixed customers, with a short or a long
/// day. A seed gives the same instance on every machine and in every release, and its fleet can serve everyone.
/// </summary>
internal sealed class InstanceGenerator
{
    private const int ClusterSize = 10;

    /// <summary>Capacities, service times and, at 100 customers, days and areas are about those of Solomon's classes.</summary>
    private static readonly ClassDesign[] Shapes =
    [
        new("C1", Clustered: 1, Side: 100, Capacity: 200, Day: 1236, Service: 90, Window: 120),
        new("C2", Clustered: 1, Side: 100, Capacity: 700, Day: 3390, Service: 90, Window: 320),
        new("R1", Clustered: 0, Side: 70, Capacity: 200, Day: 230, Service: 10, Window: 40),
        new("R2", Clustered: 0, Side: 70, Capacity: 1000, Day: 1000, Service: 10, Window: 180),
        new("RC1", Clustered: 0.5, Side: 90, Capacity: 200, Day: 240, Service: 10, Window: 50),
        new("RC2", Clustered: 0.5, Side: 90, Capacity: 1000, Day: 960, Service: 10, Window: 200),
    ];

    private readonly ClassDesign shape;
    private readonly int side, day;
    private readonly List<Point> points;
    private readonly List<Node> nodes;
    private ulong state;

    private InstanceGenerator(ClassDesign shape, int customers, int seed)
    {
        this.shape = shape;
        state = ((ulong)(uint)seed << 8) + (ulong)Array.IndexOf(Shapes, shape);

        // More customers get a larger area at the same density, and a day that is longer by the extra driving.
        side = (int)(shape.Side * Math.Sqrt(Math.Max(1, customers / 100.0)));
        day = shape.Day + 3 * (side - shape.Side);
        points = [new(side / 2, side / 2)];
        nodes = [new(0, 0, day, 0)];
    }

    public static IEnumerable<string> Classes => Shapes.Select(shape => shape.Class);

    /// <summary>demo-c1 to demo-rc2.</summary>
    public static IEnumerable<string> DemoNames => Classes.Select(name => $"demo-{name.ToLowerInvariant()}");

    /// <summary>A demo instance is its class at 100 customers and seed 1.</summary>
    public static Instance? Demo(string name) => DemoNames.Contains(name, StringComparer.OrdinalIgnoreCase)
        ? Generate(ClassNamedBy(name)!, 100, 1).Named(name.ToLowerInvariant())
        : null;

    /// <summary>What a vehicle holds in a class, here and in the benchmarks alike.</summary>
    public static int CapacityOf(string className) => Shapes.Single(shape => shape.Class == className).Capacity;

    /// <summary>The class in the name of a generated instance.</summary>
    public static string? ClassNamedBy(string name) =>
        name.ToUpperInvariant().Split('-') is ["DEMO" or "GENERATED", var found, ..] && Classes.Contains(found) ? found : null;

    /// <exception cref="InputException">There is no such class, or the number of customers is out of range.</exception>
    public static Instance Generate(string className, int customers, int seed)
    {
        new InstanceOptions { Customers = customers }.Validate();
        var shape = Array.Find(Shapes, shape => shape.Class.Equals(className, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"there is no class {Echo.Quote(className)}. Choose one of {string.Join(", ", Classes)}.");
        var generator = new InstanceGenerator(shape, customers, seed);
        generator.AddClusters((int)(customers * shape.Clustered));
        generator.AddScattered(customers + 1 - generator.nodes.Count);
        var fleet = Math.Min(customers, Math.Max((customers + 3) / 4, generator.FirstFitVehicles() * 5 / 4 + 1));
        var name = Invariant($"generated-{shape.Class.ToLowerInvariant()}-n{customers}-s{seed}");
        return Instance.FromCoordinates(name, fleet, shape.Capacity, generator.nodes, generator.points);
    }

    /// <summary>
    /// In the C classes, as in Solomon's, windows lie around the times at which a tour of each cluster arrives.
    /// </summary>
    private void AddClusters(int count)
    {
        const int Radius = 7;
        var time = 0.0;
        for (var left = count; left > 0; left -= ClusterSize)
        {
            var (x, y) = (Between(Radius, side - Radius), Between(Radius, side - Radius));
            var cluster = Enumerable.Range(0, Math.Min(left, ClusterSize))
                .Select(_ => new Point(x + Between(-Radius, Radius), y + Between(-Radius, Radius))).ToList();
            if (time + ClusterSize * (shape.Service + Radius) + side > day)
            {
                time = 0;
            }

            for (var at = time == 0 ? points[0] : points[^1]; cluster.Count > 0; at = points[^1])
            {
                var next = cluster.MinBy(at.DistanceTo);
                cluster.Remove(next);
                time += at.DistanceTo(next);
                Add(next, shape.Clustered < 1 ? null : (int)time);
                time += shape.Service;
            }
        }
    }

    private void AddScattered(int count)
    {
        for (var added = 0; added < count; added++)
        {
            Add(new(Between(0, side), Between(0, side)), null);
        }
    }

    private void Add(Point point, int? visit)
    {
        var first = (int)Math.Ceiling(points[0].DistanceTo(point));
        var last = day - first - shape.Service;
        var middle = Math.Clamp(visit ?? Between(first, last), first, last);
        var half = Between(shape.Window / 4, shape.Window * 3 / 4);
        points.Add(point);
        nodes.Add(new(Between(1, 20) + Between(0, 12), Math.Max(0, middle - half), Math.Min(last, middle + half), shape.Service));
    }

    /// <summary>
    /// The vehicles that suffice when customers, earliest due first, each join the first route that can take them.
    /// </summary>
    private int FirstFitVehicles()
    {
        var routes = new List<(Point At, double Time, double Load)>();
        foreach (var (node, point) in nodes.Zip(points).Skip(1).OrderBy(customer => customer.First.Due))
        {
            var index = routes.FindIndex(route =>
                route.Time + route.At.DistanceTo(point) <= node.Due && route.Load + node.Demand <= shape.Capacity);
            if (index < 0)
            {
                index = routes.Count;
                routes.Add((points[0], 0, 0));
            }

            var (at, time, load) = routes[index];
            routes[index] = (point, Math.Max(time + at.DistanceTo(point), node.Ready) + node.Service, load + node.Demand);
        }

        return routes.Count;
    }

    /// <summary>Both ends included. SplitMix64, because System.Random promises no sequence across releases.</summary>
    private int Between(int low, int high)
    {
        var bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return low + (int)((bits ^ (bits >> 31)) % (ulong)(high - low + 1));
    }

    private sealed record ClassDesign(string Class, double Clustered, int Side, int Capacity, int Day, int Service, int Window);
}
