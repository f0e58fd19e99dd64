using System.Collections.Concurrent;
using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Outside;

/// <summary>Stands for a <see cref="Solver"/> of a plug-in, whose code only workers load.</summary>
internal sealed class PluginSolver : OutsideSolver, IPluginSolver
{
    /// <summary>What a worker holds beside the search.</summary>
    private const long RuntimeBytes = 50 << 20;

    private const int MostPlansKept = 10_000;

    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(1);

    /// <summary>Every run is planned before it starts, and asking a worker each time would take longer than a tiny run.</summary>
    private readonly ConcurrentDictionary<(string Settings, string? Instance), RunEstimate> plans = new();
    private readonly ConcurrentDictionary<string, bool> unwarmable = new();
    private readonly string assembly;
    private readonly WorkerPool workers;

    private PluginSolver(SolverFacts facts, string? engine, WorkerPool workers)
        : base(facts, workers)
    {
        assembly = Path.GetFullPath(facts.Source);
        this.workers = workers;
        Engine = engine;
        Defaults = facts.Defaults with { Vet = settings => Plan(settings, null) };
    }

    public override SolverSettings Defaults { get; }

    public string? Engine { get; }

    /// <summary>The solvers of an assembly; none if it has no public one with a constructor that takes nothing.</summary>
    /// <exception cref="InputException">It cannot be loaded, or one of its names cannot be used.</exception>
    public static List<PluginSolver> Load(string path, SolverNames names)
    {
        var workers = new WorkerPool(forPlugin: true);
        try
        {
            var described = Ask<Described>(workers, "it", _ => new DescribePlugin(Path.GetFullPath(path)), isStale: () => false);
            var build = new SolverBuild(described.Files);
            return [.. described.Kinds.Select(kind =>
                new PluginSolver(FactsOf(kind, described.Files, build), kind.Engine, workers))];
        }
        catch (InputException refusal)
        {
            throw Line.Whole(path).Error(refusal.Message);
        }

        SolverFacts FactsOf(PluginKind kind, IReadOnlyList<string> files, SolverBuild build)
        {
            names.TakeKind(kind.Kind ?? "", path);
            var own = kind.Settings.Select(setting => setting with { Name = SolverNames.CheckSetting(setting.Name) });
            var revision = SolverBuild.RevisionOf(kind.Revision, files.Select(build.HashOf));
            var label = Echo.Printable(kind.Label ?? "", 200).Trim() is [_, ..] given ? given : kind.Kind!;
            var defaults = OutsideSettings.OfPlugin(own, kind.Defaults, isNested: kind.Engine is not null);
            return new(kind.Kind!, label, revision, defaults, path, build, kind.Supports, kind.MostCustomers);
        }
    }

    protected override Message Prepare(OutsideRun run) =>
        new RunPlugin(CallOf(run.Worker, run.Settings, run.Instance), run.Seed, run.WorkingFolder, run.IsWarmUp);

    /// <summary>
    /// A worker that has compiled the plug-in, if it can stand a warm-up. A fault in that is for the run to show.
    /// </summary>
    protected override WorkerProcess TakeWorker(Instance instance, OutsideSettings settings, SearchContext context)
    {
        var worker = workers.Take();
        var key = WarmUp.KeyOf(this, instance, settings);
        if (!context.WantsWarmUp(settings) || unwarmable.ContainsKey(key) || !worker.WarmedFor.Add(key))
        {
            return worker;
        }

        var limited = settings with { TimeLimit = LongestWarmUp, CpuLimit = null };
        var run = new OutsideRun(worker, instance, limited, seed: 1, new(null, context.Cancellation)) { IsWarmUp = true };
        var isFit = false;
        try
        {
            Directory.CreateDirectory(run.WorkingFolder);
            isFit = run.Supervisor.Follow(Prepare(run)) is PluginEnded { Spoilt: false };
        }
        finally
        {
            ScratchFolder.Remove(run.Folder);
            if (!isFit)
            {
                unwarmable[key] = true;
                worker.Dispose();
            }
        }

        return isFit ? worker : workers.Take();
    }

    protected override SearchOutcome Conclude(OutsideRun run, Message? last)
    {
        var supervisor = run.Supervisor;
        if (last is not PluginEnded ended)
        {
            var offered = last switch
            {
                Failed { Refusal: true } refusal => BestOf(run, $"gave up: {refusal.Reason.TrimEnd('.')}", ""),
                Failed failed => BestOf(run, failed.Reason, failed.Errors),
                WorkerGone gone => BestOf(run, Exit(gone.ExitCode), gone.Errors),
                _ => BestOf(run, null, run.Worker.Errors),
            };
            var stoppedBy = supervisor.StoppedBy ?? StopReason.Cancelled;
            return new(offered, run.Ledger.Count, supervisor.Seconds, supervisor.CpuSeconds, run.Ledger.Trace, stoppedBy);
        }

        var cpuSeconds = Math.Max(ended.CpuSeconds, supervisor.CpuSeconds);
        var end = run.Settings.CpuLimit is null ? ended.Seconds : cpuSeconds;
        var hasOffered = run.Ledger.Best is not null;
        var moment = new RunTime(ended.Seconds, cpuSeconds);
        run.Ledger.Add(ended.Best, () => moment);
        var best = BestOf(run, null, run.Worker.Errors);
        if (run.Ledger.Best is null)
        {
            return new(best, ended.Playouts, ended.Seconds, cpuSeconds, [], run.StoppedBy(moment) ?? ended.StoppedBy);
        }

        var own = run.Ledger.DroppedAny ? [.. ended.Trace.Where(point => point.Score >= run.Ledger.BestScore)] : ended.Trace;
        var trace = Believable(run, own, new(ended.Playouts, end, run.Ledger.BestScore), hasOffered);
        return new(best, ended.Playouts, ended.Seconds, cpuSeconds, trace, run.StoppedBy(moment) ?? ended.StoppedBy)
        {
            Chosen = ended.Chosen,
            LearnedBias = ended.LearnedBias,
        };
    }

    private protected override RunEstimate EstimateWith(Instance instance, SolverSettings settings)
    {
        var estimate = Plan((OutsideSettings)settings, instance);
        var seconds = estimate.Seconds >= 0 ? estimate.Seconds : double.PositiveInfinity;
        return new(seconds, ((OutsideSettings)settings).MemoryLimit ?? RuntimeBytes + Math.Clamp(estimate.Bytes, 0, 1L << 50));
    }

    /// <exception cref="InputException">The plug-in refused, or failed.</exception>
    private static T Ask<T>(WorkerPool workers, string who, Func<WorkerProcess, Message> request, Func<bool> isStale)
        where T : Message
    {
        var worker = workers.Take();
        var answer = worker.Ask(request(worker));
        workers.Return(worker, fit: answer is T or Failed { Refusal: true } && !isStale());
        return answer as T ?? throw new InputException(answer switch
        {
            Failed { Refusal: true } refusal => refusal.Reason,
            Failed failed => $"{who} {failed.Reason}. Is it built against GnrpaCluster.Solvers {Product.Version} or earlier, "
                + $"with all that it needs beside it?\n{failed.Errors}".TrimEnd(),
            WorkerGone gone => $"{who} {Exit(gone.ExitCode)}.\n{gone.Errors}".TrimEnd(),
            _ => $"{who} answered out of turn.",
        });
    }

    /// <summary>
    /// The plug-in's own trace, which has its playouts and exact times, as far as the checker bears it out: it must end at the
    /// checked score, and where solutions were offered, only their scores are kept.
    /// </summary>
    private IReadOnlyList<TracePoint> Believable(OutsideRun run, IReadOnlyList<TracePoint> own, TracePoint final, bool hasOffered)
    {
        var slack = 1e-9 * Math.Abs(final.Score);
        if (own is not [.., var last] || Math.Abs(last.Score - final.Score) > slack)
        {
            Warn(run, own.Count == 0 ? null : $"recorded a best score of {own[^1].Score:0.##}, where the checker finds "
                + $"{final.Score:0.##}, so its own trace is not used. Record settings.Score of legal solutions only");
            return hasOffered ? run.Ledger.Trace : [final];
        }

        var checkedScores = run.Ledger.Trace.Select(point => Math.Round(point.Score, 4)).ToHashSet();
        var earlier = own.Where(point => point.Score > final.Score + slack)
            .Where(point => !hasOffered || checkedScores.Contains(Math.Round(point.Score, 4)));
        return [.. earlier, own.First(point => point.Score <= final.Score + slack) with { Score = final.Score }];
    }

    private RunEstimate Plan(OutsideSettings settings, Instance? instance)
    {
        if (plans.Count > MostPlansKept)
        {
            plans.Clear();
        }

        return plans.GetOrAdd((settings.Identity(Defaults), instance?.ContentHash), _ => Ask<Planned>(
            workers, Kind, worker => new PlanPlugin(CallOf(worker, settings, instance), instance is not null), () => IsRebuilt)
            .Estimate);
    }

    private PluginCall CallOf(WorkerProcess worker, OutsideSettings settings, Instance? instance)
    {
        var json = settings.ToJson();
        json.Remove(OutsideSettings.MemoryLimitName);
        var text = instance is null || instance == worker.Instance ? null : InstanceJson.ToText(instance);
        worker.Instance = instance ?? worker.Instance;
        return new(assembly, Kind, json, text);
    }
}
