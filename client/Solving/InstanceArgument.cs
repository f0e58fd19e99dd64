using System.CommandLine;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Client.Solving;

/// <summary>The INSTANCE of <c>solve</c> and <c>check</c>, with the options that find it and change it.</summary>
internal static class InstanceArgument
{
    private static readonly Option<int?> Vehicles = new("--vehicles")
    {
        HelpName = "N",
        Description = "The fleet, in place of the file's (where it has none: as many as needed)",
    };

    private static readonly Option<string> Capacity = new("--capacity")
    {
        HelpName = "LOAD",
        Description = "What a vehicle holds, in place of the file's",
    };

    private static readonly Option<string> Fleet = new("--fleet")
    {
        HelpName = "FILE",
        Description = "A table with a row for each kind of vehicle, in place of --vehicles and --capacity",
    };

    private static readonly Option<int?> Customers =
        new("--customers") { HelpName = "N", Description = "Keep only the first N customers" };

    private static readonly Option<string> Rounding = new("--rounding")
    {
        HelpName = "NAME",
        Description = "Arcs are exact (default), dimacs (cut to one decimal) or nearest (whole numbers)",
    };

    private static readonly Option<string> Speed = new("--speed")
    {
        HelpName = "KMH",
        Description = "For latitudes and longitudes: distances are then kilometres, and times minutes",
    };

    private static readonly Option<string> Distances = new("--distances")
    {
        HelpName = "FILE",
        Description = "A square matrix in place of the coordinates: a table, or the JSON of OSRM's table service",
    };

    private static readonly Option<string> Times = new("--times")
    {
        HelpName = "FILE",
        Description = "The same for travel times. Either alone serves as both, unless there is a speed",
    };

    private static readonly Option<string> DistancesUnit =
        new("--distances-unit") { HelpName = "UNIT", Description = "The unit of --distances: m, km or mi" };

    private static readonly Option<string> TimesUnit =
        new("--times-unit") { HelpName = "UNIT", Description = "The unit of --times: s, min or h" };

    private static readonly Option<string[]> IgnoreColumns = new("--ignore-columns")
    {
        HelpName = "NAMES",
        Description = "Columns of a table to pass over, with commas between them",
    };

    private static readonly Option[] Changing =
        [Vehicles, Capacity, Fleet, Customers, Rounding, Speed, Distances, Times, DistancesUnit, TimesUnit, IgnoreColumns];

    public static Argument<string> Argument { get; } = new("INSTANCE")
    {
        Description = "A file (CSV, .xlsx, VRPLIB, Solomon's layout, ...) or a name: c101, mdvrptw/PR11A, demo-r1",
    };

    public static void AddTo(Command command)
    {
        command.Add(Argument);
        foreach (var option in (Option[])[.. Changing, SharedOptions.Data, SharedOptions.Mirror])
        {
            command.Add(option);
        }
    }

    public static InstanceOptions Options(ParseResult parsed) => new()
    {
        Vehicles = parsed.GetValue(Vehicles),
        Capacity = Number(parsed, Capacity),
        Fleet = parsed.GetValue(Fleet),
        Customers = parsed.GetValue(Customers),
        Rounding = parsed.GetValue(Rounding) is { } name ? Roundings.Parse(name) : null,
        Speed = Number(parsed, Speed),
        Distances = parsed.GetValue(Distances),
        Times = parsed.GetValue(Times),
        DistancesUnit = UnitOf(parsed, DistancesUnit, Distances),
        TimesUnit = UnitOf(parsed, TimesUnit, Times),
        IgnoreColumns = parsed.GetValue(IgnoreColumns) is [_, ..] columns ? string.Join(',', columns) : null,
    };

    /// <summary>The flags that changed the instance, each after a space.</summary>
    public static string Changes(ParseResult parsed) => string.Concat(Changing
        .SelectMany(option => parsed.GetResult(option)?.Tokens ?? [], (option, value) => $" {option.Name} {value.Value}"));

    /// <summary>The files that it is read from, which no output may replace.</summary>
    public static string[] Files(ParseResult parsed) =>
    [
        .. new[] { Distances, Times, Fleet }.Select(parsed.GetValue).Prepend(parsed.GetValue(Argument)).OfType<string>()
            .Select(path => Sheet.Locate(path).File).Where(File.Exists),
    ];

    public static Task<Instance> LoadAsync(ParseResult parsed, CancellationToken cancellation) =>
        parsed.Locator().FindAsync(parsed.GetRequiredValue(Argument), Options(parsed), cancellation);

    private static string? UnitOf(ParseResult parsed, Option<string> unit, Option<string> matrix) =>
        parsed.GetValue(unit) is not null && parsed.GetValue(matrix) is null
            ? throw new InputException($"{unit.Name} is the unit of {matrix.Name}, which is not given.")
            : parsed.GetValue(unit);

    /// <summary>The parser's own conversion would take 12,5 for 125.</summary>
    private static double? Number(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null
        : double.TryParse(text, System.Globalization.NumberStyles.Float, null, out var number) ? number
        : throw new InputException($"{option.Name} must be a number such as 200 or 12.5, not {Echo.Quote(text)}.");
}
