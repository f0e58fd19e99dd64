using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>Draws one of a state's moves by its odds, which are e to the power of its exponent, w / τ + β.</summary>
internal sealed class StepDrawer(SearchProblem problem, double temperature)
{
    /// <summary>A move's index takes the place of these bits of its rough odds, so that one maximum finds both.</summary>
    private const int IndexBits = (1 << 13) - 1;

    private readonly double perWeight = 1 / temperature;
    private readonly Exponents exponents = new(temperature);
    private Choices choices = new();

    /// <summary>By move: its exponent, and later its odds.</summary>
    private float[] values = [];

    /// <summary>
    /// Draws by a line's policy. That may overstate a move, which then stands with probability true odds over stated odds.
    /// Otherwise the draw is repeated: that is rejection sampling.
    /// </summary>
    /// <param name="line">The policy and its sequence.</param>
    /// <param name="like">The depth of the line's step whose move is likeliest here, or else any greater number.</param>
    /// <param name="legal">Two moves or more.</param>
    /// <param name="random">The search's numbers.</param>
    [MethodImpl(Compile.Inline)]
    public int Draw(BestLine line, int like, ReadOnlySpan<int> legal, ref RandomSource random)
    {
        if (values.Length < legal.Length)
        {
            values = new float[Eights.Padded(2 * legal.Length)];
        }

        choices.Describe(first: 0, problem, legal, line.Unsettled, toWrite: false);
        var (usualMove, usualSlot) = line.ExactChoiceAt(like);
        var index = Draw(line.Unsettled.BySlot, random.NextDouble());

        // The usual move is known early, so a processor that guesses this branch can begin the next step.
        if (((legal[index] ^ usualMove) | (choices.SlotAt(index) ^ usualSlot)) == 0)
        {
            return usualMove;
        }

        return legal[Confirm(line, index, ref random)];
    }

    [MethodImpl(Compile.Alone)]
    private int Confirm(BestLine line, int index, ref RandomSource random)
    {
        while (!line.Confirms(choices.SlotAt(index), ref random))
        {
            index = Draw(line.Unsettled.BySlot, random.NextDouble());
        }

        return index;
    }

    /// <summary>
    /// A move with about the highest odds comes first among the uniform numbers. Rough odds then nearly always show that it
    /// is drawn.
    /// </summary>
    [MethodImpl(Compile.Alone)]
    private int Draw(double[] weights, double uniform)
    {
        ref var slot = ref choices.FirstSlot;
        ref var bias = ref choices.FirstBias;
        ref var weight = ref MemoryMarshal.GetArrayDataReference(weights);
        ref var exponent = ref MemoryMarshal.GetArrayDataReference(values);
        var scale = Vector256.Create(perWeight);
        var (totals, areInRange) = (Vector256<float>.Zero, Vector256<float>.AllBitsSet);
        var (highests, indices) = (Vector256<int>.Zero, Vector256<int>.Indices);
        for (nuint m = 0, end = (uint)choices.Count; m < end; m += Eights.Size)
        {
            var eight = Vector256.Narrow(
                Choices.FourExponents(ref weight, ref slot, ref bias, scale, m),
                Choices.FourExponents(ref weight, ref slot, ref bias, scale, m + 4));
            eight.StoreUnsafe(ref exponent, m);
            var rough = Eights.ExpAtMost(eight);
            totals += rough;
            areInRange &= Vector256.LessThan(eight, Eights.All(Eights.RoughRange));
            highests = Vector256.Max(highests, rough.AsInt32() & Vector256.Create(~IndexBits) | indices);
            indices += Vector256.Create(Eights.Size);
        }

        var highest = Eights.Highest(highests);
        var (first, odds) = (highest & IndexBits, BitConverter.Int32BitsToSingle(highest & ~IndexBits));
        if (areInRange.ExtractMostSignificantBits() != byte.MaxValue || odds <= Eights.LeastRough || choices.Count > IndexBits)
        {
            return DrawInFullRange(weights, uniform);
        }

        // The first move's true odds are at least 1 / Roughness of its rough ones.
        var (share, least) = ((float)uniform, 1 / Eights.Roughness);
        return share * Eights.Sum(totals) < odds * (least + share * (1 - least))
            ? first
            : DrawExactly(first, highest: values[first], uniform);
    }

    /// <summary>For exponents that may be too far from 0 for a float.</summary>
    [MethodImpl(Compile.Alone)]
    private int DrawInFullRange(double[] weights, double uniform)
    {
        exponents.Write(weights, choices, values);
        return DrawExactly(first: 0, highest: 0, uniform);
    }

    /// <summary>Turns the exponents into true odds, and draws by those.</summary>
    [MethodImpl(Compile.Alone)]
    private int DrawExactly(int first, float highest, double uniform)
    {
        ref var value = ref MemoryMarshal.GetArrayDataReference(values);
        var (totals, indices, counts) = (Vector256<float>.Zero, Vector256<int>.Indices, Vector256.Create(choices.Count));
        for (nuint m = 0, end = (uint)choices.Count; m < end; m += Eights.Size)
        {
            var eight = Eights.Exp(Vector256.LoadUnsafe(ref value, m) - Eights.All(highest));
            eight &= Vector256.LessThan(indices, counts).AsSingle();
            eight.StoreUnsafe(ref value, m);
            indices += Vector256.Create(Eights.Size);
            totals += eight;
        }

        return Pick.After(first, values.AsSpan(0, Eights.Padded(choices.Count)), Eights.Sum(totals), uniform);
    }
}
