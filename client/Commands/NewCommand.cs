using System.CommandLine;
using System.Text;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Client.Commands;

/// <summary>Writes an experiment file to start from.</summary>
internal static class NewCommand
{
    private static readonly Argument<string> Target = new("FILE") { Description = "The file to write, such as levels.toml" };

    private static readonly Option<string> From = new("--from")
    {
        HelpName = "PRESET",
        Description = $"Start from a preset: {string.Join(", ", Presets.Names)}",
    };

    public static Command Create()
    {
        var command = new Command("new", "Write a commented experiment file to start from")
        {
            Target, From, SolverOptions.Paths,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult parsed)
    {
        var typed = parsed.GetRequiredValue(Target);
        var path = Path.HasExtension(typed) ? typed : typed + ".toml";
        var preset = parsed.GetValue(From) is { } from
            ? Presets.Find(from) ?? throw new InputException($"there is no preset {Echo.Quote(from)}. {Presets.Advice(from)}")
            : null;
        var text = ExperimentText.Starter(
            ExperimentName.Checked(Path.GetFileNameWithoutExtension(path)), preset, parsed.Solvers());
        if (Path.Exists(path))
        {
            throw Line.Whole(path).Error("it exists already. Choose another name, or remove it first.");
        }

        AtomicFile.Write(path, Encoding.UTF8.GetBytes(text));
        Terminal.Say($"Wrote {path}. Edit it, then: gnrpa run {Prose.ShellWord(path)}");
    }
}
