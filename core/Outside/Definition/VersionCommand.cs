using System.ComponentModel;
using System.Diagnostics;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Outside.Definition;

/// <summary>A solver file's <c>version</c>: a command whose output is part of the solver's identity.</summary>
internal sealed class VersionCommand
{
    private const int MostErrorsShown = 400;

    private static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(60), AskEvery = TimeSpan.FromMinutes(1);

    private readonly List<string> words;
    private readonly string folder;
    private readonly Stopwatch sinceAsked = Stopwatch.StartNew();

    /// <exception cref="InputException">It cannot be run, fails, or prints nothing.</exception>
    public VersionCommand(TomlValue command, string folder)
    {
        this.folder = folder;
        words = new CommandTemplate(command, folder, []).Fill(name => throw command.Error(
            $"version is asked once for all runs, so it cannot hold {{{name}}}."));
        Output = command.Blame(Ask);
    }

    public string Output { get; }

    /// <summary>
    /// Whether it now prints something else. A silo may outlive an upgrade, but starting Python for each run is slow.
    /// </summary>
    /// <exception cref="InputException">It fails now.</exception>
    public bool HasChanged()
    {
        if (sinceAsked.Elapsed < AskEvery)
        {
            return false;
        }

        if (Ask() != Output)
        {
            return true;
        }

        sinceAsked.Restart();
        return false;
    }

    private string Ask()
    {
        var start = new ProcessStartInfo(words[0], words.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        WorkerProcess.WithholdSecrets(start);
        using var process = Start(start);
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!Task.WaitAll([output, errors, process.WaitForExitAsync()], AnswerWithin))
        {
            process.Kill(entireProcessTree: true);
            throw new InputException($"the version command gave no answer within {AnswerWithin.TotalSeconds} s.");
        }

        var lastWords = errors.Result.Trim();
        if (process.ExitCode != 0)
        {
            throw new InputException($"the version command ended with exit code {process.ExitCode}. "
                + Echo.Printable(lastWords[Math.Max(0, lastWords.Length - MostErrorsShown)..], MostErrorsShown));
        }

        // Some programs give their version on standard error. Beside other output, that holds warnings, which may vary.
        return new[] { output.Result.Trim(), lastWords }.FirstOrDefault(text => text.Length > 0)
            ?? throw new InputException("the version command printed nothing.");
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            var cause = new Win32Exception(error.NativeErrorCode).Message;
            throw new InputException($"the version command could not be started: {cause}.");
        }
    }
}
