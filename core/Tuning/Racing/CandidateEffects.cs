using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GnrpaCluster.Tuning.Racing;

/// <summary>
/// How candidates differ, although they ran different heats: by least squares, a run's score is its heat's level plus its
/// candidate's effect. The unit is a large gap between candidates on one heat.
/// </summary>
/// <param name="Values">Each candidate's effect.</param>
/// <param name="Covariance">Their errors. Those of one race share the luck of the elites that link it to the others.</param>
internal sealed record CandidateEffects(Vector<double> Values, Matrix<double> Covariance)
{
    /// <summary>This share of the gaps count about in full, and the rest by their logarithm, lest a disaster decide.</summary>
    private const double OrdinaryShare = 0.8;

    /// <summary>Runs give only differences. This much belief in effects of 0 fixes their level, and no more.</summary>
    private const double Anchor = 1e-3;

    /// <summary>Keeps the covariance regular where runs have no noise.</summary>
    private const double LeastVariance = 1e-6;

    /// <summary>Null while there is too little to tell effects from noise, or all runs of each heat have been equal.</summary>
    public static CandidateEffects? Of(Scoreboard board, IReadOnlyList<Candidate> candidates)
    {
        var heats = Gaps(board, candidates);
        var freedom = heats.Sum(heat => heat.Count - 1) - (candidates.Count - 1);
        if (freedom < 1)
        {
            return null;
        }

        // The normal equations, with the heats' levels eliminated.
        var normal = Matrix<double>.Build.DenseDiagonal(candidates.Count, Anchor);
        var sums = Vector<double>.Build.Dense(candidates.Count);
        var squares = 0.0;
        foreach (var heat in heats)
        {
            var level = heat.Average(run => run.Gap);
            foreach (var (candidate, gap) in heat)
            {
                sums[candidate] += gap - level;
                squares += Math.Pow(gap - level, 2);
                normal[candidate, candidate]++;
                heat.ForEach(other => normal[candidate, other.Candidate] -= 1.0 / heat.Count);
            }
        }

        var inverse = normal.Inverse();
        var values = inverse * sums;
        var variance = Math.Max(0, squares - values * sums) / freedom;
        return new(values, variance * inverse + Matrix<double>.Build.DenseDiagonal(candidates.Count, LeastVariance));
    }

    /// <summary>For each heat, how far each run lies above the heat's median. Empty if none differs.</summary>
    private static List<List<(int Candidate, double Gap)>> Gaps(Scoreboard board, IReadOnlyList<Candidate> candidates)
    {
        var heats = (
            from candidate in candidates.Index()
            from run in candidate.Item.Runs
            where run.Value is not null
            group (candidate.Index, Merit: board.MeritOf(run.Value)) by run.Key).ToList();
        var rows = RaceJudge.AsNumbers([.. heats.Select(heat => heat.Select(run => run.Merit).ToList())]);
        var gaps = rows.Zip(rows.Select(row => row.Median()), (row, median) => Array.ConvertAll(row, score => score - median))
            .ToList();
        var sizes = gaps.SelectMany(row => row).Select(Math.Abs).Where(size => size > 0).ToList();
        if (sizes.Count == 0)
        {
            return [];
        }

        var unit = sizes.Quantile(OrdinaryShare);
        return [.. heats.Zip(gaps, (heat, row) => heat.Zip(row, (run, gap) => (run.Index, Math.Asinh(gap / unit))).ToList())];
    }
}
