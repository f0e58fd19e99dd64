using System.Collections.Concurrent;
using GnrpaCluster.Solvers;
using GnrpaCluster.Storage;

namespace GnrpaCluster.Grains;

/// <summary>
/// A silo's solver threads, and the jobs that it holds. On the thread pool, searches would starve Orleans' probes.
/// </summary>
internal sealed class SolverSlots : IDisposable
{
    private const int StackBytes = 8 << 20;

    private readonly BlockingCollection<Search> queue = [];
    private readonly Lock gate = new();
    private readonly Dictionary<AttemptId, Job> held = [];
    private readonly HashSet<Job> waiting = [], searching = [], stuck = [];
    private readonly int count;

    public SolverSlots(SiloIdentity identity)
    {
        count = identity.Slots;
        for (var slot = 0; slot < count; slot++)
        {
            AddThread();
        }
    }

    /// <summary>A job has left its slot. Raised on the slot's thread.</summary>
    public event Action<Job>? Searched;

    /// <summary>A job was released that never got a slot.</summary>
    public event Action? Dropped;

    /// <summary>The jobs whose outcomes are not yet stored.</summary>
    public List<Job> Held => Locked(() => held.Values.ToList());

    /// <summary>The jobs that are in a slot or on their way to one.</summary>
    public List<Job> Unfinished => Locked(() => waiting.Concat(searching).ToList());

    public List<Job> Searching => Locked(searching.ToList);

    /// <summary>The jobs that have lost their slots, but whose searches go on.</summary>
    public List<Job> Stuck => Locked(stuck.ToList);

    /// <summary>A slot has nothing to do, and no search is queued for it.</summary>
    public bool HasIdleSlot => Locked(() => searching.Count + queue.Count < count);

    public bool HasUnfinished => Locked(() => waiting.Count + searching.Count > 0);

    /// <summary>False if the silo has that attempt already, as when two experiments share the run.</summary>
    public bool TryHold(Job job) => Locked(() => held.TryAdd(job.Assignment.Id, job) && waiting.Add(job));

    public Job? Find(AttemptId attempt) => Locked(() => held.GetValueOrDefault(attempt));

    /// <summary>Forgets a job. A cancelled search keeps its slot until it has ended, or is found to be stuck.</summary>
    public void Release(Job job)
    {
        bool waited;
        lock (gate)
        {
            job.Released = true;
            held.Remove(job.Assignment.Id);
            waited = waiting.Remove(job);
        }

        if (waited)
        {
            Dropped?.Invoke();
        }
    }

    /// <summary>Searches in the next free slot. A cancelled job gives no result, and is not waited for.</summary>
    public async Task<SolveResult> SearchAsync(Job job, Func<SolveResult> solve)
    {
        var search = new Search(job, solve, new(TaskCreationOptions.RunContinuationsAsynchronously));
        queue.Add(search);
        var result = await search.Done.Task.WaitAsync(job.Cancellation);
        job.Cancellation.ThrowIfCancellationRequested();
        return result;
    }

    /// <summary>
    /// Nothing can end a thread from outside, so a search that was cancelled this long ago keeps its thread, and its slot gets
    /// a new one. Returns the jobs that are newly stuck.
    /// </summary>
    public List<Job> ReplaceStuck(TimeSpan after)
    {
        lock (gate)
        {
            var overdue = searching.Where(job => job.SinceCancel > after).ToList();
            foreach (var job in overdue)
            {
                searching.Remove(job);
                stuck.Add(job);
                AddThread();
            }

            return overdue;
        }
    }

    public void Dispose() => queue.CompleteAdding();

    private void AddThread() => new Thread(Work, StackBytes) { Name = "solver", IsBackground = true }.Start();

    private void Work()
    {
        foreach (var search in queue.GetConsumingEnumerable())
        {
            if (Begin(search.Job) && !Compute(search))
            {
                return;
            }
        }
    }

    private bool Begin(Job job)
    {
        lock (gate)
        {
            if (job.Cancellation.IsCancellationRequested || !waiting.Remove(job))
            {
                return false;
            }

            job.Start();
            return searching.Add(job);
        }
    }

    /// <summary>Returns whether this thread still has its slot.</summary>
    private bool Compute(Search search)
    {
        SolveResult? result = null;
        try
        {
            result = search.Solve();
        }
        catch (Exception error)
        {
            search.Done.SetException(error);
        }

        var keepsSlot = Locked(() => !stuck.Remove(search.Job) && searching.Remove(search.Job));
        search.Done.TrySetResult(result!);
        Searched?.Invoke(search.Job);
        return keepsSlot;
    }

    private T Locked<T>(Func<T> work)
    {
        lock (gate)
        {
            return work();
        }
    }

    private sealed record Search(Job Job, Func<SolveResult> Solve, TaskCompletionSource<SolveResult> Done);
}
