using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Settings;

/// <summary>
/// Turns a search's scores into those that people are shown, where a cost that was not given is the paper's.
/// </summary>
/// <param name="priced">The settings that the search has, from <see cref="SolverSettings.PricedFor"/>.</param>
/// <param name="progress">Whoever follows the search.</param>
internal sealed class StatedScores(SolverSettings priced, IProgress<SolveProgress>? progress) : IProgress<SolveProgress>
{
    private readonly Costs searched = priced.Costs, stated = priced.Stated.Costs;

    public void Report(SolveProgress value) => progress?.Report(value with { BestScore = Of(value.BestScore) });

    /// <summary>
    /// A trace falls, and ends at the result's score. So a solution that was replaced by one with a higher stated score, as a
    /// smaller fleet may have, is left out.
    /// </summary>
    /// <param name="trace">The search's.</param>
    /// <param name="verdict">The result's.</param>
    /// <param name="score">The result's stated score.</param>
    public IReadOnlyList<TracePoint> Of(IReadOnlyList<TracePoint> trace, Verdict verdict, double score)
    {
        if (searched == stated)
        {
            return trace;
        }

        var final = priced.Score(verdict);
        var kept = new List<TracePoint>();

        // Beside a cost of many millions, a customer left out would pass for a small gap. Such a trace starts with all served.
        var hidesMissed = final < searched.Unvisited && score > stated.Unvisited;
        foreach (var point in trace.Where(point => !hidesMissed || point.Score < searched.Unvisited))
        {
            var shown = Math.Abs(point.Score - final) <= 1e-15 * final ? score : Of(point.Score);
            while (kept is [.., var last] && last.Score < shown)
            {
                kept.RemoveAt(kept.Count - 1);
            }

            if (kept is not [.., var before] || shown < before.Score)
            {
                kept.Add(point with { Score = shown });
            }
        }

        return kept;
    }

    private double Of(double score) => searched.Restate(score, stated);
}
