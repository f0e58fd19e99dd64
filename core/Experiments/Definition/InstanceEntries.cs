using System.Globalization;
using System.Numerics;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Experiments.Definition;

/// <summary>Reads an experiment's instances and their options, which stand at the file's top or in an instance's table.</summary>
/// <param name="folder">What paths are relative to.</param>
internal sealed class InstanceEntries(string folder)
{
    public static IReadOnlyList<string> OptionKeys { get; } =
    [
        "vehicles", "capacity", "customers", "rounding", "speed", "distances", "times", "distances-unit", "times-unit",
        "ignore-columns", "fleet",
    ];

    /// <summary>The options among a table's entries.</summary>
    public InstanceOptions Options(TomlValue table) => table.Entries!.Aggregate(InstanceOptions.None, WithOption);

    /// <summary>What an item of <c>instances</c> stands for: a text, or a table with <c>file</c> and options.</summary>
    /// <param name="entry">The item.</param>
    /// <param name="builtInOnly">A preset means the same in every folder, also beside a file called "demo".</param>
    public IEnumerable<InstanceSource> Resolve(TomlValue entry, bool builtInOnly)
    {
        if (entry.Entries is null)
        {
            var text = PathIn(entry);
            return builtInOnly
                ? InstanceSets.Members(text).Select(name => new InstanceSource(name, IsFile: false))
                : entry.Blame(() => InstanceLocator.Resolve(text, folder));
        }

        entry.AllowOnly(["file", "name", .. OptionKeys], _ => null);
        var file = entry["file"] ?? throw entry.Error("this instance has no file. Write { file = \"day.csv\", speed = 30 }.");
        var sources = Resolve(file with { Entries = null, Scalar = file.Text }, builtInOnly).ToList();
        var name = entry["name"] is { } given ? Echo.Printable(given.Text, InstanceDraft.LongestName).Trim() : null;
        if (name is not null && (name.Length == 0 || sources.Count > 1))
        {
            throw entry.Error("a name cannot be empty, and is for one instance.");
        }

        var options = Options(entry);
        return sources.Select(source => source with { Options = options, Name = name });
    }

    private static string PathIn(TomlValue entry) =>
        entry.Text.Trim() is [_, ..] text && !text.Any(char.IsControl)
            ? text

            // In "mine\new.txt", TOML reads \n as a line break.
            : throw entry.Error($"{Echo.Quote(entry.Text)} is no instance's name or path. Write paths with / and not \\.");

    private static T Number<T>(TomlValue entry, string expected)
        where T : INumber<T> => T.TryParse(entry.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        ? number
        : throw entry.Error($"{entry.Key} must be {expected}, not {Echo.Quote(entry.Text)}.");

    private InstanceOptions WithOption(InstanceOptions options, TomlValue entry)
    {
        options = entry.Key switch
        {
            "vehicles" => options with { Vehicles = Number<int>(entry, "a whole number") },
            "customers" => options with { Customers = Number<int>(entry, "a whole number") },
            "capacity" => options with { Capacity = Number<double>(entry, "a number") },
            "rounding" when entry.Text is var word => options with { Rounding = entry.Blame(() => Roundings.Parse(word)) },
            "speed" => options with { Speed = Number<double>(entry, "a number of km/h") },
            "distances" => options with { Distances = ExistingFile(entry) },
            "times" => options with { Times = ExistingFile(entry) },
            "fleet" => options with { Fleet = entry.Text.All(char.IsAsciiDigit) ? entry.Text : ExistingFile(entry) },
            "distances-unit" => options with { DistancesUnit = entry.Text },
            "times-unit" => options with { TimesUnit = entry.Text },
            "ignore-columns" => options with { IgnoreColumns = string.Join(',', entry.OneOrMore.Select(column => column.Text)) },
            _ => options,
        };
        return entry.Blame(() =>
        {
            options.Validate();
            return options;
        });
    }

    /// <summary>Experiment files travel between Windows and other systems.</summary>
    private string ExistingFile(TomlValue entry) =>
        Path.Combine(folder, PathIn(entry).Replace('\\', '/')) is var path && File.Exists(Sheet.Locate(path).File)
            ? path
            : throw entry.Error($"{path}: there is no such file.");
}
