using System.Diagnostics;

namespace GnrpaCluster.Support;

/// <summary>
/// Runs the real <c>gnrpa</c> command in a scratch folder, with a private cache and a mirror on loopback that has no
/// files. The test project must reference the client project.
/// </summary>
public sealed class Gnrpa : IDisposable
{
    private readonly EmptyMirror mirror = new();
    private readonly List<GnrpaProcess> started = [];

    public Gnrpa() => Variables = new()
    {
        ["GNRPA_MIRROR"] = mirror.Url,
        ["GNRPA_CACHE"] = Folder.File(".cache/gnrpa"),
        ["XDG_CACHE_HOME"] = Folder.File(".cache"),
    };

    /// <summary>The command's own launcher, for a test that starts it through a shell or another program.</summary>
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "gnrpa.exe" : "gnrpa");

    /// <summary>The working folder of every process.</summary>
    public TempFolder Folder { get; } = new();

    /// <summary>Variables of processes started from now on. No other GNRPA_, PG or SLURM_ one reaches them.</summary>
    public Dictionary<string, string> Variables { get; }

    /// <summary>Runs a command to its end, with nothing on standard input.</summary>
    public Task<Outcome> RunAsync(params string[] args) => Start(args).EndAsync();

    public GnrpaProcess Start(params string[] args) => StartProgram(Executable, args);

    /// <summary>Runs a line of <c>sh</c> in which <c>gnrpa</c> is on PATH.</summary>
    public Task<Outcome> ShellAsync(string script) => StartProgram(Requirement.Program("sh"), "-c", script).EndAsync();

    public GnrpaProcess StartProgram(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args) { WorkingDirectory = Folder.Path };
        foreach (var inherited in start.Environment.Keys.Where(IsASetting).ToList())
        {
            start.Environment.Remove(inherited);
        }

        start.Environment["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");

        // The launcher must find the runtime that the tests run on, wherever it is installed.
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(typeof(object).Assembly.Location, "../../../.."));
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        var process = new GnrpaProcess(start);
        lock (started)
        {
            started.Add(process);
        }

        return process;
    }

    public void Dispose()
    {
        started.ForEach(process => process.Dispose());
        mirror.Dispose();
        Folder.Dispose();
    }

    private static bool IsASetting(string variable) => variable.Split('_')[0] is "GNRPA" or "SLURM" or ['P', 'G', ..];
}
