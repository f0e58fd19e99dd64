using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>Draws in a situation of the best sequence, by the odds that its fork has.</summary>
internal sealed class ForkDrawer(SearchProblem problem)
{
    /// <summary>Moves are never negative in a problem with situations.</summary>
    public const int None = -1;

    /// <summary>By lane: the odds of the moves that may be drawn, or else 0.</summary>
    private float[] values = [];

    /// <summary>The rival that a uniform number picks at one of the line's own steps.</summary>
    [MethodImpl(Compile.Alone)]
    public int DrawRival(LineStep step, double uniform)
    {
        MakeRoom(step.Fork!);
        return step.Fork!.Moves[Pick.Among(step.WriteRivals(values), (float)uniform)];
    }

    /// <summary>
    /// Draws in a state with the situation of a line's step. That step's move comes first among the uniform numbers. With all
    /// the fork's other moves as rivals it has its least probability, and a draw below that needs nothing more.
    /// </summary>
    /// <returns>The move, or <see cref="None"/> if the fork's odds do not say.</returns>
    [MethodImpl(Compile.Alone)]
    public int Draw(BestLine line, int depth, ref RandomSource random)
    {
        var step = line.StepAt(depth);
        var legal = problem.LegalSet();
        if (!MoveSet.IsWithin(legal, step.Fork!.Known) && !line.TryLearn(step, legal))
        {
            return None;
        }

        var (usual, uniform) = (line.MoveAt(depth), random.NextDouble());
        if (MoveSet.Has(legal, usual) && step.Fork.Waiting is not null && line.IsBelowLeastChance(depth, uniform))
        {
            return usual;
        }

        return DrawExactly(step, legal, uniform);
    }

    [MethodImpl(Compile.Alone)]
    private int DrawExactly(LineStep step, ReadOnlySpan<ulong> legal, double uniform)
    {
        var fork = step.Fork!;
        fork.Waiting?.CatchUp();
        MakeRoom(fork);
        ref var odds = ref fork.FirstOdds;
        ref var moves = ref fork.FirstMove;
        ref var value = ref MemoryMarshal.GetArrayDataReference(values);
        var set = new MoveSet(legal);
        var totals = Vector256<float>.Zero;
        for (nuint m = 0, end = (uint)fork.Count; m < end; m += Eights.Size)
        {
            var eight = Vector256.LoadUnsafe(ref odds, m) & set.Has(ref Unsafe.Add(ref moves, m));
            eight.StoreUnsafe(ref value, m);
            totals += eight;
        }

        var total = Eights.Sum(totals);
        return total is >= LineStep.LeastOdds and < float.PositiveInfinity
            ? Unsafe.Add(ref moves, Pick.After(step.Lane, values.AsSpan(0, Eights.Padded(fork.Count)), total, uniform))
            : None;
    }

    [MethodImpl(Compile.Inline)]
    private void MakeRoom(Fork fork)
    {
        if (values.Length < fork.Count)
        {
            values = new float[Eights.Padded(2 * fork.Count)];
        }
    }
}
