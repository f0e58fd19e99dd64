using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>A set of moves with a bit for each, as <see cref="SearchProblem.LegalSet"/> gives it.</summary>
internal readonly ref struct MoveSet
{
    private readonly ReadOnlySpan<ulong> words;

    /// <summary>The first 256 bits.</summary>
    private readonly Vector256<int> first;

    [MethodImpl(Compile.Inline)]
    public MoveSet(ReadOnlySpan<ulong> words)
    {
        this.words = words;
        first = Vector256.Create(Word(words, 0), Word(words, 1), Word(words, 2), Word(words, 3)).AsInt32();
    }

    [MethodImpl(Compile.Inline)]
    public static bool Has(ReadOnlySpan<ulong> words, int move) => (Word(words, move >> 6) >> move & 1) != 0;

    /// <summary>Whether all of a set's moves are in another.</summary>
    [MethodImpl(Compile.Inline)]
    public static bool IsWithin(ReadOnlySpan<ulong> words, ReadOnlySpan<ulong> other)
    {
        if (words.Length != other.Length)
        {
            Refuse();
        }

        var beyond = 0UL;
        for (var word = 0; word < words.Length; word++)
        {
            beyond |= words[word] & ~other[word];
        }

        return beyond == 0;
    }

    /// <summary>Adds a set's moves to another, and lists those that are new there.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Join(ReadOnlySpan<ulong> words, Span<ulong> other, List<int> added)
    {
        added.Clear();
        for (var word = 0; word < words.Length; word++)
        {
            for (var bits = words[word] & ~other[word]; bits != 0; bits &= bits - 1)
            {
                added.Add(64 * word + BitOperations.TrailingZeroCount(bits));
            }

            other[word] |= words[word];
        }
    }

    /// <summary>Checks that it has just some moves, which are padded with −1.</summary>
    /// <exception cref="InvalidOperationException">It does not.</exception>
    [MethodImpl(Compile.Inline)]
    public void CheckIs(ref int moves, int count)
    {
        var (size, found) = (0, 0);
        foreach (var word in words)
        {
            size += BitOperations.PopCount(word);
        }

        for (var m = 0; m < count; m += Eights.Size)
        {
            found += BitOperations.PopCount(Has(ref Unsafe.Add(ref moves, m)).ExtractMostSignificantBits());
        }

        if (size != count || found != count)
        {
            Refuse();
        }
    }

    /// <summary>All bits are set for each of eight moves that it has.</summary>
    [MethodImpl(Compile.Inline)]
    public Vector256<float> Has(ref int moves)
    {
        if (!Avx2.IsSupported || words.Length > 4)
        {
            return HasOneByOne(words, ref moves);
        }

        var eight = Vector256.LoadUnsafe(ref moves);
        var places = Vector256.AndNot(Vector256.Create(31), eight).AsUInt32();

        // Each move's bit goes to the top of its lane. A move below 0 or above 255 has none.
        var onTop = Avx2.ShiftLeftLogicalVariable(Avx2.PermuteVar8x32(first, eight >> 5), places);
        return (Vector256.AndNot(onTop, eight | Vector256.Create(255) - eight) >> 31).AsSingle();
    }

    private static void Refuse() => throw new InvalidOperationException(
        "LegalSet must always have the same length, and a bit for just the LegalMoves. So those must count from 0.");

    [MethodImpl(Compile.Inline)]
    private static Vector256<float> HasOneByOne(ReadOnlySpan<ulong> words, ref int moves)
    {
        var bits = 0;
        for (var lane = 0; lane < Eights.Size; lane++)
        {
            var move = Unsafe.Add(ref moves, lane);
            bits |= (int)(Word(words, move >> 6) >> move & 1) << lane;
        }

        var lanes = Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128);
        return Vector256.Equals(Vector256.Create(bits) & lanes, lanes).AsSingle();
    }

    [MethodImpl(Compile.Inline)]
    private static ulong Word(ReadOnlySpan<ulong> words, int word) => (uint)word < (uint)words.Length ? words[word] : 0;
}
