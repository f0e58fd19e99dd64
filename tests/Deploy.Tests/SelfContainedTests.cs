namespace GnrpaCluster.Deploy.Tests;

/// <summary>The build for machines without .NET.</summary>
public sealed class SelfContainedTests(Builds builds)
{
    private const string Experiment = """
        instances = ["demo-c2"]
        customers = 10
        algorithm = [{ kind = "gnrpa", level = 1 }, { kind = "ortools", solution-limit = 5 }, { kind = "nearest" }]
        """;

    [Fact]
    public async Task It_runs_every_kind_of_solver_on_its_own_runtime()
    {
        Requirement.Need(OperatingSystem.IsLinux(), "this test reads the log of Linux' loader");
        using var user = new Gnrpa();
        await builds.CopySelfContainedAsync(user.Folder.File("app"));
        user.Folder.Write("x.toml", Experiment);
        user.Variables["PATH"] = user.Variables["DOTNET_ROOT"] = user.Folder.File("nothing");

        // A launcher also knows the usual places of .NET, so each process notes the libraries that it loads.
        user.Variables["LD_DEBUG"] = "files";
        user.Variables["LD_DEBUG_OUTPUT"] = user.Folder.File("loaded");

        var plugin = Path.Combine(AppContext.BaseDirectory, "Plugins.dll");
        (await user.StartProgram(user.Folder.File("app/gnrpa"), "run", "x.toml", "--solvers", plugin).EndAsync()).Expect(0);

        Assert.NotEmpty(Directory.GetFiles(user.Folder.File("gnrpa-out/x/figures"), "*.png"));
        var logs = Directory.GetFiles(user.Folder.Path, "loaded.*");
        Assert.True(logs.Length > 1, "The plug-in had no worker process.");
        Assert.All(logs, log => Assert.Contains("/app/libcoreclr.so", File.ReadAllText(log)));
        Licences.AssertCarriedBy(user.Folder.File("app"));
    }
}
