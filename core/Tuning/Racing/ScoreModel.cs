using GnrpaCluster.Solvers;
using MathNet.Numerics.LinearAlgebra;

namespace GnrpaCluster.Tuning.Racing;

/// <summary>
/// The score as a smooth function of the settings: a Gaussian process, fitted to the runs of all races (Rasmussen and Williams,
/// 2006). A candidate's few heats are mostly luck, and the model averages that away with its neighbours' heats.
/// </summary>
internal sealed class ScoreModel(Scoreboard board)
{
    /// <summary>The factor by which one fit may change a scale. A tuning has many fits, and each starts from the last.</summary>
    private const double Stride = 1.5;

    private readonly List<RangeAxis> ranges = [.. board.Plan.Axes.OfType<RangeAxis>()];
    private readonly List<ChoiceAxis> choices = [.. board.Plan.Axes.OfType<ChoiceAxis>()];

    private Fit? fit;

    /// <summary>Lower is better. It is the same for all settings until runs have differed.</summary>
    public double Predict(SolverSettings settings) => fit?.Predict(PointOf(settings)) ?? 0;

    /// <summary>The best first. Equals keep their order.</summary>
    public List<Candidate> Ranked(IEnumerable<Candidate> candidates) =>
        [.. candidates.OrderBy(candidate => Predict(candidate.Settings))];

    /// <summary>Takes in the runs that have been judged.</summary>
    public void Learn()
    {
        var candidates = board.Candidates.Where(candidate => candidate.Entered is not null).ToList();
        if (CandidateEffects.Of(board, candidates) is not { } effects)
        {
            return;
        }

        var points = candidates.ConvertAll(candidate => PointOf(candidate.Settings));
        fit = FitWith(fit?.Geometry ?? Geometry.Even(ranges.Count, choices.Count), points, effects);
        for (var index = 0; index < fit.Geometry.Count; index++)
        {
            var greater = FitWith(fit.Geometry.Changed(index, Stride), points, effects);
            if (greater.Evidence > fit.Evidence)
            {
                fit = greater;
                continue;
            }

            var smaller = FitWith(fit.Geometry.Changed(index, 1 / Stride), points, effects);
            fit = smaller.Evidence > fit.Evidence ? smaller : fit;
        }
    }

    private static Fit FitWith(Geometry geometry, List<SettingsPoint> points, CandidateEffects effects)
    {
        var bent = points.ConvertAll(geometry.Bent);
        var prior = Matrix<double>.Build.Dense(
            bent.Count, bent.Count, (row, column) => geometry.Covariance(bent[row], bent[column]));
        var factors = (prior + effects.Covariance).Cholesky();
        var weights = factors.Solve(effects.Values);
        var misfit = weights * effects.Values + factors.DeterminantLn + geometry.Oddness;
        return new(geometry, bent, weights, Evidence: -misfit / 2);
    }

    /// <summary>A setting that is off, as it may be at the start, counts as lying before its range.</summary>
    private SettingsPoint PointOf(SolverSettings settings) => new(
        [.. ranges.Select(range => range.PlaceOf(settings) ?? -1)], [.. choices.Select(choice => choice.Text(settings))]);

    /// <param name="Geometry">Which points are alike.</param>
    /// <param name="Points">The candidates, bent by it.</param>
    /// <param name="Weights">How much each adds to a prediction.</param>
    /// <param name="Evidence">How well it explains the runs: the logarithm of the marginal likelihood, with the prior.</param>
    private sealed record Fit(Geometry Geometry, List<SettingsPoint> Points, Vector<double> Weights, double Evidence)
    {
        public double Predict(SettingsPoint point)
        {
            var bent = Geometry.Bent(point);
            return Points.Select((other, index) => Weights[index] * Geometry.Covariance(bent, other)).Sum();
        }
    }
}
