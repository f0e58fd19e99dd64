namespace GnrpaCluster.Formats.Fleets;

/// <summary>A planner's table of vehicles, cut into a row for each kind, and which column plays each role.</summary>
internal sealed class FleetTable
{
    private const string Content = "a table of vehicles";

    private const int MostTitles = 20, MostColumns = 500;

    private static readonly string[] Known =
    [
        "name", "count", "start", "end", "capacity", "ready", "due", "max-duration", "max-distance", "fixed-cost",
        "distance-cost", "time-cost", "skills", "reloads",
    ];

    private FleetTable(Line header, List<ColumnTitle> columns, List<TableRow> rows, char separator)
    {
        Header = header;
        Columns = columns;
        Rows = rows;
        Numbers = new(pointMayGroup: separator == ';');
        Numbers.Observe(rows.SelectMany(row => row.Cells.Where((_, place) => columns.ElementAtOrDefault(place)?.Role
            is not (null or Role.Unknown or Role.Remark or Role.Name or Role.Start or Role.End or Role.Skills))));
    }

    public Line Header { get; }

    public List<ColumnTitle> Columns { get; }

    public List<TableRow> Rows { get; }

    public Numbers Numbers { get; }

    /// <summary>The place of the column with a role, or -1.</summary>
    public int this[Role role] => Columns.FindIndex(column => column.Role == role);

    /// <summary>Whether its tab is called Fleet, Vehicles or the like.</summary>
    public static bool IsNamedSo(Sheet sheet) => Vocabulary.Facts.Read(sheet.Name).Role == Role.Fleet && sheet.Name.Length > 1;

    /// <summary>Whether it has a vehicle's capacity, limit or cost, and no stop's place, demand or service.</summary>
    public static bool IsIn(Sheet sheet) => FindHeader(sheet.Lines) is var (_, _, columns)
        && columns.Exists(column => column.Role is Role.Capacity or >= Role.MaxDuration)
        && !columns.Exists(column => Vocabulary.Columns.Read(column.Title).Role
            is (>= Role.X and <= Role.Demand) or Role.Service);

    /// <summary>Reads a file, or a workbook's sheet. Takes the value of --ignore-columns.</summary>
    public static FleetTable Open(string path, string? ignored, InstanceDraft draft)
    {
        var (file, name) = Sheet.Locate(path);
        using var stream = TextFile.Open(file, Content);
        if (Sheet.Offered(stream, file, name) is not { } sheets)
        {
            return Of([.. TextFile.ReadLines(stream, file, Content, TextFile.LargestOther)], Line.Whole(file), ignored, draft);
        }

        return Of(Sheet.Choose(sheets, file, Content, sheets.Any(IsNamedSo) ? IsNamedSo : IsIn), ignored, draft);
    }

    public static FleetTable Of(Sheet sheet, string? ignored, InstanceDraft draft)
    {
        sheet.AskForHiddenRows(draft);
        return Of(sheet.Lines, Line.Whole(sheet.Lines[0].File), ignored, draft);
    }

    /// <summary>Null for a column that is absent, or a cell that sets no rule.</summary>
    public string? Cell(TableRow row, Role role) => row[this[role]] is var cell && !WindowCell.IsOpen(cell) ? cell : null;

    private static FleetTable Of(List<Line> all, Line file, string? ignored, InstanceDraft draft)
    {
        var lines = Cells.Meaningful(all, withClosingQuotes: true).ToList();
        if (FindHeader(lines) is not var (start, layout, columns))
        {
            throw file.Error(
                $"this is not {Content}. That has a row for each kind, under headings such as name, count and capacity.");
        }

        foreach (var title in lines[..start].Where(line => !Cells.IsComment(line.Text)))
        {
            draft.Warn(title, $"{Echo.Quote(title.Text)} is not used.");
        }

        // A column's number is that of the stops' table.
        var headings = (ignored ?? "").Split(',').Where(name => !Numbers.IsNumber(name.Trim()));
        columns = UnusedColumns.Ignoring(columns, string.Join(',', headings));
        var rows = Body(layout.Cut(lines[start..])[1..], columns, layout, draft);
        var table = new FleetTable(lines[start], columns, rows, layout.Separator);
        table.CheckColumns(draft);
        return table;
    }

    /// <summary>
    /// The first of the lines in which most headings are known. One name may be chance, unless it is the only cell.
    /// </summary>
    private static (int Start, TableLayout Layout, List<ColumnTitle> Columns)? FindHeader(List<Line> lines)
    {
        var candidates =
            from line in lines.Take(MostTitles).Index()
            from layout in TableLayout.Dialects
            where layout is not { Loose: true, Separator: ',' }
            let cells = layout.Cut([line.Item], strict: false).FirstOrDefault()?.Cells ?? []
            where cells.Length <= MostColumns && !cells.Any(Numbers.IsNumber)
            where !layout.Loose || !line.Item.Text.AsSpan().ContainsAny(",;\t|")
            let columns = layout.Loose ? Vocabulary.Vehicles.Group(Cells.Words(Vocabulary.WithUnitsAttached(line.Item.Text)))
                : [.. cells.Select(Vocabulary.Vehicles.Read)]
            let known = columns.Count(column => column.Role > Role.Remark)
            where known >= Math.Clamp(columns.Count, 1, 2)
            orderby known descending
            select ((int, TableLayout, List<ColumnTitle>)?)(line.Index, layout, columns);
        return candidates.FirstOrDefault();
    }

    private static List<TableRow> Body(List<TableRow> rows, List<ColumnTitle> columns, TableLayout layout, InstanceDraft draft)
    {
        if (rows is [var units, _, ..] && units.Cells.All(cell => cell.Length == 0 || NamesUnit(cell)))
        {
            for (var place = 0; place < columns.Count; place++)
            {
                columns[place] = Vocabulary.Vehicles.WithNote(columns[place], units[place]);
            }

            rows = rows[1..];
        }

        var needed = columns.FindLastIndex(column => column.Role > Role.Remark) + 1;
        var kept = new List<TableRow>();
        foreach (var row in rows)
        {
            if (Cells.IsComment(row.Line.Text) && row[0] is not ['#', >= '0' and <= '9', ..] || TableReader.IsCalledTotal(row[0]))
            {
                draft.Warn(row.Line, "this row is taken for a comment or a total, and left out.");
            }
            else if (row.Cells.Length < needed || row.Width > columns.Count)
            {
                var advice = row.Width > columns.Count && layout.Separator == ',' ? "Does a number or a list have a comma in it?"
                    : "Keep the separators of empty cells, and start a remark with #.";
                throw row.Line.Error(Invariant($"expected {columns.Count} values, found {row.Cells.Length}. {advice}"));
            }
            else
            {
                kept.Add(row);
            }
        }

        return kept;

        static bool NamesUnit(string cell) => Unit.Named(cell.Trim('(', ')', '[', ']')) is not null || Cells.Key(cell) == "hhmm";
    }

    /// <summary>Nearly all that is said of a vehicle is a rule, so no column is passed over unasked.</summary>
    private void CheckColumns(InstanceDraft draft)
    {
        foreach (var (place, column) in Columns.Index()
            .Where(column => Rows.Exists(row => RuleColumns.SaysSomething(row[column.Index]))))
        {
            var isIndex = place == 0 && Cells.Key(column.Title) is "" or "unnamed0";
            if (!isIndex && Fault(place, column) is { } fault)
            {
                var name = column.Title.Length > 0 ? Echo.Quote(column.Title) : Invariant($"{place + 1}");
                var remedy = Cells.Key(column.Title).Length == 0 ? "Give it a heading, or remove it."
                    : $"To plan without it, give --ignore-columns \"{UnusedColumns.Plain(column.Title)}\".";
                draft.Ask(Header, $"column {name} {fault} {remedy}");
            }
        }
    }

    private string? Fault(int place, ColumnTitle column)
    {
        var hasStrangeNote = column.Unit is null && column.Note.Length > 0
            && Cells.Key(column.Note) is not ("hhmm" or "hmm" or "hhmmss");
        return column.Role switch
        {
            Role.Unknown or Role.Service when Unsupported.NamedBy(column.Title) is { } feature
                && !Unsupported.IsModelled(feature) =>
                Unsupported.Means(feature),
            Role.Unknown or Role.Service =>
                $"is not known, and may hold a rule. Did you mean {Spelling.Nearest(Echo.Printable(column.Title, 40), Known)}?",
            Role.Remark or Role.Name or Role.Capacity => null,
            _ when this[column.Role] != place => $"says the same as {Echo.Quote(Columns[this[column.Role]].Title)}.",
            Role.Window when this[Role.Ready] >= 0 || this[Role.Due] >= 0 => "says the same as ready and due.",
            Role.Ready or Role.Due or Role.Window or Role.MaxDuration when hasStrangeNote =>
                "names no known unit. Use s, min or h.",
            Role.MaxDistance when hasStrangeNote => "names no known unit. Use m, km or mi.",
            Role.DistanceCost or Role.TimeCost when column.Note.Any(char.IsDigit)
                || (hasStrangeNote
                    && (column.Note.Contains('/') || column.Note.Contains("per ", StringComparison.OrdinalIgnoreCase))) =>
                "names no known unit. Give the cost of one km, mi, min or h.",
            _ => null,
        };
    }
}
