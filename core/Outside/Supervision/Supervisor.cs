using System.Diagnostics;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Outside;

/// <summary>Follows one run in a worker, from its request to its last message, and holds it to its limits.</summary>
/// <param name="worker">The worker that serves it.</param>
/// <param name="folder">Where its files are.</param>
/// <param name="settings">Its limits.</param>
/// <param name="ledger">Takes its solutions.</param>
/// <param name="context">Who follows it, and may cancel it.</param>
internal sealed class Supervisor(
    WorkerProcess worker, string folder, OutsideSettings settings, SolutionLedger ledger, SearchContext context)
{
    private const double LookEvery = 0.1, WeighFolderEvery = 1, LeastGrace = 2, KillAfter = 2, LeastSleepAllowed = 10;
    private const double ShutdownWithin = 30, LongestUnwatched = 5;
    private const long MostFileBytes = 1L << 30;

    /// <summary>Without a memory-limit, a run may still not take the whole machine from the silo.</summary>
    private static readonly long MostMemory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3 >> 20 << 20;

    private readonly Stopwatch clock = new();
    private readonly int signalsBefore = SigtermWatch.Count;
    private UsageMeter? meter;
    private bool reportsItself;
    private double lastLook, lastWeighed, asleep;
    private double? askedToStopAt, killedAt;

    public double Seconds => clock.Elapsed.TotalSeconds;

    public double CpuSeconds => meter?.CpuSeconds ?? 0;

    /// <summary>Why the harness stopped the run; null if it did not.</summary>
    public StopReason? StoppedBy { get; private set; }

    /// <summary>What the run did that fails it whatever it has found, as the rest of a sentence.</summary>
    public string? Offence { get; private set; }

    /// <summary>The limit that it overran, in words.</summary>
    public string? Overran { get; private set; }

    /// <summary>Starts the run, and returns the message that ended it; null if the worker had to be given up.</summary>
    public Message? Follow(Message request)
    {
        worker.Send(request);
        clock.Start();
        while (true)
        {
            var message = worker.Receive(TimeSpan.FromSeconds(LookEvery));

            // A program goes on while this process is suspended. What it found meanwhile was neither timed nor limited.
            if (request is RunProgram && meter is not null && StoppedBy is null && Seconds - lastLook > LongestUnwatched)
            {
                Look();
                Offence ??= Overran is null ? null : "ran past its limit while the harness was suspended";
            }

            switch (message)
            {
                case Started started:
                    meter = new(worker, started.ProcessId);
                    lastLook = 0;
                    clock.Restart();
                    break;
                case Found found:
                    ledger.Add(found.Routes, TraceSeconds);
                    break;
                case Garbled garbled:
                    ledger.Refuse(garbled.Reason);
                    break;
                case Progressed progressed:
                    reportsItself = true;
                    context.Progress?.Report(progressed.Progress);
                    break;
                case { } last:
                    clock.Stop();
                    AllowForShutdown(last);
                    return last;
            }

            // SIGKILL ends a program at once. A plug-in ends only with its worker.
            if (Seconds >= killedAt + (request is RunProgram ? 2 * KillAfter : 0))
            {
                clock.Stop();
                return null;
            }

            if (Seconds - lastLook >= LookEvery)
            {
                Look();
            }
        }
    }

    /// <summary>A solver has a tenth of its limit, and at least two seconds, to end by itself.</summary>
    private static double WithGrace(TimeSpan limit) => limit.TotalSeconds + Math.Max(limit.TotalSeconds / 10, LeastGrace);

    /// <summary>
    /// Slurm and systemd send SIGTERM to every process at once. A solver that ends on it, well or badly, has been cut short, so
    /// its run waits here to be cancelled with the rest of the harness.
    /// </summary>
    private void AllowForShutdown(Message last)
    {
        if (last is ProgramEnded { Disturbed: true })
        {
            context.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(LeastGrace));
        }

        if (SigtermWatch.Count > signalsBefore)
        {
            context.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(ShutdownWithin));
        }

        StoppedBy = context.Cancellation.IsCancellationRequested ? StopReason.Cancelled : StoppedBy;
    }

    private double TraceSeconds()
    {
        if (settings.CpuLimit is null)
        {
            return Seconds;
        }

        meter?.Measure();
        return CpuSeconds;
    }

    private void Look()
    {
        // A new worker may be slow to start on a busy machine, and that is no fault of the solver's.
        if (meter is null)
        {
            lastLook = Seconds;
            killedAt = context.Cancellation.IsCancellationRequested ? double.NegativeInfinity : null;
            return;
        }

        var cpuBefore = CpuSeconds;
        meter.Measure();
        if (settings.TimeLimit is null && CpuSeconds == cpuBefore && !meter.IsHeldUp())
        {
            // A long gap means that this process was suspended too.
            asleep += Math.Min(Seconds - lastLook, 5 * LookEvery);
        }

        lastLook = Seconds;
        Offence ??= FindOffence(meter);
        if (StoppedBy is null && ReasonToStop() is { } reason)
        {
            StoppedBy = reason;
            askedToStopAt = Seconds;
            worker.Send(new StopRun(ByForce: false));
        }

        if (killedAt is null && (Offence is not null || Seconds >= askedToStopAt + KillAfter))
        {
            killedAt = Seconds;
            worker.Send(new StopRun(ByForce: true));
        }

        if (!reportsItself)
        {
            var ofTime = Seconds / settings.TimeLimit?.TotalSeconds ?? 0;
            var ofCpu = CpuSeconds / settings.CpuLimit?.TotalSeconds ?? 0;
            context.Progress?.Report(new(ledger.Count, Seconds, ledger.BestScore, Math.Min(1, Math.Max(ofTime, ofCpu))));
        }
    }

    private string? FindOffence(UsageMeter usage)
    {
        if (usage.HoldsMoreThan(settings.MemoryLimit ?? MostMemory))
        {
            return settings.MemoryLimit is { } limit
                ? $"used more memory than its memory-limit of {ByteSize.Format(limit)}"
                : $"used more than {ByteSize.Format(MostMemory)}, which is three quarters of this machine's memory";
        }

        if (Seconds - lastWeighed < WeighFolderEvery)
        {
            return null;
        }

        lastWeighed = Seconds;
        return ScratchFolder.Bytes(folder) > MostFileBytes
            ? $"wrote more than {ByteSize.Format(MostFileBytes)} into its working folder"
            : null;
    }

    private StopReason? ReasonToStop()
    {
        if (context.Cancellation.IsCancellationRequested)
        {
            return StopReason.Cancelled;
        }

        if (settings.TimeLimit is { } time && Seconds >= WithGrace(time))
        {
            Overran = $"overran its time-limit of {Duration.Format(time)}";
            return StopReason.TimeLimit;
        }

        if (settings.CpuLimit is not { } cpu)
        {
            return null;
        }

        if (CpuSeconds >= WithGrace(cpu))
        {
            Overran = $"overran its cpu-limit of {Duration.Format(cpu)}";
            return StopReason.CpuLimit;
        }

        // A solver that waits for ever would never use up its processor time.
        if (asleep >= Math.Max(WithGrace(cpu), LeastSleepAllowed))
        {
            Overran = $"slept for {asleep:0} s, longer than its cpu-limit of {Duration.Format(cpu)}";
            return StopReason.TimeLimit;
        }

        return null;
    }
}
