namespace GnrpaCluster.Formats.Vrplib;

/// <summary>The numbers of an EDGE_WEIGHT_SECTION. Lines may break anywhere, and the format may be stated later.</summary>
internal sealed class EdgeWeights(Line start)
{
    /// <summary>Blocks grow with what the file holds, never with what it claims, and are never copied.</summary>
    private const int BlockSize = 4096;

    private const int MostValues = (InstanceRules.MostCustomersInMatrix + 1) * (InstanceRules.MostCustomersInMatrix + 1);

    private readonly List<double[]> blocks = [];
    private readonly Numbers numbers = new();
    private int count;

    /// <summary>The first line whose points were taken for decimal marks.</summary>
    private int? pointed;

    public int Count => count;

    public void Add(Line line)
    {
        var cells = Cells.Values(line.Text);
        if (count == 0 || line.Text.Contains(','))
        {
            numbers.Observe(cells);
        }

        if (!numbers.HasDecimalComma)
        {
            pointed ??= line.Text.Contains('.') ? line.Number : null;
        }
        else if (pointed is not null)
        {
            throw line.Error(Invariant(
                $"this line has a decimal comma, so the points on line {pointed} may part thousands. Use decimal points alone."));
        }

        foreach (var cell in cells)
        {
            if (count == MostValues)
            {
                const int Most = InstanceRules.MostCustomersInMatrix;
                throw line.Error(Invariant($"the matrix is larger than that of {Most:N0} customers, which is the limit."));
            }

            if (count % BlockSize == 0)
            {
                blocks.Add(new double[BlockSize]);
            }

            blocks[^1][count++ % BlockSize] = NoWay.Parse(cell, numbers, line);
        }
    }

    /// <summary>The distance between two nodes, by their places counted from 0.</summary>
    public Func<int, int, double> Matrix(VrplibKeyword? format, int nodes)
    {
        if (!InstanceRules.FitsMatrix(nodes))
        {
            throw start.Error(InstanceRules.TooManyForMatrix(nodes));
        }

        // Read by columns, one triangle of a symmetric matrix is the other one read by rows.
        var name = format?.Value.ToUpperInvariant() ?? "FULL_MATRIX";
        var (lower, diagonal) = name switch
        {
            "FULL_MATRIX" => ((bool?)null, 1),
            "LOWER_ROW" or "UPPER_COL" => (true, 0),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => (true, 1),
            "UPPER_ROW" or "LOWER_COL" => (false, 0),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => (false, 1),
            _ => throw format!.Line.Error(
                $"EDGE_WEIGHT_FORMAT {Echo.Quote(name)} is not supported. Use FULL_MATRIX, or a triangle such as LOWER_ROW."),
        };
        var side = nodes - 1 + diagonal;
        var expected = lower is null ? nodes * nodes : Triangle(side);
        if (count != expected)
        {
            throw start.Error(Invariant($"{nodes} nodes need {expected} values as {name}, and there are {count}."));
        }

        return (from, to) => (Math.Min(from, to), Math.Max(from, to)) switch
        {
            _ when from == to => 0,
            _ when lower is null => At(from * nodes + to),
            var (low, high) when lower == true => At(Triangle(high - 1 + diagonal) + low),
            var (low, high) => At(expected - Triangle(side - low) + high - low - 1 + diagonal),
        };
    }

    private static int Triangle(int side) => side * (side + 1) / 2;

    private double At(int index) => blocks[index / BlockSize][index % BlockSize];
}
