namespace GnrpaCluster.Formats.Tables;

/// <summary>A table's rows, and which column plays each role.</summary>
internal sealed class NodeTable
{
    private readonly Dictionary<Role, int> places = [];

    public NodeTable(TableLayout layout, List<TableRow> rows, InstanceDraft draft)
    {
        Columns = layout.Columns;
        Rows = rows;
        Header = layout.Header ?? draft.File;
        foreach (var same in All.GroupBy(place => Columns[place].Role).Where(same => same.Key > Role.Remark))
        {
            // Of two columns for one value, one may be empty, or repeat minutes as clock times for the eye.
            places[same.Key] = !Columns[same.First()].IsNodeValue ? same.First()
                : same.MaxBy(place => (Values(place).Any(Numbers.IsNumber), Values(place).Any(Cells.IsValue)));
        }

        if (!Has(Role.Id) && Has(Role.Name) && HoldsNumbers(this[Role.Name]))
        {
            places[Role.Id] = this[Role.Name];
        }

        Loads = [.. All.Where(place => place == this[Role.Demand] || (Columns[place].Role == Role.Demand
            && Values(place).Any(cell => Numbers.Ungrouped(cell) is not (null or 0))))];
        ChooseCoordinates();
        ChooseWindows(draft);
    }

    public IReadOnlyList<ColumnTitle> Columns { get; }

    public List<TableRow> Rows { get; }

    /// <summary>The columns of demands, one for each load.</summary>
    public List<int> Loads { get; }

    /// <summary>The line of headings, or else the file.</summary>
    public Line Header { get; }

    public bool IsGeographic => Has(Role.Latitude) || Has(Role.Longitude) || Has(Role.Place);

    /// <summary>The columns that play no role.</summary>
    public IEnumerable<int> Others => All.Except(places.Values).Except(Loads);

    private IEnumerable<int> All => Enumerable.Range(0, Columns.Count);

    /// <summary>The place of the column with a role, or -1.</summary>
    public int this[Role role] => places.GetValueOrDefault(role, -1);

    public bool Has(Role role) => places.ContainsKey(role);

    public ColumnTitle? Column(Role role) => Has(role) ? Columns[this[role]] : null;

    public string Title(int place) => Columns[place].Title is [_, ..] title ? Echo.Quote(title) : Invariant($"{place + 1}");

    /// <summary>A column's cells that are not empty.</summary>
    public IEnumerable<string> Values(int place) => Rows.Select(row => row[place]).Where(cell => cell.Length > 0);

    public bool HoldsNumbers(int place) => Values(place).Count(Numbers.IsNumber) * 2 > Rows.Count;

    /// <summary>The columns that have a heading and any text, and no role.</summary>
    public List<OtherColumn> OtherColumns(List<TableRow> stops) =>
    [
        .. from place in Others
           where Columns[place].Title.Length > 0 && Values(place).Any()
           select new OtherColumn(
               Echo.Printable(Columns[place].Title, 200), stops.ConvertAll(row => Echo.Printable(row[place], 1000))),
    ];

    /// <exception cref="InputException">The cell is empty.</exception>
    public string Cell(TableRow row, string who, Role role) =>
        row[this[role]] is [_, ..] cell ? cell : throw NoValue(row, who, role);

    public InputException NoValue(TableRow row, string who, Role role) =>
        row.Line.Error($"{who} has no value in column {Title(this[role])}.");

    /// <summary>A separator too many or too few shifts every later value into the wrong column.</summary>
    public void CheckWidths(TableLayout layout)
    {
        var width = Columns.Count;
        var usual = TableLayout.UsualWidth(Rows.Select(row => row.Cells));
        var needed = layout.Loose ? width : 1 + All.LastOrDefault(place =>
            (Columns[place].IsNodeValue && this[Columns[place].Role] == place) || place == this[Role.Window]
            || HoldsNumbers(place));
        foreach (var row in Rows)
        {
            var spillsIntoNotes = row.Cells.Length > Math.Max(width, usual) && row.Width >= needed && width > needed;
            if (row.Cells.Length >= needed && row.Width <= width && !spillsIntoNotes)
            {
                continue;
            }

            var found = row.Width > width ? row.Width : row.Cells.Length;
            var advice = layout.Loose ? "" : row.Cells.Length < width ? " Is a separator missing?"
                : layout.Separator == ',' ? " Does a number or a name have a comma in it?"
                : " Is there a separator too many?";
            throw Rows.Count > 1 && Rows.TrueForAll(other => other.Cells.Length == row.Cells.Length && other.Width == row.Width)
                ? Header.Error(Invariant($"the headings name {width} columns, and every row has {found} values. ") +
                    "This layout is not known. Give each column one heading.")
                : row.Line.Error(Invariant($"expected {width} values, found {found}.{advice}"));
        }
    }

    /// <summary>Where there are both, x and y are what was made of the latitude and longitude for routing.</summary>
    private void ChooseCoordinates()
    {
        Role[] passedOver = Has(Role.X) && Has(Role.Y) ? [Role.Latitude, Role.Longitude, Role.Place]
            : Has(Role.Latitude) && Has(Role.Longitude) ? [Role.X, Role.Y, Role.Place]
            : [];
        Array.ForEach(passedOver, role => places.Remove(role));
    }

    /// <summary>Ranges of clock times are windows under any heading, in any language.</summary>
    private void ChooseWindows(InstanceDraft draft)
    {
        if (Has(Role.Ready) && Has(Role.Due))
        {
            places.Remove(Role.Window);
        }
        else if (!Has(Role.Window) && All.Where(HoldsRanges).ToList() is [var only]
            && new[] { this[Role.Ready], this[Role.Due] }.All(place => place < 0 || place == only))
        {
            places[Role.Window] = only;
            places.Remove(Role.Ready);
            places.Remove(Role.Due);
            draft.Warn(Header, $"column {Title(only)} is taken for the windows.");
        }

        bool HoldsRanges(int place) => Columns[place].Role is Role.Unknown or Role.Ready or Role.Due
            && Unsupported.NamedBy(Columns[place].Title) is null
            && Values(place).Count(cell => WindowCell.Read(cell)?.HasClockTime == true) * 2 > Values(place).Count();
    }
}
