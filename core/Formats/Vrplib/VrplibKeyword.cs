using System.Text.RegularExpressions;

namespace GnrpaCluster.Formats.Vrplib;

/// <summary>
/// A line of a VRPLIB file that starts with a word: a specification such as CAPACITY : 200, or the start of a section.
/// </summary>
/// <param name="Line">Where it stands.</param>
/// <param name="Name">In capitals, in its usual spelling.</param>
/// <param name="Value">The rest of the line.</param>
internal sealed partial record VrplibKeyword(Line Line, string Name, string Value)
{
    public const string Coordinates = "NODE_COORD_SECTION", Display = "DISPLAY_DATA_SECTION", Demands = "DEMAND_SECTION",
        Windows = "TIME_WINDOW_SECTION", Services = "SERVICE_TIME_SECTION", Depots = "DEPOT_SECTION",
        Weights = "EDGE_WEIGHT_SECTION", Section = "_SECTION";

    // PyVRP's additions.
    public const string Backhauls = "BACKHAUL_SECTION", Prizes = "PRIZE_SECTION", Releases = "RELEASE_TIME_SECTION",
        Capacities = "CAPACITY_SECTION", HomeDepots = "VEHICLES_DEPOT_SECTION", ReloadDepots = "VEHICLES_RELOAD_DEPOT_SECTION",
        AllowedClients = "VEHICLES_ALLOWED_CLIENTS_SECTION", MaxDuration = "VEHICLES_MAX_DURATION",
        MaxDistance = "VEHICLES_MAX_DISTANCE", MaxReloads = "VEHICLES_MAX_RELOADS", FixedCost = "VEHICLES_FIXED_COST",
        DistanceCost = "VEHICLES_UNIT_DISTANCE_COST", DurationCost = "VEHICLES_UNIT_DURATION_COST";

    /// <summary>What may be said of vehicles, beyond their number and one capacity.</summary>
    public static readonly string[] OfVehicles =
    [
        Capacities, HomeDepots, ReloadDepots, AllowedClients,
        .. new[] { MaxDuration, MaxDistance, MaxReloads, FixedCost, DistanceCost, DurationCost }
            .SelectMany(name => new[] { name, name + Section }),
    ];

    private static readonly string[] Known =
    [
        Coordinates, Display, Demands, Windows, Services, Depots, Weights, "NAME", "TYPE", "DIMENSION", "VEHICLES", "CAPACITY",
        "SERVICE_TIME", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "SCALE", "EOF", Backhauls, Prizes, Releases, .. OfVehicles,
    ];

    /// <summary>Keywords that say nothing about the problem.</summary>
    private static readonly string[] Remarks =
        ["COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "AUTHOR", "AUTHORS", "DATE", "SOURCE", "BEST_KNOWN",
            "OPTIMAL_VALUE", "OPTIMUM"];

    public bool IsSection => Name.EndsWith(Section, StringComparison.Ordinal);

    public bool IsKnown => Known.Contains(Name);

    public bool IsRemark =>
        Remarks.Contains(Name) || (Name, Value) is ("DEPOTS" or "DEMAND_DIMENSION", "1") or ("DISTANCE", "0");

    /// <summary>
    /// A title is not written like a keyword with its value, though it may start with one: "Vehicle routing, week 3".
    /// </summary>
    public bool CouldBeTitle => !IsSection && (IsKnown
        ? Name != "NAME" && Value is [not (>= '0' and <= '9'), ..] && Value.Contains(' ')
            && !Line.Text.AsSpan().ContainsAny(':', '=')
        : !(Numbers.IsNumber(Value) && (Feature is not null || Line.Text.Contains(':'))));

    /// <summary>What it asks for that is not modelled, where that can be told.</summary>
    public string? Feature => Name is "DISTANCE" or "DURATION" ? Unsupported.RouteLimit : Unsupported.NamedBy(Name);

    public static bool GivesFormatAway(Line line) =>
        Read(line) is { IsKnown: true } and ({ IsSection: true } or { Name: "EDGE_WEIGHT_TYPE" });

    /// <summary>Null for a line of data.</summary>
    public static VrplibKeyword? Read(Line line)
    {
        if (Shape().Match(line.Text) is not { Success: true } match || NoWay.IsWord(Cells.Words(line.Text, true)[0]))
        {
            return null;
        }

        var name = match.Groups["name"].Value.ToUpperInvariant().Replace(' ', '_') switch
        {
            "NODE_COORDS_SECTION" => Coordinates,
            "DEMANDS_SECTION" or "LINEHAUL_SECTION" => Demands,
            "TIME_WINDOWS_SECTION" => Windows,
            "SERVICE_TIMES_SECTION" or "STANDTIME_SECTION" => Services,
            "DEPOTS_SECTION" => Depots,
            "NUM_VEHICLES" or "MAX_VEHICLES" or "NUMBER_OF_VEHICLES" or "VEHICLE" or "SALESMEN" => "VEHICLES",
            "VEHICLE_CAPACITY" => "CAPACITY",
            var other => other,
        };
        return new(line, name, line.Text[match.Length..].TrimEnd(' ', '\t', ',', ';', '"'));
    }

    public double[] Values(Numbers numbers) =>
        Array.ConvertAll(Numbers.IsNumber(Value) ? [Value] : Cells.Words(Value), cell => numbers.Parse(cell, Line));

    public InputException Refusal() => Feature is { } feature
        ? Line.Refuse(Name, feature)
        : Line.Error($"{Echo.Quote(Name)} is not supported, and to pass over it might change the problem. " +
            $"Remove it, or did you mean {Spelling.Nearest(Name, Known)}?");

    /// <summary>A name may have spaces for underscores where a colon, or the word SECTION, shows its end.</summary>
    [GeneratedRegex("""
        ^[\s"]*(?<name>[a-z_]{1,30}(\ [a-z_]{1,30}){1,3}?(?=\s*[:=]|(?<=section)\b) | [a-z]\w{0,59}) [\s:=,;"]*
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Shape();
}
