namespace GnrpaCluster.Solvers.Nrpa;

/// <summary>Finds out whether a plug-in's codes and biases follow from the state, as the shortcuts assume.</summary>
internal static class Steadiness
{
    private const int StepsAskedAgain = 32;

    /// <summary>
    /// Plays a sequence, then asks about some of its steps again, from the last to the first. Noise, a count of calls and a
    /// memory of earlier steps all give other answers. It also tells the tour whether a move has another bias when it is asked
    /// about alone.
    /// </summary>
    public static bool Holds(Tour tour)
    {
        var moves = new List<int>();
        tour.Restart();
        while (tour.LegalMoves() is [var first, ..])
        {
            moves.Add(first);
            tour.Play(first);
        }

        int[] made = [.. moves];
        Sequence before = new(), again = new();
        before.Record(tour, made);
        var ranksMoves = false;
        for (var i = made.Length - 1; i >= 0; i -= 1 + made.Length / StepsAskedAgain)
        {
            tour.Restart();
            tour.PlayAll(made.AsSpan(0, i));
            var step = again.Add(tour.LegalMoves());
            tour.Describe(step.Moves, step.Codes, step.Biases);
            if (!step.Codes.SequenceEqual(before[i].Codes) || !step.Biases.SequenceEqual(before[i].Biases))
            {
                return false;
            }

            ranksMoves |= tour.Bias(step.Moves[0]) != step.Biases[0] || tour.Bias(step.Moves[^1]) != step.Biases[^1];
        }

        tour.BiasMayRankMoves = ranksMoves;
        return true;
    }
}
