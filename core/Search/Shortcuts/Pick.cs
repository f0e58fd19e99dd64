using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>Turns a uniform number into an index, with probabilities that go by whole eights of odds.</summary>
internal static class Pick
{
    /// <summary>One index comes first among the uniform numbers. Its odds may be overwritten.</summary>
    [MethodImpl(Compile.Inline)]
    public static int After(int first, Span<float> odds, float total, double uniform)
    {
        var left = uniform * total - odds[first];
        if (left < 0)
        {
            return first;
        }

        var others = total - odds[first];
        odds[first] = 0;
        return others > 0 ? Among(odds, (float)(left / others)) : first;
    }

    /// <summary>
    /// It picks one of the eight columns, and then a row, neither with a branch. Where rounding leads to no odds, it takes the
    /// highest.
    /// </summary>
    [MethodImpl(Compile.Alone)]
    public static int Among(ReadOnlySpan<float> odds, float uniform)
    {
        var rows = MemoryMarshal.Cast<float, Vector256<float>>(odds);
        var columns = Vector256<float>.Zero;
        foreach (var row in rows)
        {
            columns += row;
        }

        var running = columns + Vector256.Shuffle(columns, Vector256.Create(8, 0, 1, 2, 3, 4, 5, 6));
        running += Vector256.Shuffle(running, Vector256.Create(8, 8, 0, 1, 2, 3, 4, 5));
        running += Vector256.Shuffle(running, Vector256.Create(8, 8, 8, 8, 0, 1, 2, 3));
        var amounts = Eights.All(uniform) * Vector256.Shuffle(running, Vector256.Create(7));
        var passed = Vector256.LessThanOrEqual(running, amounts);
        var index = BitOperations.PopCount(passed.ExtractMostSignificantBits()) & 7;
        var amount = amounts.ToScalar() - Eights.Sum(columns & passed);
        var sum = 0f;
        for (var m = index; m < odds.Length; m += Eights.Size)
        {
            sum += odds[m];
            index += Eights.Size * Unsafe.BitCast<bool, byte>(sum <= amount);
        }

        return index < odds.Length && odds[index] > 0 ? index : IndexOfHighest(odds);
    }

    private static int IndexOfHighest(ReadOnlySpan<float> odds) => odds.IndexOf(odds.ToArray().Max());
}
