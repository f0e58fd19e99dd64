namespace GnrpaCluster.Storage.Tests;

internal readonly record struct Run(int Instance, int Seed);

internal sealed record Matrix(int[] Instances, int[] Seeds)
{
    public List<Run> Runs => [.. Instances.SelectMany(instance => Seeds.Select(seed => new Run(instance, seed)))];
}

/// <summary>What a user may expect of a store, with no database, chunks, copies or totals.</summary>
internal sealed class StoreModel
{
    /// <summary>The runs whose computing has failed or was cancelled, with that word.</summary>
    private readonly Dictionary<Run, string> ended = [];

    public Dictionary<string, Entry> Experiments { get; } = [];

    /// <summary>Who computed each stored result.</summary>
    public Dictionary<Run, string> Results { get; } = [];

    public HashSet<Run> Running { get; } = [];

    public string Shown(Entry experiment, Run run) =>
        !Results.TryGetValue(run, out var by) ? ended.GetValueOrDefault(run, Running.Contains(run) ? "running" : "pending")
        : !experiment.Redo.Contains(run) ? $"done by {by}"
        : $"done by {by}, {(ended.ContainsKey(run) ? "redo failed" : "redoing")}";

    public List<Run> Left(Entry experiment) => experiment.Matrix.Runs.FindAll(
        run => !ended.ContainsKey(run) && (!Results.ContainsKey(run) || experiment.Redo.Contains(run)));

    public void Submit(string name, Matrix matrix, bool redo)
    {
        var old = Experiments.GetValueOrDefault(name);
        var goesOn = old is { AskedForRedo: true } && old.Matrix.Runs.SequenceEqual(matrix.Runs) && Left(old).Count > 0;
        var asked = redo && !goesOn ? Results.Keys : old?.Redo.AsEnumerable() ?? [];
        var now = Experiments[name] = new(matrix, Active: true, AskedForRedo: redo || goesOn, [.. asked.Intersect(matrix.Runs)]);
        matrix.Runs.FindAll(run => !Results.ContainsKey(run) || now.Redo.Contains(run)).ForEach(run => ended.Remove(run));
        old?.Matrix.Runs.ForEach(StopUnlessWanted);
    }

    public void Finish(Run run, string by)
    {
        Results[run] = by;
        ended.Remove(run);
        Settle(run);
    }

    public void Fail(Run run)
    {
        Running.Remove(run);
        ended[run] = "failed";
    }

    public void Cancel(string name)
    {
        Experiments[name] = new(Experiments[name].Matrix, Active: false, AskedForRedo: false, []);
        Experiments[name].Matrix.Runs.ForEach(StopUnlessWanted);
    }

    public void Import(string name, Matrix matrix, IEnumerable<Run> finished, string by)
    {
        var old = Experiments.GetValueOrDefault(name) ?? new(matrix, Active: false, AskedForRedo: false, []);
        var merged = new Matrix([.. old.Matrix.Instances.Union(matrix.Instances)], [.. old.Matrix.Seeds.Union(matrix.Seeds)]);
        var goesOn = old.Active && Left(old).Count > 0;
        Experiments[name] =
            merged.Runs.Count == old.Matrix.Runs.Count ? old : new(merged, goesOn, old.AskedForRedo && goesOn, old.Redo);
        finished.Except(Results.Keys).ToList().ForEach(run => Finish(run, by));
    }

    public void Delete(string name)
    {
        Experiments.Remove(name, out var gone);
        gone!.Matrix.Runs.ForEach(StopUnlessWanted);
        gone.Matrix.Runs.FindAll(IsUnlisted).ForEach(Forget);
    }

    public int Prune()
    {
        var unlisted = Results.Keys.Where(IsUnlisted).ToList();
        unlisted.ForEach(Forget);
        return unlisted.Count;
    }

    private bool IsUnlisted(Run run) => !Experiments.Values.Any(experiment => experiment.Matrix.Runs.Contains(run));

    private void StopUnlessWanted(Run run)
    {
        if (!ended.ContainsKey(run) && !Experiments.Values.Any(experiment => experiment.Active && Left(experiment).Contains(run)))
        {
            Settle(run);
            _ = Results.ContainsKey(run) || ended.TryAdd(run, "cancelled");
        }

        if (IsUnlisted(run) && !Results.ContainsKey(run))
        {
            Forget(run);
        }
    }

    private void Settle(Run run)
    {
        Running.Remove(run);
        Experiments.Values.ToList().ForEach(experiment => experiment.Redo.Remove(run));
    }

    private void Forget(Run run)
    {
        Results.Remove(run);
        ended.Remove(run);
    }

    internal sealed record Entry(Matrix Matrix, bool Active, bool AskedForRedo, HashSet<Run> Redo);
}
