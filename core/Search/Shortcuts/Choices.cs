using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>Where a policy keeps the weights of some legal moves, and their biases. Eight more of each are padding.</summary>
internal struct Choices()
{
    private int[] slots = [];
    private double[] biases = [];

    public int Count { get; private set; }

    public readonly ReadOnlySpan<int> Slots => slots.AsSpan(0, Count);

    public readonly int SlotAt(int index) => slots[index];

    /// <summary>The padding's slot is 0.</summary>
    public readonly ref int FirstSlot => ref MemoryMarshal.GetArrayDataReference(slots);

    /// <summary>The padding's bias is the lowest finite number.</summary>
    public readonly ref double FirstBias => ref MemoryMarshal.GetArrayDataReference(biases);

    public void Clear() => Count = 0;

    /// <summary>Keeps its first moves, and asks a problem about one or more to follow them.</summary>
    /// <param name="first">How many it keeps.</param>
    /// <param name="problem">In a state where the moves are legal.</param>
    /// <param name="moves">The moves.</param>
    /// <param name="policy">Whose slots they get.</param>
    /// <param name="toWrite">Whether each code needs a slot of its own.</param>
    [MethodImpl(Compile.Inline)]
    public void Describe(int first, SearchProblem problem, ReadOnlySpan<int> moves, Policy policy, bool toWrite)
    {
        Resize(first + moves.Length);
        ref var code = ref Unsafe.Add(ref FirstSlot, first);
        ref var bias = ref Unsafe.Add(ref FirstBias, first);
        problem.Describe(
            moves, MemoryMarshal.CreateSpan(ref code, moves.Length), MemoryMarshal.CreateSpan(ref bias, moves.Length));

        var highest = Vector256.LoadUnsafe(ref code).AsUInt32();
        for (nuint m = Eights.Size; m < (uint)moves.Length; m += Eights.Size)
        {
            highest = Vector256.Max(highest, Vector256.LoadUnsafe(ref code, m).AsUInt32());
        }

        if (!Vector256.LessThanAll(highest, Vector256.Create((uint)policy.TabledCodes)))
        {
            FindHashedSlots(first, policy, toWrite);
        }
    }

    /// <summary>Adds one of another's moves.</summary>
    public void Add(in Choices other, int index)
    {
        Resize(Count + 1);
        (slots[Count - 1], biases[Count - 1]) = (other.slots[index], other.biases[index]);
    }

    /// <summary>Of four moves: w × scale + β.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector256<double> FourExponents(
        ref double weights, ref int slots, ref double biases, Vector256<double> scale, nuint m) => Vector256.FusedMultiplyAdd(
        Eights.GatherFour(ref weights, ref Unsafe.Add(ref slots, m)), scale, Vector256.LoadUnsafe(ref biases, m));

    [MethodImpl(Compile.Alone)]
    private readonly void FindHashedSlots(int first, Policy policy, bool toWrite)
    {
        foreach (ref var code in slots.AsSpan(first..Count))
        {
            code = toWrite ? policy.Reserve(code) : policy.Find(code);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Resize(int count)
    {
        if (slots.Length < count + Eights.Size)
        {
            Grow(count + Eights.Size);
        }

        Count = count;
        ref var bias = ref Unsafe.Add(ref FirstBias, (uint)count);
        Vector256<int>.Zero.StoreUnsafe(ref FirstSlot, (uint)count);
        Vector256.Create(double.MinValue).StoreUnsafe(ref bias);
        Vector256.Create(double.MinValue).StoreUnsafe(ref bias, 4);
    }

    private void Grow(int count)
    {
        Array.Resize(ref slots, Eights.Padded(count + count / 4));
        Array.Resize(ref biases, slots.Length);
    }
}
