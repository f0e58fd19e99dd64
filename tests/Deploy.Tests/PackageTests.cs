using System.IO.Compression;
using System.Text.RegularExpressions;

namespace GnrpaCluster.Deploy.Tests;

/// <summary>Both packages, as someone uses them who has no checkout.</summary>
public sealed class PackageTests : IDisposable
{
    private const string Library = "GnrpaCluster.Solvers.*";

    private const string Project = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings><UseAppHost>false</UseAppHost>
          </PropertyGroup>
          <ItemGroup><PackageReference Include="GnrpaCluster.Solvers" Version="*" /></ItemGroup>
        </Project>
        """;

    private readonly Gnrpa user = new();
    private readonly Builds builds;

    public PackageTests(Builds builds)
    {
        this.builds = builds;
        user.Variables["MSBUILDDISABLENODEREUSE"] = "1";

        // A cached package of this version would be taken in place of the new one.
        user.Variables["NUGET_PACKAGES"] = user.Folder.File("cache");

        // The libraries that the package depends on come from where this build left them.
        var restored = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        user.Folder.Write("nuget.config", $"""
            <configuration>
              <packageSources><clear /><add key="local" value="artifacts" /><add key="rest" value="{restored}" /></packageSources>
              <packageSourceMapping>
                <packageSource key="local"><package pattern="GnrpaCluster*" /></packageSource>
                <packageSource key="rest"><package pattern="*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """);
    }

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Both_packages_work_for_someone_who_has_no_checkout()
    {
        await builds.CopyPackagesAsync(user.Folder.File("artifacts"));
        await TheInstalledToolRunsBothKindsOfSolverAndDrawsItsFiguresAsync();
        await EachExamplePluginBuildsAndGetsIntoAReportAsync();
        await TheProgramsInTheManualOfRelease110BuildAndRunAsync();
        await TheLibraryAloneRunsItsExamplesAndASolverOfTheFirstReleaseAsync();
    }

    private async Task TheInstalledToolRunsBothKindsOfSolverAndDrawsItsFiguresAsync()
    {
        await DotnetAsync("tool", "install", "GnrpaCluster", "--tool-path", "tools");
        user.Folder.Write("x.toml", """
            instances = ["demo-c2"]
            algorithm = [{ kind = "gnrpa", level = 1 }, { kind = "ortools", solution-limit = 5 }]
            """);

        (await user.StartProgram(user.Folder.File("tools/gnrpa"), "run", "x.toml").EndAsync()).Expect(0);

        Assert.Contains("OR-Tools", File.ReadAllText(user.Folder.File("gnrpa-out/x/best.csv")));
        Assert.NotEmpty(Directory.GetFiles(user.Folder.File("gnrpa-out/x/figures"), "*.png"));
        Assert.All(Packages("*").Except(Packages(Library)), package => AssertHolds(package, "README.md", "NOTICE.md"));
        var installed = Directory.GetFiles(user.Folder.File("tools/.store"), "gnrpa.dll", SearchOption.AllDirectories).Single();
        Licences.AssertCarriedBy(Path.GetDirectoryName(installed));
    }

    private async Task EachExamplePluginBuildsAndGetsIntoAReportAsync()
    {
        foreach (var (example, label) in new[] { ("plugin", "nearest"), ("bias", "far-first") })
        {
            foreach (var file in Directory.GetFiles(Repository.File($"examples/{example}")))
            {
                user.Folder.Write($"{example}/{Path.GetFileName(file)}", File.ReadAllText(file));
            }

            user.Folder.Write("small.toml", "customers = 15\n" + File.ReadAllText(user.Folder.File($"{example}/compare.toml")));
            await DotnetAsync("build", example, "--output", $"{example}/solver", "-warnaserror");

            (await user.StartProgram(user.Folder.File("tools/gnrpa"), "run", "small.toml", "--solvers", $"{example}/solver")
                .EndAsync()).Expect(0);

            Assert.Contains($",{label},", File.ReadAllText(user.Folder.File($"gnrpa-out/{label}/tables/settings.csv")));
            Directory.Delete(user.Folder.File(example), recursive: true);
        }

        foreach (var file in Directory.GetFiles(Repository.File("examples/samegame")))
        {
            user.Folder.Write($"samegame/{Path.GetFileName(file)}", File.ReadAllText(file));
        }

        // Two pairs: the first is worth nothing, and the second clears the board.
        user.Folder.Write("board.txt", "0 0\n1 1\n");
        await DotnetAsync("build", "samegame", "--output", "samegame/out", "-warnaserror");
        var game = await user.StartProgram(user.Folder.File("samegame/out/SameGame"), "1", "5", "1", "board.txt").EndAsync();
        Assert.StartsWith("1000 points in 2 moves", game.Expect(0).Output);
        Directory.Delete(user.Folder.File("samegame"), recursive: true);
    }

    /// <summary>One assembly holds the library's example and the three plug-ins, since each build takes seconds.</summary>
    private async Task TheProgramsInTheManualOfRelease110BuildAndRunAsync()
    {
        foreach (var file in Directory.GetFiles(Repository.File("tests/Client.Tests/Fixtures/1.1.0/manual"), "*.cs.txt"))
        {
            user.Folder.Write($"old/{Path.GetFileNameWithoutExtension(file)}", File.ReadAllText(file));
        }

        user.Folder.Write("old/Old.csproj", Project);
        user.Folder.Write("town.txt", File.ReadAllText(Repository.File("tests/Routing.Tests/Inputs/same/clean.txt")));
        user.Folder.Write("old.toml", """
            instances = ["demo-c2"]
            customers = 5
            algorithm = [{ kind = "alone" }, { kind = "nearest" }, { kind = "far-first", level = 1 }]
            """);
        await DotnetAsync("build", "old", "--output", "old/built");

        var output = await DotnetAsync("old/built/Old.dll");
        string[] command = ["run", "old.toml", "--solvers", "old/built/Old.dll"];
        (await user.StartProgram(user.Folder.File("tools/gnrpa"), command).EndAsync()).Expect(0);

        Assert.StartsWith("3 vehicles, distance ", output);
        var unvisited = File.ReadLines(user.Folder.File("gnrpa-out/old/best.csv")).Select(row => row.Split(',')[6]);
        Assert.Equal(["unvisited", "0", "0", "0"], unvisited);
        Directory.Delete(user.Folder.File("old"), recursive: true);
        File.Delete(user.Folder.File("town.txt"));
        File.Delete(user.Folder.File("town.sol"));
    }

    private async Task TheLibraryAloneRunsItsExamplesAndASolverOfTheFirstReleaseAsync()
    {
        var example = Regex.Match(File.ReadAllText(Repository.File("core/Solvers/README.md")), "(?s)```csharp\n(.*?)```");
        user.Folder.Write("Program.cs",
            example.Groups[1].Value
            + """Console.WriteLine($"nearest {new NearestSolver().Solve(instance).Verdict.Feasible}");""");
        File.Copy(Repository.File("tests/Client.Tests/Fixtures/1.0.0/NearestSolver.cs.txt"), user.Folder.File("Nearest.cs"));
        user.Folder.Write("Alone.cs", Manual.Blocks("add-an-algorithm", "csharp").Single());
        File.Copy(Repository.File("tests/Routing.Tests/Inputs/same/clean.txt"), user.Folder.File("town.txt"));
        user.Folder.Write("Scratch.csproj", Project);

        var output = await DotnetAsync("run");

        var distance = Regex.Match(output, @"3 vehicles, distance ([\d.]+)\nnearest True").Groups[1].Value;
        Assert.EndsWith($"Distance:   {distance}\nFeasible:   yes\n",
            (await user.RunAsync("check", "town.txt", "town.sol")).Expect(0).Output);
        AssertHolds(Packages(Library).Single(),
            "README.md", "LICENSE", "GnrpaCluster.Solvers.xml", "GnrpaCluster.Routing.xml", "GnrpaCluster.Formats.xml",
            "GnrpaCluster.Search.xml");
    }

    private static void AssertHolds(string package, params string[] files)
    {
        using var archive = ZipFile.OpenRead(package);
        Assert.Empty(files.Except(archive.Entries.Select(entry => entry.Name)));
    }

    private string[] Packages(string pattern) => Directory.GetFiles(user.Folder.File("artifacts"), pattern);

    private async Task<string> DotnetAsync(params string[] arguments) =>
        (await user.StartProgram(Requirement.Program("dotnet"), arguments).EndAsync()).Expect(0).Output;
}
