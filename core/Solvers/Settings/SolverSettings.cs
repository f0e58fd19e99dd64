using System.Text.Json;
using System.Text.Json.Nodes;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>
/// The settings that every solver has. An algorithm derives a record and marks its own with <see cref="SettingAttribute"/>.
/// </summary>
public abstract record SolverSettings
{
    /// <summary>Ends the search after this long on the clock, with the best solution so far.</summary>
    [Setting("Stop after this long, such as 90s or 30m", Min = 0.001, Max = 365 * 86400)]
    public TimeSpan? TimeLimit { get => field ?? (CpuLimit is null ? DefaultTimeLimit : null); init; }

    /// <summary>
    /// Ends the search after this much processor time, however busy the machine is. It replaces a default time limit,
    /// and the trace is then in processor time.
    /// </summary>
    [Setting("Stop after this much processor time, however busy the machine is", Min = 0.001, Max = 365 * 86400)]
    public TimeSpan? CpuLimit { get; init; }

    /// <summary>What each vehicle adds to the score.</summary>
    [Setting("What each vehicle adds to the score")]
    public double VehicleCost { get; init; } = 1000;

    /// <summary>What each customer left out adds to the score.</summary>
    [Setting("What each customer left out adds to the score", Max = 1e12)]
    public double UnvisitedCost { get; init; } = 1_000_000;

    /// <summary>The time limit while none is given, for a search that would not end by itself.</summary>
    protected virtual TimeSpan? DefaultTimeLimit => null;

    /// <summary>The seconds that a search may take on a core of its own; null without a limit of either kind.</summary>
    internal double? SecondsAllowed => new[] { TimeLimit, CpuLimit }.Min()?.TotalSeconds;

    /// <summary>What each late arrival adds to the score, where the settings allow any.</summary>
    internal virtual double? LateCost => null;

    internal virtual IReadOnlyList<Setting> All => PropertySetting.Of(GetType());

    /// <summary>The settings that are not off, and those that are off only because they were turned off.</summary>
    internal IEnumerable<Setting> InForce => All.Where(setting => setting.Get(this) is not null || setting.IsOnByDefault);

    /// <summary>The setting that ends a search after so many recorded steps. It repeats a run that the clock ended.</summary>
    internal string? StepLimit => All.FirstOrDefault(setting => setting.Name is "playout-limit" or "solution-limit")?.Name;

    /// <summary>Whether those steps are playouts. OR-Tools and outside programs count solutions.</summary>
    internal bool CountsPlayouts => StepLimit == "playout-limit";

    /// <summary>What the search minimises.</summary>
    public double Score(int unvisited, int vehicles, double distance) =>
        UnvisitedCost * unvisited + VehicleCost * vehicles + distance;

    /// <summary>The score of a solution that the checker has measured, with any late arrivals that the settings allow.</summary>
    public double Score(Verdict verdict) =>
        Score(verdict.Unvisited, verdict.Vehicles, verdict.Distance) + (LateCost ?? 0) * verdict.Count(ViolationKind.Late);

    /// <summary>Whether a solver with these settings may return such a solution.</summary>
    internal bool Allows(Violation violation) =>
        violation.Kind == ViolationKind.Unserved || (violation.Kind == ViolationKind.Late && LateCost is not null);

    /// <exception cref="InputException">There is no such setting.</exception>
    internal Setting Named(string name) => All.FirstOrDefault(setting => setting.Name == name) ?? throw new InputException(
        $"there is no setting '{name}'. Did you mean '{Spelling.Nearest(name, All.Select(setting => setting.Name))}'?");

    /// <summary>A copy with one setting changed, given as it would be typed after its flag.</summary>
    /// <exception cref="InputException">There is no such setting, or the value does not fit it.</exception>
    internal SolverSettings With(string name, string text)
    {
        var copy = this with { };
        Named(name).Set(copy, text);
        return copy;
    }

    /// <summary>A copy with the settings of <see cref="ToJson"/>.</summary>
    internal SolverSettings With(JsonObject json) => json.Aggregate(this, (settings, pair) => settings.With(pair.Key,
        pair.Value is null ? "off" : pair.Value.GetValueKind() == JsonValueKind.String ? (string)pair.Value!
            : pair.Value.ToJsonString()));

    internal JsonObject ToJson() => new(InForce.Select(setting => KeyValuePair.Create(setting.Name, setting.Json(this))));

    /// <summary>The settings as they enter a run's key. Stored keys depend on this text, so it never changes.</summary>
    internal string Identity(SolverSettings defaults) => string.Join(';', InForce
        .Where(setting => !setting.Rules.NeutralAtDefault || setting.Text(this) != setting.Text(defaults))
        .OrderBy(setting => setting.Name, StringComparer.Ordinal)
        .Select(setting => setting.Type == SettingType.Text
            ? $"{setting.Name}={Uri.EscapeDataString(setting.Text(this))}"
            : $"{setting.Name}={setting.Text(this)}"));

    /// <summary>Refuses values out of range. Override it to refuse settings that do not go together.</summary>
    /// <exception cref="InputException">A value cannot be used.</exception>
    public virtual void Validate()
    {
        foreach (var setting in All)
        {
            setting.Parse(setting.Text(this));
        }
    }
}
