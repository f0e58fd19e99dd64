namespace GnrpaCluster.Formats.Tables;

/// <summary>Reads an instance with a row for each node: Solomon's layout in all its copies, and CSV.</summary>
internal sealed class TableReader
{
    private readonly InstanceDraft draft;
    private readonly Numbers numbers;
    private readonly TablePreamble preamble;
    private readonly List<TableRow> rows = [];
    private TableLayout layout;

    /// <summary>A line of text below the rows so far. It is a footer, unless more rows follow.</summary>
    private TableRow? remark;

    private TableReader(InstanceDraft draft, TableLayout layout)
    {
        this.draft = draft;
        this.layout = layout;
        numbers = new(pointMayGroup: layout.Separator == ';');
        preamble = new(draft, layout, numbers);
    }

    private IEnumerable<int> ValueColumns =>
        Enumerable.Range(0, layout.Columns.Count).Where(at => layout.Columns[at].IsNodeValue);

    /// <summary>Takes the value of --ignore-columns.</summary>
    public static void Read(List<Line> lines, InstanceDraft draft, string? ignored)
    {
        Lookalikes.RefuseOtherKinds(lines, draft.File);
        if (TableLayout.Find(lines) is not { } layout || SolutionReader.IsRoute(lines[layout.Start]))
        {
            throw Lookalikes.NoTable(lines, draft.File);
        }

        var all = layout.Cut(lines);
        var body = all[(layout.Start + (layout.Header is null ? 0 : 1))..];
        if (layout.Columns.Count != LiLimReader.Columns && body.Count > 0
            && body.TrueForAll(row => row.Width == LiLimReader.Columns && row.Cells.Take(row.Width).All(Numbers.IsNumber)))
        {
            throw draft.File.Error("with its nine columns this is a pickup and delivery instance (Li and Lim). " +
                "That layout has no headings, and starts with a line of vehicles, capacity and speed, such as '25 200 1'.");
        }

        if (layout.Header is null && !AreSolomonsColumns(all, layout))
        {
            throw Lookalikes.NoTable(lines, draft.File);
        }

        var reader = new TableReader(draft, layout with { Columns = UnusedColumns.Ignoring(layout.Columns, ignored) });
        reader.Sort(all, body);
        reader.ReadNodes();
    }

    public static bool IsCalledTotal(string cell) =>
        Cells.Key(cell) is "total" or "totals" or "sum" or "grandtotal" or "summe" or "gesamt";

    /// <summary>Seven columns are Solomon's, unless they stand under other headings.</summary>
    private static bool AreSolomonsColumns(List<TableRow> all, TableLayout layout) =>
        all.Skip(layout.Start).Where(row => row.Cells.Any(Cells.IsValue)).CountBy(row => row.Width)
            .MaxBy(width => (width.Value, width.Key == layout.Columns.Count)).Key == layout.Columns.Count
        && !(all[..layout.Start] is [.., var above] && above.Width == layout.Columns.Count
            && !above.Cells.Any(Numbers.IsNumber) && !Cells.IsComment(above.Line.Text));

    /// <summary>Tells the rows from what else stands above and among them.</summary>
    private void Sort(List<TableRow> all, List<TableRow> body)
    {
        var headings = layout.Header is null ? null : all[layout.Start].Key;
        foreach (var (row, next) in all.Zip(all.Skip(1)).Where(pair => headings is not null && pair.First.Key != headings))
        {
            // Some formats list depots and customers apart, each under headings of its own.
            if (!Cells.IsComment(row.Line.Text) && layout.IsHeader(row) && next.Cells.Count(Numbers.IsNumber) >= 3)
            {
                throw row.Line.Error(
                    Invariant($"these are the headings of a second table, beside that of line {layout.Header!.Value.Number}. ")
                    + "This layout is not known. Put the depot and the customers in one table.");
            }
        }

        // Where most rows start with #, it marks an order's number and no comment. So it does in "#1 Pizza".
        var numbered = body.FindAll(row => row.Cells.Where(Numbers.IsNumber).Skip(2).Any());
        var hashMarksIds = numbered.Count(row => Cells.IsComment(row.Line.Text)) * 2 > numbered.Count;
        all[..layout.Start].ForEach(preamble.Read);
        foreach (var row in body.Where(row => row.Key != headings))
        {
            var isName = row[0] is ['#', >= '0' and <= '9', ..] && row[0].Any(char.IsLetter) && IsShortRow(row);
            if (hashMarksIds || isName || !Cells.IsComment(row.Line.Text))
            {
                Sort(row);
            }
            else if (numbered.Contains(row))
            {
                draft.Warn(row.Line, "this row is taken for a comment, and left out.");
            }
        }

        // Solomon's own files end with a row numbered 999 that holds only zeros.
        if (rows is [.., var last]
            && last.Cells.Where(cell => cell.Length > 0).Select(Numbers.Whole).ToList() is [999 or 9999 or -1, .. var rest]
            && rest.TrueForAll(value => value == 0))
        {
            rows.RemoveAt(rows.Count - 1);
        }
    }

    private void Sort(TableRow row)
    {
        var filled = Array.FindAll(row.Cells, cell => cell.Length > 0);
        var numeric = filled.Count(Cells.IsValue);
        if (row.Key is "eof" or "end" or "customer" or "customers"
            || (row.Key == "depot" && !IsShortRow(row) && !IsBareFirstRow(row))
            || (IsCalledTotal(filled[0]) && IsTotal(row)))
        {
            return;
        }

        if (numeric == 0 && rows.Count == 0 && !IsBareFirstRow(row) && !row.Key.Contains("depot")
            && (filled.Length > 1 || Unit.Named(row.Key) is not null) && (layout.Loose || FillsValueColumn(row)))
        {
            // A row of units.
            layout = layout with
            {
                Columns = [.. layout.Columns.Select((column, at) => Vocabulary.Columns.WithNote(column, row[at]))],
            };
        }
        else if (numeric >= 3 || Numbers.IsNumber(filled[0]) || (!layout.Loose && filled.Length >= 4)
            || (numeric == 0 && IsBareFirstRow(row)))
        {
            Add(row);
        }
        else if (!preamble.TryReadLabelled(row))
        {
            AddShort(row, string.Join(' ', filled));
        }
    }

    private void AddShort(TableRow row, string text)
    {
        // An address that was not found leaves a row with a name, more text and no values.
        var isNamed = layout.Columns.Index()
            .Any(column => column.Item.Role is Role.Name or Role.Id && row[column.Index] is [.., not ':']);
        var isWhole = !layout.Loose && rows.Count > 0 && row.Cells.Length >= layout.Columns.Count;
        if (IsShortRow(row) || (isNamed && isWhole && row.Cells.Count(cell => cell.Length > 0) > 1))
        {
            Add(row);
            return;
        }

        if (Unsupported.NamedBy(text) is { } feature)
        {
            throw row.Line.Refuse(Echo.Quote(text), feature);
        }

        remark ??= rows.Count > 0 ? row : null;
        draft.Warn(row.Line, $"{Echo.Quote(text)} is no customer's row, and is left out.");
    }

    /// <summary>A customer may be called Total. A row of totals lacks some of a customer's values, or adds a column up.</summary>
    private bool IsTotal(TableRow row) => !ValueColumns.All(at => Cells.IsValue(row[at])) || ValueColumns.Any(at =>
        Numbers.Ungrouped(row[at]) is > 0 and var total
        && Math.Abs(total - rows.Sum(above => Numbers.Ungrouped(above[at]) ?? 0)) < 0.001 * total);

    private bool FillsValueColumn(TableRow row) =>
        ValueColumns.Any(at => Cells.Key(row[at]) is not ("" or "na" or "nan" or "null" or "none" or "tbd" or "unknown"));

    /// <summary>Without demands only its place in the table marks the depot, so a first row with no values is kept.</summary>
    private bool IsBareFirstRow(TableRow row) => rows.Count == 0 && layout is { Header: not null, Loose: false }
        && row.Cells.Length >= layout.Columns.Count && !FillsValueColumn(row)
        && layout.Columns.All(column => column.Role != Role.Demand);

    /// <summary>A row has few values if its table has few, or if it is a depot with just its place.</summary>
    private bool IsShortRow(TableRow row)
    {
        var given = ValueColumns.Where(at => Cells.IsValue(row[at])).Sum(at => layout.Columns[at].Role == Role.Place ? 2 : 1);
        var hasCoordinates = layout.Columns.Any(column => column.IsOnGlobe || column.Role == Role.X);
        return layout.Header is not null && row.Cells.Length >= layout.Columns.Count
            && given >= (hasCoordinates ? 2 : row.Key.Contains("depot") && rows.Count == 0 ? 0 : 1);
    }

    private void Add(TableRow row)
    {
        if (remark is not null)
        {
            throw remark.Line.Error("this line stands among the customers, and has none of their values. " +
                "Fill it in, remove it, or start it with #.");
        }

        // Beside the customers there may be the depot, its copy and an end mark.
        rows.Add(rows.Count < InstanceRules.MostCustomers + 3 ? row
            : throw draft.File.Error(InstanceRules.TooManyCustomers(Invariant($"more than {InstanceRules.MostCustomers:N0}"))));
    }

    private void ReadNodes()
    {
        var table = new NodeTable(layout, rows, draft);
        table.CheckWidths(layout);
        draft.IsGeographic = table.IsGeographic;
        draft.UnitOfCoordinates = table.Column(Role.X)?.Unit ?? table.Column(Role.Y)?.Unit;
        draft.DemandUnit = table.Column(Role.Demand)?.Unit;
        draft.Legend = new() { LacksLoads = !table.Has(Role.Demand) };

        var depot = new TableDepot(table);
        TableRequests.AskForFleet(table, draft);
        draft.LacksColumns = !new UnusedColumns(table, draft).Check(depot.Row);
        if (!draft.LacksColumns)
        {
            new TableNodes(table, preamble.Service, numbers, draft).Read(depot);
        }

        foreach (var role in (Role[])[Role.Fleet, Role.Capacity])
        {
            rows.FindAll(row => row[table[role]] is not ("" or "0"))
                .ForEach(row => preamble.Set(role, new(row.Line, row[table[role]], table.Column(role)!.Unit?.Symbol ?? "")));
        }

        preamble.Finish();
        if (!table.Has(Role.Demand) && draft is { Capacity: not null, LacksColumns: false })
        {
            draft.Ask(table.Header, "there is a capacity, but no column named demand. Add it, or remove the capacity.");
        }
        else if (!table.Has(Role.Demand))
        {
            draft.Warn(table.Header, "there is no column named demand, so loads do not count.");
        }

        if (!table.Has(Role.Service) && preamble.Service is null && !draft.Legend.LacksWindows)
        {
            draft.Warn(table.Header, "there is no column named service, so visits take no time.");
        }
    }
}
