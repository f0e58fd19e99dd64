using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>An instance laid out for ruin and recreate. Every limit has the checker's tolerance added.</summary>
internal sealed class Network
{
    /// <summary>The doubles in the widest vector. Rows are padded to a multiple of it.</summary>
    public const int Lanes = 8;

    private const int MostNeighbours = 100;

    private readonly double[] arcsInto, timesInto;
    private readonly int[] neighbours;
    private readonly (double Distance, int Customer)[] sorted;

    public Network(Instance instance)
    {
        Instance = instance;
        Customers = instance.Customers;
        Capacity = instance.Capacity + Layout.Tolerance;
        Fleet = Math.Min(instance.Fleet, Customers);
        Width = Padded(Customers + 1);
        Nodes = [.. instance.Nodes.Select(node => node with { Due = node.Due + Layout.Tolerance })];
        arcsInto = Transposed(instance.Matrix.Span);
        timesInto = instance.HasOwnTimes ? Transposed(instance.TimeMatrix.Span) : arcsInto;
        ShortestArcFrom = LeastOfEachRow(instance.Matrix.Span);
        QuickestTimeFrom = instance.HasOwnTimes ? LeastOfEachRow(instance.TimeMatrix.Span) : ShortestArcFrom;
        neighbours = new int[Nodes.Length * Math.Min(Customers, MostNeighbours)];
        sorted = new (double, int)[Customers];
        FewestVehicles = (int)Math.Clamp(Math.Ceiling(Nodes.Skip(1).Sum(node => node.Demand) / Capacity), 1, Customers);
    }

    public Instance Instance { get; }

    public Node[] Nodes { get; }

    public int Customers { get; }

    /// <summary>The vehicles that could be of use: at most one for each customer.</summary>
    public int Fleet { get; }

    /// <summary>The vehicles that the total demand needs.</summary>
    public int FewestVehicles { get; }

    public double Capacity { get; }

    /// <summary>The nodes, rounded up to whole vectors.</summary>
    public int Width { get; }

    public double[] ShortestArcFrom { get; }

    public double[] QuickestTimeFrom { get; }

    public static int Padded(int count) => (count + Lanes - 1) / Lanes * Lanes;

    public double Arc(int from, int to) => arcsInto[to * Width + from];

    public double Time(int from, int to) => timesInto[to * Width + from];

    /// <summary>How far apart two nodes are: there and back.</summary>
    public double Gap(int node, int other) => Arc(other, node) + Instance.Distance(node, other);

    /// <summary>One column of the distances, padded.</summary>
    public ReadOnlySpan<double> ArcsInto(int to) => arcsInto.AsSpan(to * Width, Width);

    /// <summary>One column of the travel times, padded.</summary>
    public ReadOnlySpan<double> TimesInto(int to) => timesInto.AsSpan(to * Width, Width);

    /// <summary>
    /// The customer itself, then the nearest others. Sorted on first use, so that a large search starts at once.
    /// </summary>
    public ReadOnlySpan<int> Neighbours(int customer)
    {
        var count = Math.Min(Customers, MostNeighbours);
        var nearest = neighbours.AsSpan(customer * count, count);
        if (nearest[0] == 0)
        {
            for (var other = 1; other <= Customers; other++)
            {
                sorted[other - 1] = (other == customer ? -1 : Gap(customer, other), other);
            }

            Array.Sort(sorted);
            for (var rank = 0; rank < count; rank++)
            {
                nearest[rank] = sorted[rank].Customer;
            }
        }

        return nearest;
    }

    private double[] LeastOfEachRow(ReadOnlySpan<double> matrix)
    {
        var least = new double[Nodes.Length];
        for (var from = 0; from <= Customers; from++)
        {
            var row = matrix.Slice(from * Nodes.Length, Nodes.Length);
            var smallest = double.PositiveInfinity;
            for (var to = 0; to <= Customers; to++)
            {
                smallest = to != from && row[to] < smallest ? row[to] : smallest;
            }

            least[from] = smallest;
        }

        return least;
    }

    /// <summary>A cache line of each column at a time, or a large matrix would miss the cache at every entry.</summary>
    private double[] Transposed(ReadOnlySpan<double> matrix)
    {
        var size = Nodes.Length;
        var columns = new double[size * Width];
        for (var first = 0; first < size; first += Lanes)
        {
            for (var to = 0; to < size; to++)
            {
                for (var from = first; from < Math.Min(first + Lanes, size); from++)
                {
                    columns[to * Width + from] = matrix[from * size + to];
                }
            }
        }

        return columns;
    }
}
