using GnrpaCluster.Trials;

namespace GnrpaCluster.Cluster.Tests;

public sealed class PartitionTests
{
    [Fact]
    public async Task A_silo_that_alone_loses_the_database_gives_its_runs_up_and_works_again_afterwards()
    {
        await using var cluster = await TrialCluster.StartAsync(machines: 2);
        var silos = await cluster.AddSilosAsync(2, slots: 1);
        await cluster.Store.SaveAsync(Matrix.Of("e", Matrix.Trial("gated", 2, new() { Gated = true })), TrialSolver.Registry);
        await cluster.UntilAsync("e", status => status.Live.Count == 2);

        // The harder case: the coordinator is cut off too.
        var cutOff = silos.First(silo => silo.Coordinated("e"));
        await new Cut(Peers.Database, Direction.Both).ApplyAsync(cluster, cutOff);
        cluster.OpenGate();
        var runs = await cluster.FinishExactlyOnceAsync("e");
        Assert.DoesNotContain(runs, run => run.Result!.Silo == cutOff.Name);

        await Cut.HealAsync(cluster, cutOff);
        var other = silos.Single(silo => silo != cutOff).Process;
        other.Signal("TERM");
        (await other.EndAsync()).Expect(0);
        await cluster.Store.SaveAsync(Matrix.Of("e", Matrix.Trial("gated", 3, new() { Gated = true })), TrialSolver.Registry);
        Assert.Equal(cutOff.Name, (await cluster.FinishExactlyOnceAsync("e"))[2].Result!.Silo);

        // Nor does it need the database to stop. Orleans alone would take five minutes.
        await cluster.Server.CrashAsync();
        cutOff.Process.Signal("TERM");
        (await cutOff.Process.EndAsync(TimeSpan.FromMinutes(2))).Expect(0);
    }
}
