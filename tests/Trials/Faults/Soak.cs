using System.Diagnostics;

namespace GnrpaCluster.Trials;

/// <summary>
/// Adds seeds to an experiment and strikes the cluster while they are computed, again and again. Meanwhile one more silo, which
/// is spared until then, computes runs that last minutes. Each silo and the database has a network namespace of its own.
/// </summary>
/// <param name="cluster">Its database must have a namespace.</param>
/// <param name="spin">Whether the long runs keep every core busy, or sleep.</param>
internal sealed class Soak(TrialCluster cluster, bool spin)
{
    private const string Name = "soak", LongName = "long";
    private const int RunsPerFault = 40, Silos = 3, Slots = 2, LongSeconds = 180, VotedDead = 3;

    private readonly List<SiloProcess> targets = [];
    private SiloProcess? spared;

    public static async Task RunAsync(int seed, int faults, bool spin)
    {
        await using var cluster = await TrialCluster.StartAsync(machines: Silos + 1);
        try
        {
            await new Soak(cluster, spin).RunAsync(Fault.Draw(faults, Silos, new Random(seed)));
        }
        catch
        {
            cluster.Silos.ForEach(silo => Console.Error.WriteLine(silo.Process.Errors));
            throw;
        }
    }

    private async Task RunAsync(List<Fault> faults)
    {
        var clock = Stopwatch.StartNew();
        var cores = Environment.ProcessorCount;
        spared = await cluster.StartSilo(cores).ReadyAsync();
        TrialSettings lengthy = spin ? new() { Spin = LongSeconds } : new() { Sleep = LongSeconds };
        await cluster.Store.SaveAsync(Matrix.Of(LongName, Matrix.Trial("long", cores, lengthy)), TrialSolver.Registry);
        await cluster.UntilAsync(LongName, status => status.Live.Count == cores);

        foreach (var (index, fault) in faults.Index())
        {
            await ReplaceSilosAsync();
            var seeds = (index + 1) * RunsPerFault / 2;
            var experiment = Matrix.Of(Name, Matrix.Gnrpa(seeds), Matrix.Trial("sleep", seeds, new() { Sleep = 1 }));
            await cluster.Store.SaveAsync(experiment, TrialSolver.Registry);
            await cluster.UntilAsync(Name, status => status.Running > 0 || status.Finished);
            await Task.Delay(fault.Delay);
            var before = await cluster.UntilAsync(Name, _ => true);
            var target = targets[fault.Target];
            Console.WriteLine(
                $"{DateTime.UtcNow:HH:mm:ss} fault {index + 1}: {fault} ({target.Name}), " +
                $"with {before.Running} running and {before.Done} done");
            await StrikeAsync(fault, target);
        }

        await ReplaceSilosAsync();
        var runs = await cluster.FinishExactlyOnceAsync(Name);
        Assert.All(await cluster.FinishExactlyOnceAsync(LongName), run => Assert.Equal(1, run.Attempts));
        var kinds = faults.CountBy(fault => fault.Kind).OrderBy(kind => kind.Key).Select(kind => $"{kind.Value} {kind.Key}");
        Console.WriteLine(
            $"{faults.Count} faults ({string.Join(", ", kinds)}) over {runs.Count} runs " +
            $"in {clock.Elapsed.TotalMinutes:F1} min: none lost, doubled or different; " +
            $"{runs.Count(run => run.Attempts > 1)} started again. " +
            $"The {cores} runs of {LongSeconds} s started once each.");
    }

    /// <summary>Replaces the silos that were struck. One that ended by itself was wrongly taken for dead.</summary>
    private async Task ReplaceSilosAsync()
    {
        Assert.All(
            targets.Append(spared).OfType<SiloProcess>(), silo => Assert.False(silo.Process.HasExited, silo.Process.Errors));
        if (spared is not null && (await cluster.UntilAsync(LongName, _ => true)).Finished)
        {
            await EndAsync(spared, "TERM", 0);
            spared = null;
        }

        targets.AddRange(await cluster.AddSilosAsync(Silos - targets.Count, Slots));
    }

    private async Task StrikeAsync(Fault fault, SiloProcess silo)
    {
        switch (fault.Kind)
        {
            case FaultKind.Kill:
                await EndAsync(silo, "KILL", 137);
                break;
            case FaultKind.KillCoordinator:
                await EndAsync(targets.Find(target => target.Coordinated(Name)) ?? silo, "KILL", 137);
                break;
            case FaultKind.KillAll:
                await Task.WhenAll(targets.ToList().Select(target => EndAsync(target, "KILL", 137)));
                break;
            case FaultKind.Terminate:
                await EndAsync(silo, "TERM", 0);
                break;
            case FaultKind.Pause:
                silo.Process.Signal("STOP");
                await Task.Delay(fault.Outage / 5);
                silo.Process.Signal("CONT");
                break;
            case FaultKind.FreezeUntilVotedDead:
                silo.Process.Signal("STOP");
                await silo.Process.UntilAsync(async () => !await IsMemberAsync(silo));
                await EndAsync(silo, "CONT", VotedDead);
                break;
            case FaultKind.CrashDatabase:
                await cluster.Server.CrashAsync();
                await Task.Delay(fault.Outage);
                await cluster.Server.RestartAsync();
                break;
            default:
                await PartitionAsync(fault, silo);
                break;
        }
    }

    private async Task PartitionAsync(Fault fault, SiloProcess silo)
    {
        await fault.Cut!.ApplyAsync(cluster, silo);
        await (fault.Lasting ? cluster.UntilAsync(Name, status => status.Finished) : Task.Delay(fault.Outage));
        await Cut.HealAsync(cluster, silo);

        // Probes that were lost before the healing may still end in a vote.
        await Task.Delay(TimeSpan.FromSeconds(6));
        if (silo.Process.HasExited || !await IsMemberAsync(silo))
        {
            targets.Remove(silo);
            (await silo.Process.EndAsync()).Expect(VotedDead);
        }
    }

    private async Task<bool> IsMemberAsync(SiloProcess silo) =>
        await cluster.QueryAsync($"SELECT Status FROM membership WHERE SiloName = '{silo.Name}'") == $"{(int)SiloStatus.Active}";

    private async Task EndAsync(SiloProcess silo, string signal, int exitCode)
    {
        targets.Remove(silo);
        silo.Process.Signal(signal);
        (await silo.Process.EndAsync()).Expect(exitCode);
    }
}
