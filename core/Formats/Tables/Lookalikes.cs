namespace GnrpaCluster.Formats.Tables;

/// <summary>Says what a file looks like when it is no table of customers, and what it lacks.</summary>
internal static class Lookalikes
{
    private const int SampleRows = 50, MostTitles = 5;

    private const string Formats = "An instance is in Solomon's layout, VRPLIB, TSPTW, CSV or .xlsx.";

    private const string Columns = "A table has a row for each stop, under headings such as " +
        "name, x and y (or lat and lon), demand, ready, due and service.";

    /// <summary>Refuses what no layout should be tried on.</summary>
    public static void RefuseOtherKinds(List<Line> lines, Line file)
    {
        if (lines[0].Text.TrimStart() is ['{' or '[' or '"', ..] && lines[0].Text.Contains("\":", StringComparison.Ordinal))
        {
            throw file.Error(lines.Take(SampleRows).Any(line => line.Text.Contains("\"durations\"", StringComparison.Ordinal))
                ? "this looks like OSRM's table of travel times, not an instance. Give it with --distances and --times."
                : $"this is JSON, not an instance. {Formats}");
        }

        if (IsMatrix(Cut(lines), lines.Count))
        {
            throw file.Error("this looks like a matrix, not an instance. Give it with --distances or --times, " +
                "beside a table of the stops with their demands and windows.");
        }
    }

    /// <summary>The error for lines in which no headings are known, and which are not Solomon's bare seven columns.</summary>
    public static InputException NoTable(List<Line> lines, Line file)
    {
        if (lines.Exists(SolutionReader.IsRoute))
        {
            return file.Error("this is a solution, not an instance. The instance comes first: gnrpa check INSTANCE SOLUTION");
        }

        if (lines.Exists(line => line.Text.Contains("[[algorithm]]", StringComparison.Ordinal)))
        {
            return file.Error("this is an experiment file, not an instance. Start it with: gnrpa run");
        }

        var rows = Cut(lines);
        var width = TableLayout.UsualWidth(rows.Where(row => row.Any(Cells.IsValue)));
        var first = rows.FindIndex(row => row.Length == width && row.Any(Cells.IsValue));
        if (width < 2 || rows.Count(row => row.Length == width) < 2)
        {
            return file.Error($"no table of customers was found. {Formats} {Columns}");
        }

        if (first == 0 || rows[first - 1].Length < width - 1 || rows[first - 1].Any(Numbers.IsNumber))
        {
            return lines[first].Error(Invariant($"this looks like a table of {width} columns with no headings. ") +
                "Without headings the columns must be id, x, y, demand, ready, due and service. Add a line that names them.");
        }

        var headings = rows[first - 1].Select(Vocabulary.Columns.Read).ToList();
        var unknown = headings.Where(heading => heading.Role == Role.Unknown).Take(10)
            .Select(heading => Echo.Quote(heading.Title));
        (string Names, bool IsThere)[] wanted =
        [
            ("x and y (or lat and lon)", Has(Role.X, Role.Y) || Has(Role.Latitude, Role.Longitude) || Has(Role.Place)),
            ("demand", Has(Role.Demand)),
            ("ready and due (or window)", Has(Role.Ready, Role.Due) || Has(Role.Window)),
            ("service", Has(Role.Service)),
        ];
        var missing = string.Join("; ", wanted.Where(columns => !columns.IsThere).Select(columns => columns.Names));
        return lines[first - 1].Error(Invariant($"this looks like a table of {width} columns, but these are missing: {missing}. ")
            + (unknown.Any() ? $"The headings {string.Join(", ", unknown)} are not known; rename those meant." : Columns));

        bool Has(params Role[] roles) => roles.All(role => headings.Exists(heading => heading.Role == role));
    }

    /// <summary>Whether it is a matrix, perhaps below a few titles.</summary>
    public static bool HoldsMatrix(Sheet sheet) => Enumerable.Range(0, Math.Min(MostTitles + 1, sheet.Lines.Count))
        .Any(titles => IsMatrix(Cut(sheet.Lines[titles..]), sheet.Lines.Count - titles));

    /// <summary>Whether rows are square, with zeros on the diagonal and perhaps labels at the top and the left.</summary>
    /// <param name="rows">The first ones.</param>
    /// <param name="count">How many there are in all, or at least.</param>
    public static bool IsMatrix(List<string[]> rows, int count)
    {
        return Fits(0, 0) || Fits(1, 1) || Fits(1, 0) || Fits(0, 1);

        bool Fits(int top, int left)
        {
            var body = rows.Skip(top).ToList();
            var side = TableLayout.UsualWidth(body) - left;
            return side >= 3 && (count - top == side || Math.Min(side, body.Count) >= SampleRows - 1)
                && body.Index().All(row => row.Item.Skip(left).Index().All(cell => cell.Index == row.Index
                    ? cell.Item is "" or "-" || NoWay.IsWord(cell.Item) || Numbers.Whole(cell.Item) == 0
                    : Cells.IsValue(cell.Item) || NoWay.IsWord(cell.Item)));
        }
    }

    /// <summary>The first lines, in cells.</summary>
    public static List<string[]> Cut(List<Line> lines)
    {
        var sample = lines.Take(SampleRows).Select(line => line.Text).ToList();
        var separator = Cells.Separator(sample);
        return sample.ConvertAll(text => separator is { } mark ? Cells.Split(text, mark) : Cells.Words(text));
    }
}
