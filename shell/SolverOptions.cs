using System.CommandLine;
using GnrpaCluster.Experiments;
using GnrpaCluster.Outside;

namespace GnrpaCluster.Shell;

/// <summary>Which solvers a command has: the built-in ones, and those of <c>--solvers</c>.</summary>
internal static class SolverOptions
{
    private const string Variable = "GNRPA_SOLVERS";

    public static Option<string[]> Paths { get; } = new("--solvers")
    {
        HelpName = "PATH",
        Description = $"A solver file, a plug-in, or a folder of them. Repeat it for more [env: {Variable}]",
    };

    /// <summary>Reads the solver files and plug-ins, so a command calls it once.</summary>
    /// <exception cref="Routing.InputException">One of them cannot be used.</exception>
    public static SolverRegistry Solvers(this ParseResult parsed) => SolverLoader.Load(
        SolverRegistry.BuiltIn,
        parsed.GetResult(Paths) is { Tokens: [_, ..] given }
            ? given.Select(token => token.Value)
            : (Environment.GetEnvironmentVariable(Variable) ?? "")
                .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The same from a command line that cannot be parsed yet, since settings are among its flags.</summary>
    public static SolverRegistry SolversOf(string[] args) =>
        new Command("peek") { Paths }.Parse(args, CommandShell.Parsing).Solvers();
}
