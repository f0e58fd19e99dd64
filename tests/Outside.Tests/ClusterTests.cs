using System.Text.Json.Nodes;

namespace GnrpaCluster.Outside.Tests;

public class ClusterTests : OutsideTest
{
    [Fact]
    public async Task A_silo_runs_only_its_own_build_and_leaves_no_process_when_it_is_killed()
    {
        using var server = await PostgresServer.StartAsync();
        var database = await server.CreateDatabaseAsync();
        var child = Gnrpa.Folder.File("child");
        Script($"(env -i setsid sleep 600 & echo $! $$ $PPID \"$PWD\" > \"$3.new\"); mv \"$3.new\" \"$3\"; {Good}; sleep 600");
        Gnrpa.Folder.Write("x.toml", $"{Top}[[algorithm]]\nkind = 'mine'\n"
            + $"[[algorithm]]\nkind = 'rogue'\nmischief = 'leave-child-and-hang'\nnote = '{child}'");
        string[] solvers = ["--solvers", "solvers", "--solvers", Plugins];
        var bare = await new SiloProcess(Gnrpa, database).ReadyAsync();
        (await Gnrpa.RunAsync(["run", "x.toml", "--db", database, "--detach", .. solvers])).Expect(0);
        Assert.Matches("No silo has .*mine revision", (await Gnrpa.RunAsync("status", "--db", database)).Output);

        var silo = await new SiloProcess(Gnrpa, database, slots: 2, more: solvers).ReadyAsync();
        await silo.Process.UntilAsync(async () => File.Exists(Note) && File.Exists(child) && new FileInfo(child).Length > 0
            && (await LiveAsync()).Any(run => run["score"] is not null));
        var noted = File.ReadAllText(Note).Trim().Split(' ');
        string[] processes = [.. noted[..^1], File.ReadAllText(child)];
        Assert.All(processes, id => Assert.True(IsAlive(id)));

        silo.Process.Signal("KILL");

        await bare.Process.UntilAsync(() => Task.FromResult(!processes.Any(IsAlive)));
        Assert.False(Directory.Exists(noted[^1]));

        async Task<JsonArray> LiveAsync() =>
            Json(await Gnrpa.RunAsync("status", "--json", "--db", database))["experiments"][0]["live"].AsArray();
    }
}
