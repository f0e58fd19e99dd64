using System.Text.RegularExpressions;

namespace GnrpaCluster.Routing;

/// <summary>The units that a table names. It refuses those that do not go together.</summary>
/// <param name="table">The columns' roles.</param>
/// <param name="layout">Their headings, which may name units.</param>
/// <param name="units">A row of units below the headings.</param>
/// <param name="service">A line that gives everyone's service time.</param>
/// <param name="file">What to blame where there is no line.</param>
internal sealed partial class TableUnits(Table table, TableLayout layout, TableRow? units, Line? service, Line file)
{
    private Line Line => units?.Line ?? layout.Header ?? file;

    /// <summary>How many minutes make one unit of the times that are plain numbers; null if the table does not say.</summary>
    public double? MinutesInUnit(bool hasClockTimes)
    {
        // The "min" in tw_min is no unit, but that in service_min is.
        var times = (hasClockTimes ? UnitsOf(Role.Service) : UnitsOf(Role.Ready, Role.Due, Role.Window, Role.Service))
            .Concat(WordsAfterFirst(table[Role.Service] >= 0 ? Title(Role.Service) : service?.Text ?? ""))
            .Where(unit => Clock.MinutesIn(unit) is not null).DistinctBy(Clock.MinutesIn).ToList();
        return times switch
        {
            [] => null,
            [var unit] => Clock.MinutesIn(unit),
            _ => throw Line.Error($"times are given in both {times[0]} and {times[1]}. Use one unit for all of them."),
        };
    }

    /// <summary>"km" or "m", if x and y say which.</summary>
    public string? OfCoordinates()
    {
        var lengths = UnitsOf(Role.X, Role.Y).Concat(WordsAfterFirst(Title(Role.X))).Concat(WordsAfterFirst(Title(Role.Y)))
            .ToList();
        if (!table.IsGeographic && lengths.Exists(unit => Vocabulary.Columns.Read($"x ({unit})").Role != Role.X))
        {
            throw Line.Error("x and y are in degrees. Name those columns lon and lat.");
        }

        return lengths.Contains("km") && lengths.Contains("m")
            ? throw Line.Error("coordinates are given in both km and m. Use one unit for both.")
            : lengths.Find(unit => unit is "km" or "m");
    }

    /// <summary>A column that is called just "s" names no unit.</summary>
    private static IEnumerable<string> WordsAfterFirst(string text) =>
        LaterWord().Matches(text).Select(word => Cells.Key(word.Value));

    private string Title(Role role) => table[role] >= 0 ? layout.Columns[table[role]].Title : "";

    /// <summary>Where only spaces part the headings, their units belong to no column in particular.</summary>
    private IEnumerable<string> UnitsOf(params Role[] roles) => roles
        .SelectMany(role => Vocabulary.UnitsIn(Title(role)).Append(Cells.Key(units?[table[role]] ?? "")))
        .Concat(layout.Loose ? Vocabulary.UnitsIn(layout.Header?.Text ?? "") : []);

    [GeneratedRegex(@"(?<=[^\p{L}'])\p{L}+")]
    private static partial Regex LaterWord();
}
