using System.Runtime.CompilerServices;

namespace GnrpaCluster.Search;

/// <summary>
/// A problem that is solved move by move, and the state that it is in. Five members are needed, and the others add speed.
/// </summary>
/// <remarks>
/// All that it answers must follow from the moves since <see cref="Restart"/>. A search remembers answers, and plays moves
/// that it knows to be legal without asking for <see cref="LegalMoves"/> first.
/// </remarks>
public abstract class SearchProblem
{
    /// <summary>The score, once no move is legal. Lower is better.</summary>
    public abstract double Score { get; }

    /// <summary>
    /// A 64-bit hash of the state, in all states or in none. Equal states have the same moves, codes and biases from there
    /// on, though not the same score. With it, a playout that has left the best sequence can rejoin it.
    /// </summary>
    public virtual ulong? Key => null;

    /// <summary>
    /// A 64-bit hash of all that a move's code and bias depend on here, or null. States in one situation may differ in their
    /// legal moves. Where the best sequence has it too, the search knows the odds of most moves already.
    /// </summary>
    /// <remarks>
    /// It is used only if the root has one. Moves must then count from 0, <see cref="LegalSet"/> is needed, and
    /// <see cref="Describe"/> must say the same of a move whichever others it is given.
    /// </remarks>
    public virtual ulong? Situation => null;

    /// <summary>Codes from 0 up to this have a place in a table, which is quicker. Any other is found by its hash.</summary>
    public virtual int TabledCodes => 0;

    /// <summary>Goes back to the root.</summary>
    public abstract void Restart();

    /// <summary>The possible moves, all different, numbered as the problem likes. The span holds until the next move.</summary>
    public abstract ReadOnlySpan<int> LegalMoves();

    /// <summary>Makes a legal move.</summary>
    public abstract void Play(int move);

    /// <summary>The number under which a policy keeps a legal move's weight. Moves with one code share what is learned.</summary>
    public abstract int Code(int move);

    /// <summary>GNRPA's β: a finite number, which is higher for a legal move that looks better.</summary>
    public virtual double Bias(int move) => 0;

    /// <summary>The <see cref="Code"/> and the <see cref="Bias"/> of many legal moves at once.</summary>
    [MethodImpl(Compile.Early)]
    public virtual void Describe(ReadOnlySpan<int> moves, Span<int> codes, Span<double> biases)
    {
        for (var m = 0; m < moves.Length; m++)
        {
            codes[m] = Code(moves[m]);
            biases[m] = Bias(moves[m]);
        }
    }

    /// <summary>Makes several moves in turn.</summary>
    [MethodImpl(Compile.Early)]
    public virtual void PlayAll(ReadOnlySpan<int> moves)
    {
        foreach (var move in moves)
        {
            Play(move);
        }
    }

    /// <summary>Whether every way on from here surely ends above this score. The playout then stops.</summary>
    public virtual bool MustExceed(double score) => false;

    /// <summary>
    /// The <see cref="LegalMoves"/> as bits, of which move 0 is the lowest. It is needed only with a <see cref="Situation"/>.
    /// The span always has the same length, and holds until the next move.
    /// </summary>
    /// <exception cref="NotSupportedException">It is not overridden.</exception>
    public virtual ReadOnlySpan<ulong> LegalSet() =>
        throw new NotSupportedException("A problem that gives a Situation must also override LegalSet.");
}
