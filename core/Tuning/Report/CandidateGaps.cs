using GnrpaCluster.Experiments;

namespace GnrpaCluster.Tuning.Report;

/// <summary>
/// One figure for each candidate, although they ran different heats. A score is taken as a factor for its candidate times one
/// for its heat. The heats' factors are fitted to the elites, who alone link one race to the next.
/// </summary>
internal static class CandidateGaps
{
    private const int Passes = 200;

    /// <summary>By how many percent each candidate that has a result scores above the winner.</summary>
    public static Dictionary<Candidate, double> Of(Scoreboard board, Pricing pricing)
    {
        var runs = (
            from candidate in board.Candidates
            from run in candidate.Runs
            where run.Value?.Result is not null
            let score = pricing.Of(run.Value!.Result!.Solve.Verdict)
            select new Observation(candidate, run.Key, Math.Log(Math.Max(score, double.Epsilon)))).ToList();
        var ofElites = runs.FindAll(run => run.Candidate.Out is not { } end || end.At.Stage > run.Candidate.Entered?.Stage);

        // Least squares on the logarithms, by fitting heats and candidates in turn.
        var levels = ofElites.DistinctBy(run => run.Heat).ToDictionary(run => run.Heat, run => run.LogScore);
        for (var pass = 0; pass < Passes; pass++)
        {
            var fitted = Effects(ofElites, levels);
            levels = ofElites.GroupBy(run => run.Heat)
                .ToDictionary(same => same.Key, same => same.Average(run => run.LogScore - fitted[run.Candidate]));
        }

        var effects = Effects(runs.Where(run => levels.ContainsKey(run.Heat)), levels);
        return effects.ToDictionary(effect => effect.Key, effect => 100 * (Math.Exp(effect.Value - effects[board.Winner]) - 1));
    }

    private static Dictionary<Candidate, double> Effects(IEnumerable<Observation> runs, Dictionary<Heat, double> levels) =>
        runs.GroupBy(run => run.Candidate)
            .ToDictionary(same => same.Key, same => same.Average(run => run.LogScore - levels[run.Heat]));

    private sealed record Observation(Candidate Candidate, Heat Heat, double LogScore);
}
