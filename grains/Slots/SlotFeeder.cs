using System.Threading.Channels;
using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using GnrpaCluster.Storage;
using Microsoft.Extensions.Logging;
using Orleans.Runtime.Placement;

namespace GnrpaCluster.Grains;

/// <summary>
/// Keeps a silo's slots full. The moment one is free it asks a coordinator for more, and twice a second it compares its jobs
/// with the store. One loop does both, so a comparison never meets a claim that is on its way.
/// </summary>
internal sealed class SlotFeeder(
    Store store, SolverRegistry solvers, SolverSlots slots, OutcomeWriter outcomes, StoreWatch watch, SiloIdentity identity,
    IGrainFactory grains, ILocalSiloDetails silo, TimeProvider time, ILogger<SlotFeeder> log)
{
    // Beyond this, results come faster than the store takes them.
    private const int MostUnstored = 2000;

    private static readonly TimeSpan CompareEvery = TimeSpan.FromSeconds(0.5), LongestWait = TimeSpan.FromSeconds(5);

    private readonly Channel<bool> wakeUps = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly FairShare fairShare = new(identity.Slots);
    private readonly HashSet<string> unanswered = [];
    private volatile bool compareDue = true;

    public IReadOnlyList<string> Solvers { get; } =
        [.. solvers.All.SelectMany(solver => solver.Revisions.Select(number => SiloReport.SolverName(solver.Kind, number)))];

    /// <summary>Looks at the store now, without waiting for the next time.</summary>
    public void Nudge()
    {
        compareDue = true;
        wakeUps.Writer.TryWrite(true);
    }

    public async Task RunAsync(CancellationToken stop)
    {
        slots.Searched += (job, seconds) =>
        {
            fairShare.Charge(job.Experiment, job.Claim.Seconds, seconds);
            wakeUps.Writer.TryWrite(true);
        };
        using var timer = time.CreateTimer(_ => Nudge(), null, TimeSpan.Zero, CompareEvery);
        while (await wakeUps.Reader.ReadAsync(stop))
        {
            await FillAsync(stop);
            if (compareDue)
            {
                compareDue = false;
                await watch.TryAsync("compare", () => CompareAsync(stop));
                await FillAsync(stop);
            }
        }
    }

    /// <summary>Stops jobs that were cancelled or given to another silo, and hands back claims that never arrived.</summary>
    public async Task CompareHeldAsync(CancellationToken stop)
    {
        // In this order, a job that ends meanwhile is not taken for a lost claim.
        var jobs = slots.Held;
        var stored = await store.Queue.HeldAsync(identity.Name, stop);
        jobs.FindAll(job => !stored.Remove((job.Claim.Key, job.Claim.Attempt))).ForEach(job => job.Cancel());
        if (stored.Count > 0)
        {
            await store.Queue.FinishAsync(
                identity.Name, [.. stored.Select(lost => new AttemptOutcome(lost.Key, lost.Attempt, Ending.NeverStarted))], stop);
        }
    }

    private async Task CompareAsync(CancellationToken stop)
    {
        await CompareHeldAsync(stop);

        // A run that was taken ahead and is stuck behind long ones is better off on another silo.
        var full = slots.Searching.Count == identity.Slots;
        foreach (var job in slots.Unfinished.Where(job => full && !job.Started && job.Age > LongestWait))
        {
            fairShare.Distrust(job.Experiment);
            job.Cancel();
        }

        var unfinished = await store.Queue.UnfinishedAsync(Solvers, stop);
        fairShare.Offer([.. unfinished.Where(experiment => experiment.HasWork).Select(experiment => experiment.Name)]);
        unanswered.Clear();
        unfinished.ForEach(experiment => grains.GetGrain<ICoordinatorGrain>(experiment.Name).WakeAsync().Ignore());
        if (!unfinished.Exists(experiment => experiment.HasWork))
        {
            watch.Worked("deal");
        }
    }

    private async Task FillAsync(CancellationToken stop)
    {
        // The first round is always made, and no more once a comparison is due, so that neither can starve the other.
        var dry = new HashSet<string>(unanswered);
        do
        {
            var jobs = slots.Unfinished;
            if (slots.Held.Count - jobs.Count > MostUnstored
                || fairShare.Next(jobs.ConvertAll(job => job.Experiment), dry) is not { } ask)
            {
                return;
            }

            var room = new Room(
                identity.Name, Solvers, ask.Now, ask.AheadSeconds, ask.Now + ask.Ahead,
                identity.Bytes - jobs.Sum(job => job.Claim.Bytes),
                Idle: jobs.Count == 0, TakesSuspect: !slots.Held.Exists(job => job.Claim.Suspect));
            var claims = await DealAsync(ask.Experiment, room, stop);
            foreach (var job in claims.Select(claim => new Job(ask.Experiment, claim)))
            {
                slots.Hold(job);
                _ = StartAsync(job);
            }

            if (claims.Count == 0)
            {
                dry.Add(ask.Experiment);
            }
        }
        while (!compareDue);
    }

    private async Task<List<Claim>> DealAsync(string experiment, Room room, CancellationToken stop)
    {
        try
        {
            var asked = time.GetTimestamp();
            var claims = await grains.GetGrain<ICoordinatorGrain>(experiment).DealAsync(room);
            fairShare.Answered(time.GetElapsedTime(asked));
            watch.Worked("deal");
            return claims;
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            log.NoAnswer(experiment, error.Message);
            unanswered.Add(experiment);
            if (error is OutOfReachException or InputException or System.Data.Common.DbException)
            {
                watch.Failed("deal", error);
            }

            return [];
        }
    }

    private async Task StartAsync(Job job)
    {
        try
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, silo.SiloAddress);
            if (await grains.GetGrain<IRunGrain>(job.Claim.Key).StartAsync(identity.Name, job.Claim.Attempt))
            {
                return;
            }
        }
        catch (Exception error)
        {
            log.NoAnswer(job.Experiment, error.Message);
        }

        if (job.TryTake())
        {
            await outcomes.WriteAsync(job, new(job.Claim.Key, job.Claim.Attempt, Ending.NeverStarted));
        }
    }
}
