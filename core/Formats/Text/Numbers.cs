using System.Globalization;
using System.Text.RegularExpressions;

namespace GnrpaCluster.Formats.Text;

/// <summary>
/// Reads the numbers of one file. Most show by themselves what a point or a comma means. 1,234 and 1.234 do not, so the
/// file's other numbers decide, and where they cannot it is an error.
/// </summary>
/// <param name="pointMayGroup">Whether the file, by its semicolons, may come from where 1.234 means 1234.</param>
internal sealed partial class Numbers(bool pointMayGroup = false)
{
    private const NumberStyles Style =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private bool decimalPoint, decimalComma, ungroupedThousands;

    /// <summary>Whether a number seen so far has a comma that can only be a decimal mark.</summary>
    public bool HasDecimalComma => decimalComma;

    public static bool IsNumber(string cell) => Spell(cell) is not null;

    /// <summary>The value, if the cell is a whole number such as 12, 12.0 or 1.2e1.</summary>
    public static long? Whole(string cell) =>
        Spell(cell) is { } spelling && Value(spelling.Text) is var value && double.IsInteger(value) && Math.Abs(value) < 1e15
            ? (long)value
            : null;

    /// <summary>The value where a point or a comma can only be a decimal mark; null if the cell is no number.</summary>
    public static double? Ungrouped(string cell) => Spell(cell) is { } spelling ? Value(spelling.Text) : null;

    /// <summary>The text with wide digits and typographic signs made plain.</summary>
    public static string Narrow(string text) => System.Text.Ascii.IsValid(text) ? text : string.Concat(text.Select(Narrow));

    /// <summary>Learns the file's habits. Show it the cells before parsing any.</summary>
    public void Observe(IEnumerable<string> cells)
    {
        foreach (var cell in cells)
        {
            if (Spell(cell) is { Ambiguous: false } spelling)
            {
                decimalPoint |= spelling.Mark == '.';
                decimalComma |= spelling.Mark == ',';
                ungroupedThousands |= Thousands().IsMatch(cell);
            }
        }
    }

    /// <exception cref="InputException">The cell is no number, could be two numbers, or is out of range.</exception>
    public double Parse(string cell, Line line)
    {
        // Nearly every number takes this way, and a matrix has up to 25 million.
        if (!decimalComma && !pointMayGroup && char.IsAsciiDigit(cell[^1])
            && double.TryParse(cell, Style, CultureInfo.InvariantCulture, out var plain) && InstanceRules.InRange(plain))
        {
            return plain;
        }

        var spelling = Spell(cell) ?? throw line.Error($"{Echo.Quote(cell)} is not a number."
            + (ClockTime().IsMatch(cell) ? " Nor is it a time that can stand here." : ""));
        var grouped = spelling.Text.Replace(".", "", StringComparison.Ordinal);
        var value = !spelling.Ambiguous ? Value(spelling.Text) : IsDecimalMark(spelling.Mark) switch
        {
            true => Value(spelling.Text),
            false => Value(grouped),
            null => throw line.Error(
                $"{Echo.Quote(cell)} could be {grouped} or a number with three decimals. Write {grouped} or {cell.Trim()}0."),
        };
        return InstanceRules.InRange(value)
            ? value
            : throw line.Error(Invariant($"{Echo.Quote(cell)} is too large. The limit is {InstanceRules.LargestValue:0e0}."));
    }

    /// <exception cref="InputException">The cell is not a whole number of at least 1.</exception>
    public int Count(string cell, Line line, string what) =>
        Parse(cell, line) is >= 1 and <= int.MaxValue and var value && double.IsInteger(value)
        ? (int)value
        : throw line.Error($"{what} must be a whole number of at least 1, not {Echo.Quote(cell)}.");

    private bool? IsDecimalMark(char mark) => (mark == '.' ? (decimalPoint, decimalComma) : (decimalComma, decimalPoint)) switch
    {
        (true, false) => true,
        (false, true) when !ungroupedThousands => false,
        (false, false) when mark == '.' && !pointMayGroup => true,
        _ => null,
    };

    private static double Value(string text) => double.Parse(text, Style, CultureInfo.InvariantCulture);

    private static Spelled? Spell(string cell)
    {
        if (cell.Length is 0 or > 400)
        {
            return null;
        }

        var text = Narrow(cell);
        if (Plain().IsMatch(text))
        {
            var mark = text.Contains('.') ? '.' : text.Contains(',') ? ',' : default;
            return new(text.Replace(',', '.'), mark, ThreeDecimals().IsMatch(text));
        }

        if (Grouped().Match(text) is { Success: true } match)
        {
            var gap = match.Groups["gap"].Value;
            var mark = match.Groups["mark"].Value;
            var implied = gap switch { "," => '.', "." => ',', _ => default };
            var digits = text.Replace(gap, "", StringComparison.Ordinal).Replace(',', '.');
            return gap == mark ? null : new(digits, mark is [var given] ? given : implied, Ambiguous: false);
        }

        return null;
    }

    /// <summary>East Asian keyboards type wide digits, and word processors turn a minus into a dash.</summary>
    private static char Narrow(char letter) => letter switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
        '\u2212' or '\u2013' => '-',
        '\u2019' => '\'',
        _ => letter,
    };

    [GeneratedRegex(@"^[+-]?([0-9]+(\.[0-9]*|,[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?$")]
    private static partial Regex Plain();

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex ThreeDecimals();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<gap>[., '])[0-9]{3}(\k<gap>[0-9]{3})*((?<mark>[.,])[0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex("^[+-]?[0-9]{4}")]
    private static partial Regex Thousands();

    [GeneratedRegex("[0-9]:[0-9]{2}")]
    private static partial Regex ClockTime();

    /// <summary>
    /// A number with a decimal point and no grouping, the decimal mark that it had, and whether that may have been
    /// grouping.
    /// </summary>
    private sealed record Spelled(string Text, char Mark, bool Ambiguous);
}
