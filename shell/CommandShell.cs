using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Shell;

/// <summary>Runs one command line, and turns whatever goes wrong into one message and an exit code.</summary>
internal static class CommandShell
{
    public static async Task<int> RunAsync(string[] args, RootCommand root)
    {
        ((HelpAction)root.Options.OfType<HelpOption>().Single().Action!).MaxWidth = Math.Min(Terminal.Width, 110);
        root.Directives.Clear();

        args = args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args;

        // Without response files, a file whose name starts with @ is only a file.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        using var interruption = new Interruption();
        try
        {
            if (parsed.Action is null or ParseErrorAction
                || (parsed.Action is not HelpAction && Usage.StrayOption(parsed) is not null))
            {
                throw new InputException(Usage.Problem(parsed));
            }

            var plain = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
            return await parsed.InvokeAsync(plain, interruption.Token);
        }
        catch (OperationCanceledException) when (interruption.Token.IsCancellationRequested)
        {
            Terminal.Say("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (Exception error)
        {
            var code = CodeOf(error);
            Terminal.Say(code is null
                ? $"gnrpa: unexpected failure. Please report it with these details.\n{error}"
                : $"gnrpa: {error.Message}");
            return code ?? ExitCode.NotWell;
        }
    }

    private static int? CodeOf(Exception error) => error switch
    {
        InputException or UnauthorizedAccessException => ExitCode.BadInput,
        FileNotFoundException or DirectoryNotFoundException or PathTooLongException => ExitCode.BadInput,
        OutOfReachException or IOException or OutOfMemoryException => ExitCode.OutOfReach,
        _ => null,
    };
}
