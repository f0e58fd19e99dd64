using System.Runtime.CompilerServices;

namespace GnrpaCluster.Search;

internal static class Replay
{
    /// <summary>Takes a problem to the state after some moves.</summary>
    [MethodImpl(Compile.Inline)]
    public static void FromRoot(SearchProblem problem, ReadOnlySpan<int> moves)
    {
        problem.Restart();
        problem.PlayAll(moves);
    }

    /// <summary>Finds a move that was made in this state before.</summary>
    /// <exception cref="InvalidOperationException">It is not legal now.</exception>
    [MethodImpl(Compile.Inline)]
    public static int IndexOf(int move, ReadOnlySpan<int> legal)
    {
        var index = legal.IndexOf(move);
        if (index < 0)
        {
            Refuse(move);
        }

        return index;
    }

    private static void Refuse(int move) => throw new InvalidOperationException(
        $"Move {move} was legal once and is not now. Restart must reset the whole state, and a Key must cover it.");
}
