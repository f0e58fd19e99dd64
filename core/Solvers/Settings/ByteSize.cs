using System.Globalization;
using System.Text.RegularExpressions;

namespace GnrpaCluster.Solvers.Settings;

/// <summary>Amounts of memory as people write them: <c>500MB</c>, <c>4G</c>, <c>1.5 GiB</c>. A KB is 1024 bytes.</summary>
internal static partial class ByteSize
{
    private const string Units = "KMGT";

    /// <summary>The amount, or null if the text is none. A bare number is none, since its unit would be a guess.</summary>
    public static double? Bytes(string text) => Parts().Match(text) is { Success: true } match
        ? 1024 * Math.Round(double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture)
            * Math.Pow(1024, Units.IndexOf(match.Groups["unit"].Value, StringComparison.OrdinalIgnoreCase)))
        : null;

    /// <summary>The amount in the largest unit that divides it.</summary>
    public static string Format(long bytes)
    {
        var number = bytes / 1024;
        var unit = 0;
        for (; number % 1024 == 0 && unit < Units.Length - 1; unit++)
        {
            number /= 1024;
        }

        return FormattableString.Invariant($"{number}{Units[unit]}B");
    }

    [GeneratedRegex(
        @"^(?<number>[0-9]+(?:\.[0-9]+)?)\s*(?<unit>[KMGT])i?B?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Parts();
}
