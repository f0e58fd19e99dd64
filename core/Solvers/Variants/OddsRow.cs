using System.Numerics;
using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>The odds of one step's moves, by lane. Only the listed blocks hold any; an illegal move has odds of 0.</summary>
internal unsafe struct OddsRow
{
    public float* Odds;

    /// <summary>The first lane of each block, ascending.</summary>
    public int* Blocks;

    public nint BlockCount;

    /// <summary>For each of the sixteen lanes, its sum over the blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Columns<T>()
        where T : unmanaged, ILanes<T>
    {
        var columns = T.All(0);
        for (nint index = 0; index < BlockCount; index++)
        {
            columns += T.Load(Odds + Blocks[index]);
        }

        return columns;
    }

    /// <summary>Draws a column in proportion to its sum, then a move within it. Some move must have odds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Draw<T>(T columns, float* sixteen, ref RandomSource random)
        where T : unmanaged, ILanes<T>
    {
        var prefix = columns.Prefix(out var total);
        columns.Store(sixteen);

        // Rounding can make running totals differ across a column of nothing, so such columns are ruled out by name.
        var empty = T.AtMost(columns, T.All(0));
        while (true)
        {
            var bits = random.NextBits();
            var (first, second) = ((int)(bits >> 40) * (1f / (1 << 24)), ((int)bits & 0xFFFFFF) * (1f / (1 << 24)));
            var column = BitOperations.TrailingZeroCount(~(T.AtMost(prefix, total * T.All(first)) | empty));
            if (column == Layout.Block)
            {
                continue;
            }

            var (target, sum, passed) = (sixteen[column] * second, 0f, (nint)0);
            for (nint index = 0; index < BlockCount; index++)
            {
                sum += Odds[Blocks[index] + column];
                passed += target >= sum ? 1 : 0;
            }

            if (passed < BlockCount)
            {
                return Blocks[passed] + column;
            }
        }
    }
}
