using System.Numerics;
using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>The odds of one step's moves, by lane, in whole blocks from First up to End. An illegal move has odds of 0.</summary>
internal unsafe struct OddsRange
{
    /// <summary>A whole number added to 2^23 can be read from the float's low bits.</summary>
    private const float WholeInLowBits = 1 << 23;

    public float* Odds;
    public nint First, End;

    /// <summary>For each of the sixteen lanes, its sum over the blocks.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T Columns<T>()
        where T : unmanaged, ILanes<T>
    {
        var columns = T.All(0);
        for (var block = First; block < End; block += Layout.Block)
        {
            columns += T.Load(Odds + block);
        }

        return columns;
    }

    /// <summary>Draws a move in proportion to its odds. Some move must have any.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly int Draw<T>(T columns, float* spareBlock, ref RandomSource random)
        where T : unmanaged, ILanes<T>
    {
        var prefix = columns.Prefix(out var total);
        int lane;
        while ((lane = TryDraw(columns, prefix, total, spareBlock, random.NextBits())) < 0)
        {
        }

        return lane;
    }

    /// <summary>
    /// Picks a column by the highest 24 bits, then a move within it by the lowest 24. Returns a negative number where rounding
    /// carries either past the end.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public readonly int TryDraw<T>(T columns, T prefix, T total, float* spareBlock, ulong bits)
        where T : unmanaged, ILanes<T>
    {
        var first = (int)(bits >> 40) * (1f / (1 << 24));
        var second = ((int)bits & 0xFFFFFF) * (1f / (1 << 24));

        // Rounding can make running totals differ across a column of nothing, so such columns are ruled out by name.
        var beyond = ~(T.AtMost(prefix, total * T.All(first)) | T.AtMost(columns, T.All(0)));
        var column = (uint)BitOperations.TrailingZeroCount(beyond);

        // For all columns at once, while the running totals are under way: how many blocks the second number passes.
        var target = columns * T.All(second);
        var sum = T.All(0);
        var passed = T.All(WholeInLowBits);
        for (var block = First; block < End; block += Layout.Block)
        {
            sum += T.Load(Odds + block);
            passed += T.IfAtMost(sum, target, T.All(Layout.Block));
        }

        passed.Store(spareBlock);
        var lane = First + (nint)column + ((ushort*)spareBlock)[2 * (column & 15)];
        return column < Layout.Block && lane < End ? (int)lane : -1;
    }
}
