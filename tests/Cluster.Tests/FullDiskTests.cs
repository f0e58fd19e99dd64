using GnrpaCluster.Storage;
using GnrpaCluster.Trials;

namespace GnrpaCluster.Cluster.Tests;

public sealed class FullDiskTests
{
    [Fact]
    public async Task A_full_disk_is_a_clear_error_and_the_next_run_computes_only_the_rest()
    {
        using var gnrpa = new Gnrpa();
        var trial = await gnrpa.ShellAsync("unshare --mount mount -t tmpfs none .");
        Requirement.Need(trial.ExitCode == 0, "mounting a small disk needs root, unshare and mount");
        gnrpa.Folder.Write("e.toml", """
            instances = ["demo-r1"]
            seeds = 600
            [[algorithm]]
            kind = "gnrpa"
            level = 1
            iterations = 100
            """);

        // The disk exists only for these commands. It holds the experiment, but not all of its results.
        gnrpa.Folder.Write("fill.sh", """
            mkdir disk && mount -t tmpfs -o size=2m none disk || exit 9
            gnrpa run e.toml --db disk/results.db --slots 1
            code=$?
            cp disk/* .
            exit $code
            """);
        Assert.Contains(
            "disk of the store disk/results.db is full", (await gnrpa.ShellAsync("unshare --mount sh fill.sh")).Expect(3).Errors);

        await using var store = await Store.OpenAsync(StoreAddress.Parse(gnrpa.Folder.File("results.db")));
        var before = (await store.LoadAsync("e")).Runs.Where(run => run.Result is not null).ToList();
        Assert.InRange(before.Count, 1, 599);
        (await gnrpa.RunAsync("run", "e.toml", "--db", "results.db")).Expect(0);
        var after = (await store.LoadAsync("e")).Runs;
        Assert.All(after, run => Assert.Equal(Matrix.Solve(run.Spec).Routes, run.Result!.Solve.Solution.Routes));
        Assert.All(before, run => Assert.Equal(run.Result!.FinishedAt, after[run.Spec.Seed - 1].Result!.FinishedAt));
    }
}
