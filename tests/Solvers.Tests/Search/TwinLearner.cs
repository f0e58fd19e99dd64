using GnrpaCluster.Search.Nesting;
using GnrpaCluster.Search.Shortcuts;

namespace GnrpaCluster.Solvers.Tests;

/// <summary>A learner with shortcuts, and beside it a literal policy that is adapted to the same sequences.</summary>
internal sealed class TwinLearner(QuickLearner quick, LiteralNrpa literal, List<TwinLearner> all, Action<TwinLearner> adapted)
    : ILearner
{
    private readonly Policy exact = new(literal.Problem.TabledCodes);
    private readonly Sequence sequence = new();

    public QuickLearner Quick => quick;

    public Policy Policy => quick.Policy;

    /// <summary>Of the moves last given to <see cref="LiteralSteps"/>.</summary>
    public double LiteralScore => literal.Problem.Score;

    public void StartFrom(Policy other)
    {
        quick.StartFrom(other);
        exact.CopyFrom(all.Find(twin => twin.Quick.Line.Unsettled == other)?.exact ?? other);
    }

    public double Playout(double cutoff, List<int> moves) => quick.Playout(cutoff, moves);

    public void Adapt(ReadOnlySpan<int> moves)
    {
        quick.Adapt(moves);
        sequence.Record(literal.Problem, moves);
        literal.Adapt(exact, sequence);
        adapted(this);
    }

    /// <summary>It fails the test unless the moves are legal and complete.</summary>
    public List<(int[] Moves, int[] Codes, double[] Probabilities)> LiteralSteps(ReadOnlySpan<int> moves)
    {
        sequence.Record(literal.Problem, moves);
        Assert.Empty(literal.Problem.LegalMoves().ToArray());
        return
        [
            .. Enumerable.Range(0, sequence.Count).Select(i =>
                (sequence[i].Moves.ToArray(), sequence[i].Codes.ToArray(), literal.Probabilities(exact, sequence[i]).ToArray())),
        ];
    }

    /// <summary>After an Adapt: relative to each step's probability of another move, or to 1% where that is smaller.</summary>
    public double LeavingError() => Enumerable.Range(0, sequence.Count).Max(i =>
    {
        var leaving = 1 - literal.Probabilities(exact, sequence[i])[sequence[i].Chosen];
        return Math.Abs(leaving - quick.Line.Leaving[i]) / Math.Max(leaving, 0.01);
    });

    /// <summary>After an Adapt: of the chosen moves' weights that a playout takes to be exact.</summary>
    public double ChosenError() => Enumerable.Range(0, sequence.Count)
        .Where(i => quick.Line.ExactChoiceAt(i).Slot >= 0)
        .Select(i => sequence[i].Codes[sequence[i].Chosen])
        .Select(code => Math.Abs(Overstatement(code))).DefaultIfEmpty().Max();

    /// <summary>The codes on whose weights much is owed.</summary>
    public HashSet<int> Overstated() => [.. exact.Weights.Select(one => one.Code).Where(code => Overstatement(code) > 0.3)];

    public double Overstatement(int code) => quick.Line.Unsettled[code] - exact[code];

    public double WeightError() =>
        exact.Weights.Concat(Policy.Weights).Select(one => Math.Abs(exact[one.Code] - Policy[one.Code])).DefaultIfEmpty().Max();
}
