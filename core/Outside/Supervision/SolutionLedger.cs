using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Outside;

/// <summary>Has the checker measure each solution that an outside solver gives, and keeps the best legal one.</summary>
internal sealed class SolutionLedger(Instance instance, SolverSettings settings, Action<Solution>? improved)
{
    private readonly List<TracePoint> trace = [];
    private string? lastRefusal;
    private long refused;
    private Instance? rounded;

    /// <summary>How many it was given, legal or not.</summary>
    public long Count { get; private set; }

    public Solution? Best { get; private set; }

    public double BestScore { get; private set; } = double.PositiveInfinity;

    public IReadOnlyList<TracePoint> Trace => trace;

    /// <summary>Why there is no <see cref="Best"/>; null if no solution was given at all.</summary>
    public string? Refusal => lastRefusal is null ? null
        : $"The checker refused {(Count == 1 ? "its solution" : $"all {Count:N0} of its solutions, the last")}: {lastRefusal}";

    /// <summary>What its author should know although there is a <see cref="Best"/>, as the rest of a sentence.</summary>
    public string? Doubt =>
        refused > 0 ? $"gave {Count:N0} solutions, of which the checker refused {refused:N0}, the last: {lastRefusal}"
        : Best is not null && Checker.Check(instance, Best).Violations is [var only] && only.Customer == instance.Customers
            ? "left out just the last customer. Does it count them from 0? They count from 1"
        : null;

    /// <param name="routes">As the solver gave them.</param>
    /// <param name="seconds">Reads the run's clock, which is worth its cost only for an improvement.</param>
    public void Add(IEnumerable<IReadOnlyList<int>> routes, Func<double> seconds)
    {
        var solution = new Solution(routes.Where(route => route.Count > 0));
        var verdict = Checker.Check(instance, solution);
        if (verdict.Violations.FirstOrDefault(violation => !settings.Allows(violation)) is { } broken)
        {
            Refuse(broken.Message + RoundingAdvice(solution));
            return;
        }

        Count++;
        if (settings.Score(verdict) is var score && score < BestScore)
        {
            Best = solution;
            BestScore = score;
            trace.Add(new(Count, Math.Max(seconds(), trace.LastOrDefault().Seconds), score));
            improved?.Invoke(solution);
        }
    }

    public void Refuse(string reason)
    {
        Count++;
        refused++;
        lastRefusal = reason.TrimEnd('.');
    }

    /// <summary>Most published solvers cut arcs to one decimal, and are then a little late by exact ones.</summary>
    private string RoundingAdvice(Solution solution) =>
        instance.Rounding == Rounding.Exact && !instance.HasOwnMatrix
        && (rounded ??= instance.Rounded(Rounding.Dimacs)) is { } cut && Checker.Check(cut, solution).Feasible
            ? ". It would be legal with rounding = \"dimacs\""
            : "";
}
