using System.IO.Compression;
using System.Text.RegularExpressions;

namespace GnrpaCluster.Deploy.Tests;

/// <summary>Both packages, made from a copy of the source that is gone before they are used.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly Gnrpa user = new();

    public PackageTests()
    {
        user.Variables["MSBUILDDISABLENODEREUSE"] = "1";

        // A cached package of this version would be taken in place of the new one.
        user.Variables["NUGET_PACKAGES"] = user.Folder.File("cache");
        user.Folder.Write("nuget.config", """
            <configuration><packageSources><clear /><add key="local" value="artifacts" /></packageSources></configuration>
            """);
    }

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task The_installed_tool_runs_both_kinds_of_solver_and_draws_its_figures()
    {
        await PackAsync("client");
        await DotnetAsync("tool", "install", "GnrpaCluster", "--tool-path", "tools");
        user.Folder.Write("x.toml", """
            instances = ["demo-c2"]
            algorithm = [{ kind = "gnrpa", level = 1 }, { kind = "ortools", solution-limit = 5 }]
            """);

        (await user.StartProgram(user.Folder.File("tools/gnrpa"), "run", "x.toml").EndAsync()).Expect(0);

        Assert.Contains("OR-Tools", File.ReadAllText(user.Folder.File("gnrpa-out/x/best.csv")));
        Assert.NotEmpty(Directory.GetFiles(user.Folder.File("gnrpa-out/x/figures"), "*.png"));
        Assert.All(Directory.GetFiles(user.Folder.File("artifacts")), package => AssertHolds(package, "README.md", "NOTICE.md"));
    }

    [Fact]
    public async Task The_library_alone_runs_its_readmes_example_and_the_manuals_solver()
    {
        await PackAsync("core/Solvers");
        var example = Regex.Match(File.ReadAllText(Repository.File("core/Solvers/README.md")), "(?s)```csharp\n(.*?)```");
        user.Folder.Write("Program.cs",
            example.Groups[1].Value
            + """Console.WriteLine($"nearest {new Nearest.NearestSolver().Solve(instance).Verdict.Feasible}");""");
        File.Copy(Repository.File("examples/plugin/NearestSolver.cs"), user.Folder.File("NearestSolver.cs"));
        File.Copy(Repository.File("tests/Routing.Tests/Inputs/same/clean.txt"), user.Folder.File("town.txt"));
        user.Folder.Write("Scratch.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings><UseAppHost>false</UseAppHost>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="GnrpaCluster.Solvers" Version="*" /></ItemGroup>
            </Project>
            """);

        var output = await DotnetAsync("run");

        var distance = Regex.Match(output, @"3 vehicles, distance ([\d.]+)\nnearest True").Groups[1].Value;
        Assert.EndsWith($"Distance:   {distance}\nFeasible:   yes\n",
            (await user.RunAsync("check", "town.txt", "town.sol")).Expect(0).Output);
        AssertHolds(Directory.GetFiles(user.Folder.File("artifacts")).Single(),
            "README.md", "GnrpaCluster.Solvers.xml", "GnrpaCluster.Routing.xml");
    }

    private static void AssertHolds(string package, params string[] files)
    {
        using var archive = ZipFile.OpenRead(package);
        Assert.Empty(files.Except(archive.Entries.Select(entry => entry.Name)));
    }

    private async Task PackAsync(string project)
    {
        using var source = new SourceCopy(
            ["client", "core", "grains", "shell", "silo", "Directory.*", "global.json", "NOTICE.md"], ["bin", "obj"]);

        // The image's test compiles ahead of time, which is slow.
        await source.DotnetAsync(
            "pack", project, "--output", user.Folder.File("artifacts"), "-p:RunAnalyzers=false", "-p:PublishReadyToRun=false");
    }

    private async Task<string> DotnetAsync(params string[] arguments) =>
        (await user.StartProgram(Requirement.Program("dotnet"), arguments).EndAsync()).Expect(0).Output;
}
