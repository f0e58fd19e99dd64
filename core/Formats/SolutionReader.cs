using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GnrpaCluster.Formats;

/// <summary>A cost that a solution file claims.</summary>
/// <param name="Value">The number.</param>
/// <param name="Decimals">How many decimals it was written with.</param>
internal sealed record StatedCost(double Value, int Decimals)
{
    public bool AgreesWith(double distance) =>
        Math.Abs(distance - Value) <= 0.5 * Math.Pow(10, -Decimals) + 1e-9 * Math.Abs(Value);
}

/// <summary>
/// A solution in SINTEF's or CVRPLIB's layout, as bare lines of customers, or as <c>solve</c> prints and writes it.
/// </summary>
internal sealed partial class SolutionReader
{
    private const string Expected = "a solution";

    /// <summary>Far past any real solution. Each visit may be a violation to list.</summary>
    private const int MostVisits = 10 * InstanceRules.MostCustomers;

    /// <summary>A plan's page for the most customers fits, with their notes.</summary>
    private const long LargestFile = 128L << 20;

    private readonly List<List<int>> routes = [];
    private readonly Dictionary<int, Line> routeLines = [];
    private readonly List<int> numbers = [];
    private readonly Instance? instance;
    private List<int>? vehicles;
    private int visits;

    private SolutionReader(Stream stream, string name, Instance? instance)
    {
        this.instance = instance;
        var file = Line.Whole(name);
        if (JsonIn(stream, name) is { } json)
        {
            ReadJson(file, json);
            return;
        }

        var text = TextFile.ReadLines(stream, name, Expected, LargestFile).Where(line => !line.IsBlank)
            .Take(MostVisits + 1).ToList();
        if (text.Count > MostVisits)
        {
            throw file.Error(Invariant($"it has more than {MostVisits:N0} lines, which is the limit."));
        }

        if (text is [var header, ..] && Cells.Key(header.Text).StartsWith("vehiclestopcustomer", StringComparison.Ordinal))
        {
            ReadPlan(header, text[1..]);
            return;
        }

        var lines = Cells.Meaningful(text).Where(line => !Cells.IsComment(line.Text)).ToList();
        ReadLines(lines, labelled: lines.Exists(IsRoute));

        // Where no prize pays or no shift fits, a whole solution has no routes.
        var isWhole = Cost is not null || lines.Exists(IsHeading);
        if (routes.Count == 0 && !(isWhole && instance is { Features: not Features.None }))
        {
            throw file.Error("it has no routes. A solution has lines such as 'Route 1 : 5 3 7'.");
        }
    }

    public Solution Solution => field ??= new(routes, NamesVehicles ? Vehicles : null);

    /// <summary>What the file calls each route.</summary>
    public IReadOnlyList<int> RouteNumbers => numbers;

    public StatedCost? Cost { get; private set; }

    /// <summary>Null for a layout that has only numbers.</summary>
    public PlanLabels? Labels { get; private set; }

    /// <summary>Route k is vehicle k's, unless JSON says otherwise.</summary>
    private List<int> Vehicles => vehicles ?? numbers;

    private bool NamesVehicles => instance?.Kinds.Count != 1 && !Vehicles.SequenceEqual(Enumerable.Range(1, routes.Count));

    private bool MayReload => instance?.Features.HasFlag(Features.Reloads) == true;

    /// <summary>Reads a file. The instance, if given, tells which depots a route may begin and end with.</summary>
    /// <exception cref="InputException">The file is no solution.</exception>
    public static SolutionReader Read(string path, Instance? instance = null)
    {
        using var stream = TextFile.Open(path, Expected);
        return Read(stream, path, instance);
    }

    public static SolutionReader Read(Stream stream, string name, Instance? instance = null)
    {
        var reader = new SolutionReader(stream, name, instance);
        reader.TrimDepots();
        return reader;
    }

    /// <summary>Reads a file whose routes keep every depot that they name.</summary>
    /// <exception cref="InputException">The file is no solution.</exception>
    public static SolutionReader ReadAsWritten(string path, Instance instance)
    {
        using var stream = TextFile.Open(path, Expected);
        return new(stream, path, instance);
    }

    public static bool IsRoute(Line line) => RouteLabel().IsMatch(line.Text);

    /// <summary>The file if it is JSON, or the JSON in a plan's page; else null. Either may be one very long line.</summary>
    private static string? JsonIn(Stream stream, string name)
    {
        if (TextFile.FirstMarks(stream) is not [(byte)'{' or (byte)'<', ..])
        {
            return null;
        }

        var text = TextFile.ReadWhole(stream, name, Expected, LargestFile).Trim();
        stream.Position = 0;
        return text.StartsWith('{') ? TextFile.Plain(text)
            : PageData().Match(text) is { Success: true } data ? WebUtility.HtmlDecode(data.Groups[1].Value)
            : null;
    }

    private static bool IsHeading(Line line) => Cells.Key(line.Text) == "solution";

    private static string[] Stops(string text) => Gaps().Split(text).Where(stop => stop.Length > 0).ToArray();

    private void ReadLines(List<Line> lines, bool labelled)
    {
        var inRoute = false;
        foreach (var line in lines)
        {
            var label = RouteLabel().Match(line.Text);
            var bare = !label.Success && Stops(line.Text) is [var first, ..] && Numbers.IsNumber(first);
            if (label.Success)
            {
                StartRoute(line, (int?)Numbers.Whole(label.Groups["number"].Value) ?? routes.Count + 1);
                AddStops(line, line.Text[label.Length..]);
            }
            else if (bare && !labelled && (MayReload || instance?.Depots > 1))
            {
                StartRoute(line, routes.Count + 1);
                AddStops(line, line.Text);
            }
            else if (bare && !labelled)
            {
                AddStops(line, line.Text, startsRoutes: true);
            }
            else if (bare && routes.Count > 0)
            {
                // Mail programs and PDFs wrap long routes.
                AddStops(inRoute ? line : throw line.Error($"{Echo.Quote(line.Text)} belongs to no route."), line.Text);
            }
            else
            {
                ReadRemark(line, labelled);
            }

            inRoute = label.Success || (bare && inRoute);
        }
    }

    /// <summary>The drivers' plan of <c>solve --output</c>, perhaps with its rows moved about. Their order counts.</summary>
    private void ReadPlan(Line header, List<Line> lines)
    {
        var separator = Cells.Separator([header.Text]) ?? ',';
        var rows = Cells.Rows(lines, separator);
        Labels = PlanLabels.FromTable(Cells.Split(header.Text, separator), rows);
        foreach (var trip in rows.Where(row => row[0].Length > 0).GroupBy(row => row[0]))
        {
            var line = trip.First().Line;
            StartRoute(line, new Numbers().Count(trip.Key, line, "a vehicle's number"));
            trip.ToList().ForEach(row => AddStops(row.Line, row[2]));
        }
    }

    /// <summary>Many tools write the depots at both ends of a route. One within it is a reload.</summary>
    private void TrimDepots()
    {
        foreach (var (route, number, vehicle) in routes.Zip(numbers, Vehicles).Where(route => route.First.Count > 0))
        {
            var kind = instance?.KindOf(Math.Clamp(vehicle, 1, instance.Fleet)) ?? new();
            route.RemoveRange(0, route.TakeWhile(stop => stop == kind.Start).Count());
            var end = route.FindLastIndex(stop => stop != kind.Home) + 1;
            route.RemoveRange(end, route.Count - end);
            if (instance is not null && !MayReload && route.Contains(kind.Start))
            {
                throw routeLines[number]
                    .Error("the route returns to the depot and leaves again, but no vehicle may reload. Make each trip a route.");
            }
        }
    }

    private void ReadRemark(Line line, bool labelled)
    {
        if (CostLine().Match(line.Text) is { Success: true } cost && cost.Groups["value"].Value.Replace(',', '.') is var text)
        {
            // Where the two differ, a line of distance does not state the cost.
            if (instance?.HasCosts != true || line.Text.Contains("cost", StringComparison.OrdinalIgnoreCase))
            {
                Cost = new(double.Parse(text, provider: null), cost.Groups["decimals"].Length);
            }
        }
        else if (labelled
            ? routes.Count > 0 && AlmostRoute().IsMatch(line.Text)
            : !line.Text.Contains(':') && !IsHeading(line))
        {
            throw line.Error($"{Echo.Quote(line.Text)} is not a route. A solution has lines such as 'Route 1 : 5 3 7'.");
        }
    }

    private void StartRoute(Line line, int number)
    {
        if (!routeLines.TryAdd(number, line))
        {
            throw line.Error(Invariant($"route {number} appears twice. It is also on line {routeLines[number].Number}."));
        }

        if (routes.Count == FleetFaults.MostMixedVehicles)
        {
            throw line.Error(Invariant($"there are more than {FleetFaults.MostMixedVehicles:N0} routes, which is the limit."));
        }

        numbers.Add(number);
        routes.Add([]);
    }

    /// <summary>On a line with no label, the depot parts one route from the next.</summary>
    private void AddStops(Line line, string text, bool startsRoutes = false)
    {
        var fresh = startsRoutes;
        foreach (var stop in Stops(text))
        {
            var customer = Numbers.Whole(stop) is >= 0 and <= int.MaxValue and var whole ? (int)whole
                : Cells.Key(stop) == "depot" ? 0
                : throw line.Error($"{Echo.Quote(stop)} is not a customer's number.");
            if (fresh && customer != 0)
            {
                StartRoute(line, routes.Count + 1);
            }

            fresh = startsRoutes && customer == 0;
            if (!fresh)
            {
                Count(line);
                routes[^1].Add(customer);
            }
        }
    }

    private void Count(Line line)
    {
        if (++visits > MostVisits)
        {
            throw line.Error(Invariant($"there are more than {MostVisits:N0} visits, which is the limit."));
        }
    }

    private void ReadJson(Line file, string text)
    {
        try
        {
            using var json = JsonDocument.Parse(text);
            foreach (var route in json.RootElement.GetProperty("routes").EnumerateArray())
            {
                StartRoute(file, routes.Count + 1);
                AddStops(file, string.Join(' ', route.EnumerateArray().Select(stop => stop.GetInt32())));
            }

            if (json.RootElement.TryGetProperty("route_vehicles", out var given) && given.ValueKind != JsonValueKind.Null)
            {
                vehicles = [.. given.EnumerateArray().Select(vehicle => vehicle.GetInt32())];
            }

            if (json.RootElement.TryGetProperty(PlanLabels.Field, out var labels))
            {
                Labels = PlanLabels.FromJson(labels);
            }

            if (Vehicles.Count != routes.Count)
            {
                throw file.Error(
                    Invariant($"there are {routes.Count} routes, and \"route_vehicles\" has {Vehicles.Count} numbers."));
            }
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw file.Error(
                "a solution in JSON is one object whose \"routes\" are lists of customers, as 'solve --json' prints it.");
        }
    }

    [GeneratedRegex($"<meta name=\"{PlanLabels.PageElement}\" content=\"([^\"]*)\"")]
    private static partial Regex PageData();

    /// <summary>"Vehicle: 4" is a count, so words other than route need their number, and a colon after it.</summary>
    [GeneratedRegex("""
        ^[\s"]*(?: route (?>[\s#_,;"]*) (?<number>[0-9]{1,9}) (?![0-9]) (?>[\s"]*[:.)=,;]?) | route (?>\s*):
                 | (?:vehicle|tour|truck) (?>[\s#_]*) (?<number>[0-9]{1,9}) (?>\s*):
                 | (?<number>[0-9]{1,9}) (?>\s*):\s )
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex RouteLabel();

    [GeneratedRegex(@"^\W{0,3}\w{1,20}\W{1,4}[0-9]{1,9} {0,9}:[\s0-9]*$")]
    private static partial Regex AlmostRoute();

    [GeneratedRegex("""
        ^[\s"]* (?:total[\ _])? (?:cost|distance) [\s:=,;"]+
        (?<value>[0-9]{1,20}(?:[.,](?<decimals>[0-9]{1,20}))?) (?:\ km)? [\s,;"]*$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CostLine();

    /// <summary>A dash parts stops unless it is the sign of a number that follows a space.</summary>
    [GeneratedRegex("""->|(?<=\w)-(?=\w)|[-\u2013](?=\s)|[\s,;:>|\[\]()"\u2192]""")]
    private static partial Regex Gaps();
}
