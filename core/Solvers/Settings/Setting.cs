using System.Globalization;
using System.Text.Json.Nodes;
using GnrpaCluster.Routing;
using static System.FormattableString;

namespace GnrpaCluster.Solvers.Settings;

/// <summary>The kind of value that a setting holds.</summary>
internal enum SettingType
{
    Whole,
    Fraction,
    Switch,
    Time,
    Choice,
    Text,

    /// <summary>An amount of memory, in bytes.</summary>
    Size,
}

/// <summary>One setting of an algorithm: its name, its range, and its spelling as text and as JSON.</summary>
internal abstract class Setting(string name, SettingType type, SettingAttribute rules)
{
    private const string Auto = "auto";

    public string Name => name;

    public SettingType Type => type;

    public SettingAttribute Rules => rules;

    public bool IsWhole => type == SettingType.Whole;

    public bool IsNumber => type is SettingType.Whole or SettingType.Fraction;

    public bool IsSwitch => type == SettingType.Switch;

    public bool IsTime => type == SettingType.Time;

    public bool CanBeOff { get; init; }

    /// <summary>Whether it can be left to the solver. Its value is then null, and its text <c>auto</c>.</summary>
    public bool CanBeAuto { get; init; }

    /// <summary>
    /// Whether leaving it out would not mean "off". The time limit's default follows from the other settings, so it never is.
    /// </summary>
    public bool IsOnByDefault { get; init; }

    /// <summary>The allowed words of a <see cref="SettingType.Choice"/>; otherwise empty.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    public abstract object? Get(SolverSettings settings);

    /// <summary>The value as it would be typed after its flag.</summary>
    public string Text(SolverSettings settings) => Get(settings) switch
    {
        null when CanBeAuto => Auto,
        null => type == SettingType.Text ? "" : "off",
        bool value => value ? "true" : "false",
        Enum value => PropertySetting.Kebab(value.ToString()),
        TimeSpan value => Duration.Format(value),
        long value when type == SettingType.Size => ByteSize.Format(value),
        double value => (value + 0.0).ToString(CultureInfo.InvariantCulture), // Adding zero turns -0 into 0.
        var value => Invariant($"{value}"),
    };

    public JsonNode? Json(SolverSettings settings) => Get(settings) switch
    {
        null when !CanBeAuto => null,
        not null when IsNumber || IsSwitch => JsonNode.Parse(Text(settings)),
        _ => JsonValue.Create(Text(settings)),
    };

    /// <summary>Writes into a copy that nobody else holds yet.</summary>
    public void Set(SolverSettings fresh, string text) => Put(fresh, Parse(text));

    /// <summary>The value that a text stands for: a long, double, bool, TimeSpan or string, or null for off or auto.</summary>
    /// <exception cref="InputException">It is of the wrong kind or out of range.</exception>
    public object? Parse(string text)
    {
        if (type == SettingType.Text)
        {
            return text.Contains('\0') ? throw Refuse("text without a NUL character", "") : text;
        }

        text = text.Trim();
        var word = text.ToLowerInvariant();
        if ((CanBeOff && word is "off" or "none") || (CanBeAuto && word == Auto))
        {
            return null;
        }

        return type switch
        {
            SettingType.Switch => bool.TryParse(text, out var flag) ? flag : throw Refuse("true or false", text),
            SettingType.Choice => Choices.FirstOrDefault(choice => Letters(choice) == Letters(text))
                ?? throw Refuse("one of " + string.Join(", ", Choices), text),
            SettingType.Time => TimeSpan.FromTicks((long)Math.Round(Number(text) * TimeSpan.TicksPerSecond)),
            SettingType.Fraction => Number(text),
            _ => (object)(long)Number(text),
        };
    }

    /// <summary>Stores a value that <see cref="Parse"/> gave.</summary>
    protected abstract void Put(SolverSettings fresh, object? value);

    private static string Letters(string word) => string.Concat(word.ToLowerInvariant().Where(c => c is not ('-' or '_')));

    private double Number(string text)
    {
        var number = type switch
        {
            SettingType.Time => Duration.Seconds(text),
            SettingType.Size => ByteSize.Bytes(text),
            _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed) ? parsed : null,
        };
        if (number is { } value && value >= rules.Min && value <= rules.Max && (!IsWhole || double.IsInteger(value)))
        {
            return value;
        }

        var expected = type switch
        {
            SettingType.Time => Invariant($"a time from {rules.Min}s to {rules.Max / 86400:0} days, such as 90s, 30m or 2h"),
            SettingType.Size => $"an amount from {ByteSize.Format((long)rules.Min)} up, with its unit, such as 500MB or 4GB",
            _ => Invariant($"a {(IsWhole ? "whole " : "")}number from {rules.Min:#,0.#########} to {rules.Max:#,0.#########}"),
        };
        throw Refuse(CanBeAuto ? $"{expected}, or {Auto}" : expected, text);
    }

    private InputException Refuse(string expected, string text) => new($"{Name} must be {expected}, not '{text}'.");
}
