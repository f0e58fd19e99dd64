using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Tests;

/// <summary>One choice in a sequence: the legal moves, their biases and probabilities, and the index of the one made.</summary>
internal sealed record PlainStep(int From, int[] Moves, double[] Biases, double[] Probabilities, int Chosen)
{
    public double Leaving => Probabilities.Where((_, index) => index != Chosen).Sum();
}

/// <summary>Shows what <see cref="PlainGnrpa"/> makes of a solution that any engine found.</summary>
internal static class Replays
{
    public static int[] Sequence(this Solution solution) => [.. solution.Routes.SelectMany(route => route.Append(Tour.Depot))];

    /// <summary>The steps, but for a forced way home. It fails the test unless a playout could have made exactly these.</summary>
    public static List<PlainStep> Replay(this PlainGnrpa plain, Policy policy, Solution solution)
    {
        var tour = new Tour(plain.Instance, plain.Settings);
        var steps = new List<PlainStep>();
        foreach (var chosen in solution.Sequence())
        {
            var moves = tour.LegalMoves().ToArray();
            Assert.Contains(chosen, moves);
            if (moves is not [Tour.Depot])
            {
                var biases = Array.ConvertAll(moves, move => plain.Bias(tour, move, policy.Bias));
                steps.Add(new(tour.At, moves, biases, [.. plain.Probabilities(policy, tour, moves)], moves.IndexOf(chosen)));
            }

            tour.Play(chosen);
        }

        Assert.Empty(tour.LegalMoves().ToArray());
        return steps;
    }
}
