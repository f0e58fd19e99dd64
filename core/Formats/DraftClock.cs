namespace GnrpaCluster.Formats;

/// <summary>
/// Reads releases, shifts and limits into the unit of the windows. Without windows, the first such column says how time is
/// counted.
/// </summary>
internal sealed class DraftClock(InstanceDraft draft)
{
    private (Line Line, TimeOfDay Time)? firstDated;

    /// <summary>Whether anything but windows depends on the time.</summary>
    public bool IsUsed { get; private set; }

    /// <summary>Whether the windows write 8:30 as 0830.</summary>
    public bool NumbersAreClockTimes { get; set; }

    public static bool IsDuration(string cell) => !Numbers.IsNumber(cell) && Clock.Duration(cell) is not null;

    /// <summary>Show it a column's cells before reading any.</summary>
    public void Observe(ColumnTitle column, IEnumerable<string> cells)
    {
        var said = cells.Where(cell => !WindowCell.IsOpen(cell) && Numbers.Whole(cell) != 0).ToList();
        var decides = said.Count > 0 && !IsUsed && draft.Legend.LacksWindows;
        IsUsed |= said.Count > 0;
        if (decides && column.Role is not (Role.MaxDuration or Role.TimeCost)
            && said.Exists(cell => TimeIn(cell, column) is not null))
        {
            draft.WindowUnit = Unit.Minute;
            draft.Legend = draft.Legend with { HasClockTimes = true };
        }
        else if (decides && (column.Unit is not null || said.Exists(IsDuration)))
        {
            draft.WindowUnit ??= draft.ServiceUnit ?? Unit.Minute;
        }
    }

    /// <summary>A point in time, written as the windows are, or in the unit that its heading names.</summary>
    public double Moment(string cell, ColumnTitle column, Line line, Numbers numbers)
    {
        var hasClockTimes = draft.Legend.HasClockTimes;
        if (TimeIn(cell, column) is { } time)
        {
            return hasClockTimes ? Minutes(time, cell, line) : throw line.Error(
                $"{Echo.Quote(cell)} is a clock time, and the day's other times are plain numbers. Write all times in one way.");
        }

        if (hasClockTimes && column.Unit is null && Numbers.Whole(cell) != 0)
        {
            throw line.Error($"{Echo.Quote(cell)} is not a clock time, as the day's other times are. Write it as in 8:30.");
        }

        return InWindowUnit(numbers.Parse(cell, line), column.Unit, column, line);
    }

    /// <summary>A length of time, such as 480, 8:00 or 8 h.</summary>
    public double Span(string cell, ColumnTitle column, Line line, Numbers numbers) => IsDuration(cell)
        ? InWindowUnit(Clock.Duration(cell)!.Value, Unit.Minute, column, line)
        : InWindowUnit(numbers.Parse(cell, line), column.Unit, column, line);

    /// <summary>A cost for each unit of time.</summary>
    public double Rate(double cost, ColumnTitle column, Line line) =>
        cost == 0 || column.Unit is not { } unit ? cost : WindowUnit(unit, column, line).To(unit, cost);

    /// <exception cref="InputException">It has another date than an earlier time.</exception>
    public double Minutes(TimeOfDay time, string cell, Line line)
    {
        firstDated ??= time.Date.Length > 0 ? (line, time) : null;
        if (time.Date.Length > 0 && firstDated is var (firstLine, first) && (time.Date, time.Zone) != (first.Date, first.Zone))
        {
            var other = firstLine.File == line.File ? "" : $" of {firstLine.File}";
            throw line.Error(
                Invariant($"{Echo.Quote(cell)} has another date or time zone than line {firstLine.Number}{other}. ") +
                "A table holds one day. Leave the dates out, and write a time in the following night as 25:30.");
        }

        return time.Minutes;
    }

    private TimeOfDay? TimeIn(string cell, ColumnTitle column) => Clock.Time(cell)
        ?? (Cells.Key(column.Note) == "hhmm" || (NumbersAreClockTimes && column.Unit is null && cell.Length > 2)
            ? Clock.Time(TableWindows.WithColon(cell))
            : null);

    private double InWindowUnit(double value, Unit? unit, ColumnTitle column, Line line) =>
        value == 0 || unit is null ? value : unit.To(WindowUnit(unit, column, line), value);

    private Unit WindowUnit(Unit other, ColumnTitle column, Line line) => draft.WindowUnit ?? throw line.Error(
        $"column {Echo.Quote(column.Title)} is in {other.Name}, and the day's other times name no unit. {DraftTimes.Remedy}");
}
