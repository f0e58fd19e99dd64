namespace GnrpaCluster.Formats.Vrplib;

/// <summary>
/// A VRPLIB file sorted into its keywords and their rows, in whatever order they came. Unknown ones are refused.
/// </summary>
internal sealed class VrplibSections
{
    private readonly Dictionary<string, VrplibKeyword> keywords = [];
    private readonly Dictionary<string, Dictionary<long, TableRow>> rows = [];
    private VrplibKeyword? section;

    public VrplibSections(IEnumerable<Line> lines)
    {
        foreach (var line in lines.Where(line => !Cells.IsComment(line.Text)))
        {
            if (this["EOF"] is not null)
            {
                if (line.Text.Any(char.IsAsciiDigit))
                {
                    throw line.Error("there is more after EOF. A file holds one instance.");
                }
            }
            else if (VrplibKeyword.Read(line) is { } keyword)
            {
                Add(keyword);
            }
            else if (keywords.Count > 0)
            {
                AddData(line);
            }
        }
    }

    public Numbers Numbers { get; } = new();

    public EdgeWeights? Weights { get; private set; }

    public VrplibKeyword? this[string name] => keywords.GetValueOrDefault(name);

    /// <summary>
    /// A section's rows by the number of their node or vehicle, each without that number; null if the file has no such
    /// section.
    /// </summary>
    public Dictionary<long, TableRow>? RowsOf(string name) => rows.GetValueOrDefault(name);

    private void Add(VrplibKeyword keyword)
    {
        if (keyword.IsRemark || (keywords.Count == 0 && keyword.CouldBeTitle))
        {
            section = null;
            return;
        }

        if (!keyword.IsKnown)
        {
            throw keyword.Refusal();
        }

        if (!keywords.TryAdd(keyword.Name, keyword) && (keyword.IsSection || keywords[keyword.Name].Value != keyword.Value))
        {
            throw keyword.Line.Error(
                Invariant($"{keyword.Name} appears twice. It is also on line {keywords[keyword.Name].Line.Number}."));
        }

        section = keyword.IsSection ? keyword : null;
        VrplibRules.Check(keyword);
        if (keyword.Name == VrplibKeyword.Weights)
        {
            Weights = new(keyword.Line);
        }
        else if (keyword.IsSection)
        {
            rows[keyword.Name] = [];
        }

        if (keyword is { IsSection: true, Value.Length: > 0 })
        {
            AddData(keyword.Line with { Text = keyword.Value });
        }
    }

    private void AddData(Line line)
    {
        if (section is null)
        {
            throw line.Error(
                $"{Echo.Quote(line.Text)} stands in no section. Is a line such as {VrplibKeyword.Coordinates} missing?");
        }

        if (section.Name == VrplibKeyword.Weights)
        {
            Weights!.Add(line);
            return;
        }

        // Some writers end every section as the list of depots ends, with -1.
        var cells = Cells.Values(line.Text.Split('#')[0]);
        foreach (var row in section.Name == VrplibKeyword.Depots ? cells.Chunk(1) : [cells])
        {
            if (row is [var first, .. var values] && !(values is [] && Numbers.Whole(first) == -1))
            {
                var node = Numbers.Whole(first) ?? throw line.Error($"{Echo.Quote(first)} is not a node's number.");
                AddRow(section.Name, node, new(line, values));
            }
        }
    }

    private void AddRow(string name, long node, TableRow row)
    {
        VrplibRules.CheckRow(name, row, rows[name].Count);
        Numbers.Observe(row.Cells);
        if (!rows[name].TryAdd(node, row))
        {
            var what = VrplibKeyword.OfVehicles.Contains(name) ? "vehicle" : "node";
            throw row.Line.Error(
                Invariant($"{what} {node} appears twice in {name}. It is also on line {rows[name][node].Line.Number}."));
        }
    }
}
