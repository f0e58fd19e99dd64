namespace GnrpaCluster.Formats;

/// <summary>
/// Reads Li and Lim's layout for pickup and delivery: "vehicles capacity speed", then for each node
/// "number x y demand ready due service pickup delivery". A delivery names its pickup, and has a negative demand.
/// </summary>
internal static class LiLimReader
{
    public const int Columns = 9;

    /// <summary>False if the lines are in another layout.</summary>
    public static bool TryRead(List<Line> lines, InstanceDraft draft)
    {
        if (lines.Count < 3 || Cells.Values(lines[0].Text) is not [var fleet, var capacity, .. { Length: <= 1 } speed] head
            || !head.All(Numbers.IsNumber) || !lines[1..3].TrueForAll(line => Cells.Values(line.Text).Length == Columns)
            || !Cells.Values(lines[1].Text).All(Numbers.IsNumber))
        {
            return false;
        }

        var numbers = new Numbers();
        if (speed is [var given] && numbers.Parse(given, lines[0]) is not (0 or 1))
        {
            throw lines[0].Error($"in Li and Lim's layout the speed is 1, not {Echo.Quote(given)}. Give another with --speed.");
        }

        if (lines.Count - 2 > InstanceRules.MostCustomers)
        {
            throw draft.File.Error(InstanceRules.TooManyCustomers(Invariant($"{lines.Count - 2:N0}")));
        }

        draft.IsPlane = true;
        draft.Fleet = numbers.Count(fleet, lines[0], "the number of vehicles");
        draft.Capacity = numbers.Parse(capacity, lines[0]);
        var rows = lines[1..].FindAll(line => line.Text.Trim() != "-1");
        draft.Rows.AddRange(rows.Select((line, index) => ReadRow(line, index, rows.Count, numbers)));
        return true;
    }

    private static DraftRow ReadRow(Line line, int index, int nodes, Numbers numbers)
    {
        var values = Array.ConvertAll(Cells.Values(line.Text), cell => numbers.Parse(cell, line));
        if (values is not [var number, var x, var y, var demand, var ready, var due, var service, var pickup, var delivery]
            || number != index)
        {
            throw line.Error(Invariant($"expected node {index} in Li and Lim's layout, with {Columns} values."));
        }

        var node = new Node(Math.Abs(demand), ready, due, service);
        var row = new DraftRow(line, InstanceRules.Who(index), node, new(x, y)) { Place = index };
        if ((index, pickup, delivery) is (0, 0, 0))
        {
            return row;
        }

        var isPickup = pickup == 0;
        if (isPickup == (delivery == 0) || (isPickup ? demand < 0 : demand > 0))
        {
            throw line.Error($"{row.Who} must name either its delivery, or its pickup and a negative demand.");
        }

        var partner = isPickup ? delivery : pickup;
        if (partner < 1 || partner >= nodes || !double.IsInteger(partner))
        {
            throw line.Error(Invariant($"{row.Who} is half a shipment: there is no customer {partner}. Is the file cut short?"));
        }

        return row with { Request = new() { IsPickup = isPickup, Partner = (int)partner } };
    }
}
