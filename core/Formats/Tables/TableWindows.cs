using System.Text.RegularExpressions;

namespace GnrpaCluster.Formats.Tables;

/// <summary>Reads a table's windows, from two columns or one. They are all clock times, or all plain numbers.</summary>
internal sealed partial class TableWindows
{
    private readonly NodeTable table;
    private readonly Numbers numbers;
    private readonly DraftClock clock;
    private readonly Dictionary<TableRow, WindowCell> cells;

    /// <summary>Whether 0830 or 8.30 is a clock time here, although it is also a number.</summary>
    private readonly bool numbersAreClockTimes;

    /// <summary>The first end that is beyond doubt a clock time.</summary>
    private readonly (Line Line, string Text)? example;

    private double? lastTime;

    public TableWindows(NodeTable table, Numbers numbers, InstanceDraft draft)
    {
        this.table = table;
        this.numbers = numbers;
        clock = draft.Clock;
        cells = table.Rows.ToDictionary(row => row, Cut);
        var ends = table.Rows.SelectMany(row => new[] { cells[row].From, cells[row].To }, (row, end) => (row.Line, Text: end))
            .Where(end => end.Text.Length > 0).ToList();
        var marked = ends.FindIndex(end => Clock.Time(end.Text) is not null);
        example = marked < 0 ? null : ends[marked];
        numbersAreClockTimes = example is null && ends.Count > 0 && Unit is null or { Symbol: "h" }
            && AreClockTimes(ends.ConvertAll(end => end.Text));
        clock.NumbersAreClockTimes = numbersAreClockTimes;
        if (numbersAreClockTimes)
        {
            var (line, text) = ends.Find(end => Numbers.Whole(end.Text) != 0) is { Text: not null } some ? some : ends[0];
            draft.Warn(line, $"the windows are read as clock times, so {Echo.Quote(text)} is {WithColon(text)}.");
        }

        AreAbsent = (table[Role.Window] < 0 && table[Role.Ready] < 0) || ends.Count == 0;
        if (!HasClockTimes)
        {
            numbers.Observe(ends.Select(end => end.Text));
        }
    }

    public bool AreAbsent { get; }

    /// <summary>That which the headings name for plain numbers. One heading speaks for both ends.</summary>
    public Unit? Unit => (table.Column(Role.Window) ?? table.Column(Role.Due))?.Unit ?? table.Column(Role.Ready)?.Unit;

    public bool HasClockTimes => example is not null || numbersAreClockTimes;

    /// <summary>The latest plain number of any window. It stands in for the end of a depot that never closes.</summary>
    private double LastTime => lastTime ??= cells.Max(cell => Math.Max(
        cell.Value.From.Length > 0 ? Start(numbers.Parse(cell.Value.From, cell.Key.Line)) : 0,
        cell.Value.To.Length > 0 ? numbers.Parse(cell.Value.To, cell.Key.Line) : 0));

    public bool LacksEnd(TableRow row) => !AreAbsent && cells[row].To.Length == 0;

    /// <summary>Takes the depots' hours as <paramref name="day"/>, or null when it is a depot that is read.</summary>
    public (double Ready, double Due) Read(TableRow row, string who, Node? day)
    {
        if (AreAbsent)
        {
            return (0, 0);
        }

        var (from, to) = cells[row];
        if (!HasClockTimes)
        {
            return (from.Length > 0 ? Start(numbers.Parse(from, row.Line)) : day?.Ready ?? 0,
                to.Length > 0 ? numbers.Parse(to, row.Line) : day?.Due ?? LastTime);
        }

        var ready = from.Length > 0 ? Minutes(from, row.Line) : day?.Ready ?? 0;
        var due = to.Length > 0 ? Minutes(to, row.Line) : day?.Due ?? Clock.MinutesInDay;
        due = due == 0 && ready > 0 ? Clock.MinutesInDay : due;
        if (due >= ready)
        {
            return (ready, due);
        }

        var shown = new Legend { HasClockTimes = true };
        throw row.Line.Error($"{who} is due ({shown.Time(due)}) before it is ready ({shown.Time(ready)}). " +
            $"If the window passes midnight, write its end as {shown.Time(due + Clock.MinutesInDay)}.");
    }

    /// <summary>8, 8.30 and 0830 with the colon that they lack.</summary>
    public static string WithColon(string number) =>
        Unmarked().Match(number) is { Success: true, Groups: var parts }
            ? $"{parts["hour"].Value}:{(parts["minute"].Success ? parts["minute"].Value : "00")}"
            : number;

    private double Start(double time) => table.Column(Role.Ready)?.Unit?.To(Unit!, time) ?? time;

    private WindowCell Cut(TableRow row)
    {
        var cell = row[table[Role.Window]];
        return WindowCell.In(table, row) ?? throw (WindowCell.HoldsSeveral(cell)
            ? row.Line.Refuse(Echo.Quote(cell), Unsupported.SeveralWindows)
            : row.Line.Error($"{Echo.Quote(cell)} is not a window. Write its start and its end, as in 08:00-12:00."));
    }

    private bool AreClockTimes(List<string> ends)
    {
        if (!ends.TrueForAll(end => Unmarked().IsMatch(end) && Clock.Time(WithColon(end))?.Minutes <= Clock.MinutesInDay))
        {
            return false;
        }

        // A leading zero gives 0830 and 08.30 away, unless all the table's numbers are padded.
        var hasMinutes = ends.TrueForAll(end => end.Length > 2 || end == "0");
        var isPadded = table.Rows.Exists(row => row[table[Role.Demand]] is ['0', >= '0' and <= '9', ..]);
        var hasLeadingZero = !isPadded && ends.Exists(end => end.Length > 3 && end is ['0', >= '0' and <= '9', ..]);
        var saysSo = Cells.Key((table.Column(Role.Window) ?? table.Column(Role.Due))!.Note) == "hhmm";

        // Between real places, 8-12 can only be hours.
        var isRangeOfHours = table[Role.Window] >= 0 && table.IsGeographic && ends.TrueForAll(end => !end.All(char.IsDigit)
            || end.Length <= 2);
        return (hasMinutes && (hasLeadingZero || saysSo)) || isRangeOfHours;
    }

    private double Minutes(string end, Line line)
    {
        // In a range, one mark serves for all: 8-11:30.
        var mayLackMark = numbersAreClockTimes || table[Role.Window] >= 0 || end == "0";
        var time = Clock.Time(end) ?? (mayLackMark ? Clock.Time(WithColon(end)) : null) ?? throw line.Error(
            $"{Echo.Quote(end)} is not a clock time" + (example is var (where, text)
                ? Invariant($" like {Echo.Quote(text)} on line {where.Number}. Write all windows in one way.")
                : "."));
        return clock.Minutes(time, end, line);
    }

    [GeneratedRegex("^(?<hour>[0-9]{1,2})(?:[.,]?(?<minute>[0-5][0-9]))?$")]
    private static partial Regex Unmarked();
}
