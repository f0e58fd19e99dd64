using System.Runtime.CompilerServices;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>
/// The paper's Algorithm 1, with shortcuts that keep its distribution. It follows the best sequence by its known
/// probabilities, leaves and rejoins it, and stops once it has lost.
/// </summary>
internal sealed class Playouts
{
    private readonly SearchProblem problem;
    private readonly SearchOptions options;
    private readonly StepDrawer drawer;
    private readonly ForkDrawer forkDrawer;
    private RandomSource random;

    public Playouts(SearchProblem problem, SearchOptions options)
    {
        (this.problem, this.options) = (RecentSteps.Around(problem), options);
        drawer = new(this.problem, options.Temperature);
        forkDrawer = new(this.problem);
        random = new(options.Seed);
    }

    public BestLine NewLine() => new(problem, options);

    public ILearner NewLearner() => new QuickLearner(this, NewLine());

    /// <summary>The span holds until the next call.</summary>
    public ReadOnlySpan<int> LegalMovesAfter(ReadOnlySpan<int> start)
    {
        Replay.FromRoot(problem, start);
        return problem.LegalMoves();
    }

    /// <summary>Plays on from some first moves, by the policy of a line that has no sequence.</summary>
    /// <returns>The score, or infinity once that must exceed the cutoff.</returns>
    [MethodImpl(Compile.Early)]
    public double Complete(ReadOnlySpan<int> start, BestLine line, double cutoff, List<int> moves)
    {
        moves.Clear();
        moves.AddRange(start);
        Replay.FromRoot(problem, start);
        return DrawSteps(line, cutoff, moves, like: 0)!.Value;
    }

    /// <summary>The same from the root, by the policy of a line that has a sequence.</summary>
    [MethodImpl(Compile.Early)]
    public double Follow(BestLine line, double cutoff, List<int> moves)
    {
        moves.Clear();
        var leaveAt = line.StepToLeave(from: 0, random.NextDouble());
        if (leaveAt == line.Length)
        {
            moves.AddRange(line.Moves);
            return line.Score;
        }

        problem.Restart();
        while (true)
        {
            var followed = line.Moves[moves.Count..leaveAt];
            moves.AddRange(followed);
            problem.PlayAll(followed);
            if (leaveAt == line.Length)
            {
                return Scores.Of(problem);
            }

            moves.Add(forkDrawer.DrawRival(line.StepAt(leaveAt), random.NextDouble()));
            problem.Play(moves[^1]);
            if (DrawSteps(line, cutoff, moves, like: line.DepthAfter(leaveAt, moves[^1])) is { } score)
            {
                return score;
            }

            leaveAt = line.StepToLeave(from: moves.Count, random.NextDouble());
        }
    }

    /// <summary>Draws moves and returns the score, or null once the state is the line's at the same step.</summary>
    /// <param name="line">The policy and its sequence.</param>
    /// <param name="cutoff">The score to equal.</param>
    /// <param name="moves">The moves so far. It takes the others.</param>
    /// <param name="like">The line's step that the first one may resemble.</param>
    [MethodImpl(Compile.Early)]
    private double? DrawSteps(BestLine line, double cutoff, List<int> moves, int like)
    {
        while (true)
        {
            var move = line.IsInSituationOf(like) ? forkDrawer.Draw(line, like, ref random) : ForkDrawer.None;
            if (move == ForkDrawer.None)
            {
                if (cutoff < double.PositiveInfinity && problem.MustExceed(cutoff))
                {
                    return double.PositiveInfinity;
                }

                var legal = problem.LegalMoves();
                if (legal.IsEmpty)
                {
                    return Scores.Of(problem);
                }

                move = legal.Length == 1 ? legal[0] : drawer.Draw(line, like, legal, ref random);
            }

            like = line.DepthAfter(like, move);
            moves.Add(move);
            problem.Play(move);
            if (line.IsRejoined(moves.Count, move))
            {
                return null;
            }
        }
    }
}
