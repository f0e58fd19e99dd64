using System.Text.Json.Nodes;
using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Outside.Definition;

/// <summary>Reads the TOML file that makes a program a solver.</summary>
internal static class SolverFile
{
    private const double LargestNumber = 1e15;

    private static readonly string[] Keys = ["kind", "label", "command", "format", "supports", "files", "version", "settings"];

    /// <summary>Whether TOML is an experiment or a Python or Rust project, which may lie in a folder of solvers.</summary>
    public static bool IsSomethingElse(TomlValue root) => root["command"] is null
        && (root["instances"] ?? root["algorithm"] ?? root["project"] ?? root["tool"] ?? root["package"]) is not null;

    public static TomlValue Parse(string path) => TomlTree.Parse(TextFile.ReadAll(path, "a solver file"), path);

    /// <param name="root">The file's content.</param>
    /// <param name="names">The kinds and settings that are taken.</param>
    /// <exception cref="InputException">The file is at fault; the message gives the line.</exception>
    public static ProgramSolver Read(TomlValue root, SolverNames names)
    {
        var path = root.Source;
        if (IsSomethingElse(root))
        {
            throw Line.Whole(path).Error(
                "this is no solver file, which has a line such as command = [\"./solver\", \"{instance}\"].");
        }

        root.AllowOnly(Keys, key => OutsideSettings.IsShared(key) ? $"{key} belongs below a [settings] line." : null);
        var kind = root["kind"]?.Text.Trim() ?? Path.GetFileNameWithoutExtension(path);
        (root["kind"] ?? root).Blame(() => names.TakeKind(kind, path));
        var label = root["label"] is { } given ? AlgorithmBlock.ReadLabel(given) : kind;
        var format = root["format"] is { Text: var name } entry
            ? entry.Blame(() => InstanceFormat.Named(name))
            : InstanceFormat.Solomon;
        var defaults = ReadSettings(root["settings"], hasCommand: root["command"] is not null);
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var words = root["command"] ?? throw root.Error(
            "it has no command. Add a line such as command = [\"./solver\", \"{instance}\", \"{seed}\"] at the top.");
        var command = new CommandTemplate(words, folder, defaults.All.Select(setting => setting.Name));
        var listed = root["files"] is { Items: not [] } files
            ? files.OneOrMore.SelectMany(one => Match(one, folder)).ToList()
            : [];

        // A program on PATH is the solver itself only where no file is named. Otherwise it is an interpreter, such as python3,
        // whose build may differ from silo to silo.
        if (listed.Count == 0 && !command.Files.Any())
        {
            listed.Add(command.ProgramPath);
        }

        listed.AddRange(ScriptModules.Of([.. command.Files, .. listed], folder));
        var version = root["version"] is { } asked ? new VersionCommand(asked, folder) : null;
        var build = new SolverBuild([.. command.Files, .. listed], version);

        // Stored keys depend on this text, in which a cost that the file leaves open stands as the paper's.
        var revision = SolverBuild.RevisionOf(
        [
            command.Meaning(build),
            format.Name,
            (defaults with { VehicleCost = defaults.VehicleCost, UnvisitedCost = defaults.UnvisitedCost }).Identity(defaults),
            listed.Distinct().Select(file => $"{Path.GetFileName(file)} {build.HashOf(file)}").Order(StringComparer.Ordinal),
            .. version is null ? [] : new[] { version.Output },
        ]);
        var supports = ReadFeatures(root["supports"]);
        return new(new(kind, label, revision, defaults, path, build, supports, format.MostCustomers), command, format);
    }

    private static Features ReadFeatures(TomlValue? names) => names is null or { Items: [] }
        ? Features.None
        : names.OneOrMore.Aggregate(Features.None, (features, name) => features | FeatureNamed(name));

    private static Features FeatureNamed(TomlValue name)
    {
        var known = Features.All.Each().ToDictionary(feature => feature.Names().Single(), StringComparer.OrdinalIgnoreCase);
        known["all"] = Features.All;
        if (!known.TryGetValue(name.Text.Trim(), out var found))
        {
            throw name.Error($"there is no feature {Echo.Quote(name.Text)}. Choose from {string.Join(", ", known.Keys)}.");
        }

        return found;
    }

    private static OutsideSettings ReadSettings(TomlValue? table, bool hasCommand)
    {
        var entries = table is null ? [] : table.Entries ?? throw table.Error("write [settings] on a line, with each below it.");
        if (entries.Find(entry => entry.Key == "command" && !hasCommand) is { } misplaced)
        {
            throw misplaced.Error("command belongs at the top of the file, above [settings].");
        }

        var own = entries.Where(entry => !OutsideSettings.IsShared(entry.Key)).Select(Declare).ToList();
        var defaults = new JsonObject();
        foreach (var entry in entries)
        {
            defaults[entry.Key] = entry.Text;
            entry.Blame(() => OutsideSettings.Of(own, defaults));
        }

        return OutsideSettings.Of(own, defaults);
    }

    private static SettingDeclaration Declare(TomlValue entry)
    {
        entry.Blame(() => SolverNames.CheckSetting(entry.Key));
        return new(entry.Key, entry.ScalarType, "A setting of its solver file", -LargestNumber, LargestNumber);
    }

    /// <summary>Python writes its caches beside the sources as it runs, and they are no part of the solver.</summary>
    private static List<string> Match(TomlValue pattern, string folder)
    {
        var whole = Directory.Exists(Path.Combine(folder, pattern.Text)) ? $"{pattern.Text}/**" : pattern.Text;
        var files = Glob.Files(folder, whole).FindAll(file => !file.Contains("__pycache__", StringComparison.Ordinal));
        return files.Count > 0
            ? files.ConvertAll(Path.GetFullPath)
            : throw pattern.Error($"{Echo.Quote(pattern.Text)} matches no file. Paths are relative to the solver file.");
    }
}
