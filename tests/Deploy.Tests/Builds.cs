using GnrpaCluster.Deploy.Tests;

[assembly: AssemblyFixture(typeof(Builds))]

namespace GnrpaCluster.Deploy.Tests;

/// <summary>
/// All that a release ships, built once for the tests that ask. The source is a copy of what .dockerignore lets through, so
/// the build touches nothing that the tests run from, and it is gone before anything is used.
/// </summary>
public sealed class Builds : IDisposable
{
    /// <summary>Both are slow, and .ci/run has done them on the same source.</summary>
    private static readonly string[] Quick = ["-p:RunAnalyzers=false", "-p:PublishReadyToRun=false"];

    private static readonly string[] Rules = File.ReadAllLines(Repository.File(".dockerignore"));

    private readonly TempFolder output = new();
    private readonly Lazy<Task> building;

    public Builds() => building = new(BuildAsync);

    /// <summary>Copies what the Dockerfile's publish step makes into a folder.</summary>
    public Task CopyImageAsync(string folder) => CopyBuiltAsync("app", folder);

    /// <summary>Copies the NuGet packages of the tool and of the library into a folder.</summary>
    public Task CopyPackagesAsync(string folder) => CopyBuiltAsync("packages", folder);

    /// <summary>Copies the build that brings its own .NET into a folder.</summary>
    public Task CopySelfContainedAsync(string folder) => CopyBuiltAsync("self-contained", folder);

    public void Dispose() => output.Dispose();

    private static IEnumerable<string> RulesAfter(string prefix) =>
        Rules.Where(rule => rule.StartsWith(prefix, StringComparison.Ordinal)).Select(rule => rule[prefix.Length..]);

    private static void Copy(string path, string copy, IEnumerable<string> ignored)
    {
        if (File.Exists(path))
        {
            File.Copy(path, copy);
        }
        else if (!ignored.Contains(Path.GetFileName(path)))
        {
            Directory.CreateDirectory(copy);
            foreach (var entry in Directory.GetFileSystemEntries(path))
            {
                Copy(entry, Path.Combine(copy, Path.GetFileName(entry)), ignored);
            }
        }
    }

    private async Task CopyBuiltAsync(string name, string folder)
    {
        await building.Value;
        Copy(output.File(name), folder, ignored: []);
    }

    private async Task BuildAsync()
    {
        using var source = new Gnrpa();
        source.Variables["MSBUILDDISABLENODEREUSE"] = "1";
        foreach (var path in RulesAfter("!").SelectMany(pattern => Directory.GetFileSystemEntries(Repository.Root, pattern)))
        {
            Copy(path, source.Folder.File(Path.GetFileName(path)), ignored: RulesAfter("**/"));
        }

        string[][] commands =
        [
            [.. Image.Instruction("RUN dotnet").Split(' ').Select(word => word.StartsWith('/') ? output.Path + word : word)],
            ["publish", "client", "--self-contained", "--output", output.File("self-contained")],
            ["pack", "client", "--output", output.File("packages")],
            ["pack", "core/Solvers", "--output", output.File("packages")],
        ];
        foreach (var command in commands)
        {
            var dotnet = source.StartProgram(Requirement.Program("dotnet"), [.. command, .. Quick]);
            (await dotnet.EndAsync(TimeSpan.FromMinutes(15))).Expect(0);
        }
    }
}
