using System.Text.RegularExpressions;
using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Outside.Definition;

/// <summary>A solver file's <c>command</c>: the words of a command line, with its files found and placeholders checked.</summary>
internal sealed partial class CommandTemplate
{
    public const string InstanceName = "instance", SolutionName = "solution", SeedName = "seed", SecondsName = "seconds";

    private const string FolderName = "solver-folder";

    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private readonly List<Word> words;
    private readonly string folder;

    /// <param name="command">The file's value.</param>
    /// <param name="folder">The solver file's folder.</param>
    /// <param name="settings">The names of the solver's settings.</param>
    /// <exception cref="InputException">A placeholder is unknown, or the program cannot be run.</exception>
    public CommandTemplate(TomlValue command, string folder, IEnumerable<string> settings)
    {
        if (command.Items is not [var first, .. var rest])
        {
            throw command.Error($"{command.Key} must be a list with each word in its own quotes, since no shell splits it: "
                + "[\"./solver\", \"{instance}\", \"{seed}\"].");
        }

        this.folder = folder;
        List<string> known = [.. OwnNames, .. settings];
        words = [Program(first, folder), .. rest.Select(word => Argument(word, folder, known))];
    }

    /// <summary>The placeholders that are no settings.</summary>
    public static IReadOnlyList<string> OwnNames { get; } = [InstanceName, SolutionName, SeedName, SecondsName, FolderName];

    /// <summary>The files that its words name, the program among them unless that was found on PATH.</summary>
    public IEnumerable<string> Files => words.Where(word => !word.FromPath).Select(word => word.File).OfType<string>();

    public string ProgramPath => words[0].File!;

    /// <summary>Whether the program is told how long it has.</summary>
    public bool GivesLimit => Uses(SecondsName) || Uses("time-limit") || Uses("cpu-limit");

    public bool Uses(string placeholder) =>
        words.SelectMany(word => Braces().Matches(word.Text)).Any(match => NameIn(match) == placeholder);

    /// <summary>The words, with the content of each file in place of its path.</summary>
    public IEnumerable<string[]> Meaning(SolverBuild build) => words.Select(word =>
        word.File is null || word.FromPath ? ["text", word.Text] : new[] { "file", build.HashOf(word.File) });

    /// <summary>The command line. A value is put in as it is, and never read for placeholders or files.</summary>
    public List<string> Fill(Func<string, string> valueOf) => words.ConvertAll(word => word.File ?? Braces().Replace(
        word.Text,
        match => NameIn(match) switch
        {
            "" => match.Value[..1],
            FolderName => folder,
            var name => valueOf(name),
        }));

    private static string NameIn(Match placeholder) => placeholder.Groups["name"].Value.ToLowerInvariant().Replace('_', '-');

    private static Word Argument(TomlValue word, string folder, List<string> known)
    {
        if (word.Text.Contains('\0'))
        {
            throw word.Error("a word of command cannot hold a NUL character.");
        }

        var braces = Braces().Matches(word.Text);
        foreach (var match in braces.Where(match => match.Value is not ("{{" or "}}" or "}")))
        {
            if (!match.Groups["name"].Success)
            {
                throw word.Error($"{Echo.Quote(word.Text)} has a {{ that opens no placeholder. Write {{{{ for a brace.");
            }

            if (!known.Contains(NameIn(match)))
            {
                var nearest = Spelling.Nearest(NameIn(match), known);
                throw word.Error($"there is no placeholder {Echo.Quote(match.Value)}. Did you mean {{{nearest}}}? "
                    + "A setting needs a default under [settings], and {{ is a brace.");
            }
        }

        var file = braces.Count == 0 ? FileAt(folder, word.Text) : null;
        return file is null && braces.Count == 0 && ScriptName().IsMatch(word.Text)
            ? throw word.Error($"there is no file {Echo.Quote(word.Text)} beside the solver file.")
            : new(word.Text, file);
    }

    private static Word Program(TomlValue word, string folder)
    {
        var name = word.Text;
        if (name.Contains('{') || name.Contains('\0'))
        {
            throw word.Error("the first word of command is the program, and cannot hold a placeholder.");
        }

        var isBare = Path.GetFileName(name) == name;
        var beside = ProgramAt(folder, name);
        if (beside is not null && CanRun(beside))
        {
            return new(name, beside);
        }

        var onPath = (isBare ? Environment.GetEnvironmentVariable("PATH") ?? "" : "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(place => ProgramAt(Path.GetFullPath(place), name)).FirstOrDefault(path => path is not null && CanRun(path));
        return onPath is not null ? new(name, onPath, FromPath: true) : throw word.Error(
            beside is not null ? $"{Echo.Quote(name)} is not executable. Run chmod +x on it, or put its interpreter before it."
            : name.Contains(' ') ? $"there is no program {Echo.Quote(name)}. Give each word of command its own quotes."
            : $"there is no program {Echo.Quote(name)} beside the solver file{(isBare ? " or on PATH" : "")}. "
                + "Build or install it, or correct the name.");
    }

    private static string? ProgramAt(string folder, string name) =>
        FileAt(folder, name) ?? (OperatingSystem.IsWindows() ? FileAt(folder, name + ".exe") : null);

    /// <summary>Devices such as /dev/stdout have no content to be a part of the solver.</summary>
    private static string? FileAt(string folder, string name) =>
        File.Exists(Path.Combine(folder, name)) && Path.GetFullPath(name, folder) is var path && !Device().IsMatch(path)
            ? path
            : null;

    private static bool CanRun(string path) => OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0;

    [GeneratedRegex(@"\{\{|\}\}|\{(?<name>[^{}]+)\}|[{}]")]
    private static partial Regex Braces();

    [GeneratedRegex(@"^/(dev/(?!shm/)|proc/)")]
    private static partial Regex Device();

    /// <summary>The working folder is empty, so such a word can only have meant a file beside the solver file.</summary>
    [GeneratedRegex(@"^[\w./][\w./-]*\.(py|sh|jar|jl|js|R|dll)$")]
    private static partial Regex ScriptName();

    private sealed record Word(string Text, string? File, bool FromPath = false);
}
