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
    public double Predict(SolverSettings settings)
    {
        var point = PointOf(settings);
        return fit?.Points.Select((other, index) => fit.Weights[index] * Covariance(point, other, fit.Scales)).Sum() ?? 0;
    }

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
        fit = FitWith(fit?.Scales ?? [.. Enumerable.Repeat(1.0, board.Plan.Axes.Count + 1)], points, effects);
        for (var index = 0; index < fit.Scales.Length; index++)
        {
            var longer = FitWith(Changed(fit.Scales, index, Stride), points, effects);
            if (longer.Evidence > fit.Evidence)
            {
                fit = longer;
                continue;
            }

            var shorter = FitWith(Changed(fit.Scales, index, 1 / Stride), points, effects);
            fit = shorter.Evidence > fit.Evidence ? shorter : fit;
        }

        static double[] Changed(double[] scales, int index, double factor) =>
            [.. scales.Select((scale, at) => at == index ? scale * factor : scale)];
    }

    private static Fit FitWith(double[] scales, List<Point> points, CandidateEffects effects)
    {
        var prior = Matrix<double>.Build.Dense(
            points.Count, points.Count, (row, column) => Covariance(points[row], points[column], scales));
        var factors = (prior + effects.Covariance).Cholesky();
        var weights = factors.Solve(effects.Values);

        // The logarithm of the marginal likelihood, with a log-normal prior that keeps each scale near 1 where runs say little.
        var misfit = weights * effects.Values + factors.DeterminantLn + scales.Sum(scale => Math.Pow(Math.Log(scale), 2));
        return new(scales, points, weights, Evidence: -misfit / 2);
    }

    /// <summary>Matérn's with ν = 5/2. Two values of a choice are as far apart as the ends of a range.</summary>
    private static double Covariance(Point first, Point second, double[] scales)
    {
        var squares = 0.0;
        for (var range = 0; range < first.Places.Length; range++)
        {
            var gap = (first.Places[range] - second.Places[range]) / scales[range];
            squares += gap * gap;
        }

        for (var choice = 0; choice < first.Choices.Length; choice++)
        {
            var gap = first.Choices[choice] == second.Choices[choice] ? 0 : 1 / scales[first.Places.Length + choice];
            squares += gap * gap;
        }

        var distance = Math.Sqrt(5 * squares);
        return scales[^1] * scales[^1] * (1 + distance + distance * distance / 3) * Math.Exp(-distance);
    }

    /// <summary>A setting that is off, as it may be at the start, counts as lying before its range.</summary>
    private Point PointOf(SolverSettings settings) => new(
        [.. ranges.Select(range => range.PlaceOf(settings) ?? -1)], [.. choices.Select(choice => choice.Text(settings))]);

    private sealed record Point(double[] Places, string[] Choices);

    /// <param name="Scales">For each axis, how far the score stays alike along it. The last is how much the score varies.</param>
    /// <param name="Points">The candidates.</param>
    /// <param name="Weights">How much each adds to a prediction.</param>
    /// <param name="Evidence">How well these scales explain the runs.</param>
    private sealed record Fit(double[] Scales, List<Point> Points, Vector<double> Weights, double Evidence);
}
