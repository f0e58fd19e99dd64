using System.Text.Json;

namespace GnrpaCluster.Deploy.Tests;

/// <summary>
/// As much of the Dockerfile's image as can be had without Docker: its publish step on the files that .dockerignore lets
/// through, and its entry point as a user who is not root and can write only to mounted folders.
/// </summary>
internal sealed class Image : IDisposable
{
    private static readonly string[] Dockerfile = File.ReadAllLines(Repository.File("Dockerfile"));

    private readonly Gnrpa container = new();

    /// <summary>A path of the container's, on this machine.</summary>
    public string Place(string path) => container.Folder.Path + path;

    /// <summary>What follows the last instruction that starts so.</summary>
    public static string Instruction(string start) =>
        Dockerfile.Last(line => line.StartsWith(start + " ", StringComparison.Ordinal))[(start.Length + 1)..];

    public async Task BuildAsync(Builds builds)
    {
        await builds.CopyImageAsync(Place("/app"));
        await ShellAsync($"chmod -R go+rX . && mkdir -p .{Instruction("WORKDIR")} && mkdir -m 777 tmp checkout");
    }

    /// <param name="arguments">For the entry point.</param>
    /// <param name="variables">Those that name a path are moved below the container's root.</param>
    /// <param name="user">UID:GID, or null for the image's own.</param>
    /// <param name="folder">The working folder, or null for the image's own.</param>
    public GnrpaProcess Start(
        IEnumerable<string> arguments, Dictionary<string, string> variables, string user = null, string folder = null)
    {
        var ids = (user ?? Instruction("USER")).Split(':');
        Assert.NotEqual("0", ids[0]);
        string[] become = Environment.IsPrivilegedProcess
            ? [Requirement.Program("setpriv"), "--reuid", ids[0], "--regid", ids[1], "--clear-groups"]
            : [];
        return container.StartProgram(
            Requirement.Program("env"),
            [
                "--chdir", Place(folder ?? Instruction("WORKDIR")), $"HOME={Place("/")}", $"TMPDIR={Place("/tmp")}",
                .. variables.Select(variable =>
                    $"{variable.Key}={(variable.Value.StartsWith('/') ? Place(variable.Value) : variable.Value)}"),
                .. become, Place(JsonSerializer.Deserialize<string[]>(Instruction("ENTRYPOINT")).Single()), .. arguments,
            ]);
    }

    /// <summary>Runs a program of this machine, and expects it to succeed.</summary>
    public async Task RunAsync(IEnumerable<string> command) =>
        (await container.StartProgram(Requirement.Program(command.First()), [.. command.Skip(1)]).EndAsync()).Expect(0);

    /// <summary>Runs a script in the container's root, and returns its output.</summary>
    public async Task<string> ShellAsync(string script) => (await container.ShellAsync(script)).Expect(0).Output;

    public void Dispose() => container.Dispose();
}
