using System.Globalization;
using System.Text.RegularExpressions;

namespace GnrpaCluster.Solvers.Settings;

/// <summary>Times as people write them: <c>90</c>, <c>1.5s</c>, <c>200ms</c>, <c>30m</c>, <c>1h30m</c>.</summary>
internal static partial class Duration
{
    /// <summary>The time in seconds, or null if the text is no time.</summary>
    public static double? Seconds(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds))
        {
            return seconds;
        }

        var match = Parts().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var total = match.Groups["number"].Captures.Zip(match.Groups["unit"].Captures,
            (number, unit) =>
                double.Parse(number.Value, CultureInfo.InvariantCulture) * SecondsIn(unit.Value.ToLowerInvariant())).Sum();
        return text.StartsWith('-') ? -total : total;
    }

    public static string Format(TimeSpan time) => time.TotalSeconds.ToString("0.#######", CultureInfo.InvariantCulture) + "s";

    private static double SecondsIn(string unit) =>
        unit == "ms" ? 0.001 : unit[0] switch { 'd' => 86400, 'h' => 3600, 'm' => 60, _ => 1 };

    [GeneratedRegex(
        @"^-?(?:(?<number>[0-9]+(?:\.[0-9]+)?|\.[0-9]+)\s*"
        + @"(?<unit>ms|s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:ours?)?|d(?:ays?)?)\s*)+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Parts();
}
