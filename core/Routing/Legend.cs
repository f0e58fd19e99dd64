using System.Globalization;

namespace GnrpaCluster.Routing;

/// <summary>A column of a planner's table that means nothing to a solver: an address, a phone number, a note.</summary>
/// <param name="Heading">As the file spells it.</param>
/// <param name="Cells">One for each node, the depot first. One may be empty.</param>
internal sealed record OtherColumn(string Heading, IReadOnlyList<string> Cells);

/// <summary>How an instance is shown to the people whose file it came from. No solver sees it, and no hash holds it.</summary>
internal sealed record Legend
{
    public static Legend None { get; } = new();

    /// <summary>What the file calls each node, the depot first. One may be empty.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>The file's own id of each node, where those do not just count the rows.</summary>
    public IReadOnlyList<string>? Ids { get; init; }

    /// <summary>
    /// In the file's order, for the drivers' plan. They are personal data: no store, export or outside solver gets them.
    /// </summary>
    public IReadOnlyList<OtherColumn> OtherColumns { get; init; } = [];

    /// <summary>What the file calls each load, such as kg, where there are several.</summary>
    public IReadOnlyList<string>? Loads { get; init; }

    /// <summary>So many nodes, the first ones, are depots. The instance fills it in.</summary>
    public int Depots { get; init; } = 1;

    /// <summary>Whether times are minutes after midnight.</summary>
    public bool HasClockTimes { get; init; }

    /// <summary>Whether distances are known to be kilometres.</summary>
    public bool HasKilometres { get; init; }

    /// <summary>Whether the file has no windows, so that the day is just long enough for any route.</summary>
    public bool LacksWindows { get; init; }

    /// <summary>Whether the file has no demands, so that the capacity means nothing.</summary>
    public bool LacksLoads { get; init; }

    /// <summary>The node's name, else its id; null if it has neither.</summary>
    public string? NameOf(int node) => Names?[node] is [_, ..] name ? name : Ids?[node] is [_, ..] id ? id : null;

    /// <summary>"customer 3", "customer 3 (Clinic)", "the depot", or among several "depot 1 (South)".</summary>
    public string Who(int node)
    {
        var name = Names?[node] is [_, ..] given ? $" ({Echo.Printable(given, 40)})" : "";
        return (node, Depots) is (0, 1)
            ? InstanceRules.Who(0)
            : Invariant($"{(node < Depots ? "depot" : "customer")} {node}{name}");
    }

    /// <summary>"kg", or "load 2" for the one with the index 1.</summary>
    public string Load(int load) =>
        Loads?.ElementAtOrDefault(load) is [_, ..] name ? Echo.Printable(name, 40) : Invariant($"load {load + 1}");

    /// <summary>A time of day as 09:20 or 09:20:30, and any other as a number in <paramref name="format"/>.</summary>
    public string Time(double time, string format = "G10")
    {
        if (!HasClockTimes || !double.IsFinite(time))
        {
            return time.ToString(format, CultureInfo.InvariantCulture);
        }

        var seconds = (long)Math.Round(time * 60);
        var toTheMinute = Invariant($"{seconds / 3600:00}:{seconds / 60 % 60:00}");
        return seconds % 60 == 0 ? toTheMinute : Invariant($"{toTheMinute}:{seconds % 60:00}");
    }
}
