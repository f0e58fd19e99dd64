using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments.Definition;

/// <summary>A value in a TOML file. It knows its line, so that whatever refuses it can say where.</summary>
/// <param name="Source">The file, as messages name it.</param>
/// <param name="LineNumber">Counted from 1.</param>
/// <param name="Key">The key that it stands under, in lower case and with hyphens.</param>
internal sealed record TomlValue(string Source, int LineNumber, string Key)
{
    /// <summary>A string, number or boolean, as it would be typed after a flag.</summary>
    public string? Scalar { get; init; }

    /// <summary>What the scalar was written as.</summary>
    public SettingType ScalarType { get; init; } = SettingType.Text;

    public List<TomlValue>? Items { get; init; }

    /// <summary>A table's entries, in the file's order.</summary>
    public List<TomlValue>? Entries { get; init; }

    public string Text => Scalar ?? throw Error($"{Key} takes one value, not a {(Items is null ? "table" : "list")}.");

    /// <summary>A list's items, or else the value itself.</summary>
    public IReadOnlyList<TomlValue> OneOrMore =>
        Items is [] ? throw Error($"{Key} is an empty list. Give it a value.") : Items ?? [this];

    public TomlValue? this[string key] => Entries?.Find(entry => entry.Key == key);

    public InputException Error(string message) => new Line(Source, LineNumber, "").Error(message);

    /// <summary>Adds this value's place to the message of whatever refuses it.</summary>
    public T Blame<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException refusal)
        {
            throw Error(refusal.Message);
        }
    }

    /// <summary>Refuses the first entry whose key is not among those known.</summary>
    /// <param name="known">The keys that may stand here.</param>
    /// <param name="elsewhere">Where a key belongs, if it is right but misplaced.</param>
    public void AllowOnly(IReadOnlyCollection<string> known, Func<string, string?> elsewhere)
    {
        if (Entries!.Find(entry => !known.Contains(entry.Key)) is { } unknown)
        {
            throw unknown.Error(elsewhere(unknown.Key)
                ?? $"unknown key {Echo.Quote(unknown.Key)}. Did you mean '{Spelling.Nearest(unknown.Key, known)}'?");
        }
    }
}
