using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>
/// The moves that a <see cref="BestLine"/> knows in one situation, each in a lane, with their odds. It serves all the line's
/// steps in that situation, or a single step that has none. What a move loses in Adapt is owed here until the policy is paid.
/// </summary>
internal sealed class Fork(int number, LineSeries series, double temperature)
{
    /// <summary>Weighing makes the highest odds e to this power, which leaves most of a float's range below them.</summary>
    private const float Top = 50;

    /// <summary>No exponent of a move that comes later may be further above the origin.</summary>
    private const float Highest = 20;

    private Choices choices = new();

    /// <summary>The padding is −1.</summary>
    private int[] moves = [];

    /// <summary>The padding is 0.</summary>
    private float[] odds = [];

    /// <summary>What each exponent has yet to lose, besides its loss in the series.</summary>
    private float[] owed = [];

    /// <summary>The highest exponent when it was weighed.</summary>
    private double origin;

    /// <summary>The number of the Adapt after which it last paid.</summary>
    private long paidAfter;

    /// <summary>Its place among the line's forks.</summary>
    public int Number => number;

    public ulong? Situation { get; private set; }

    /// <summary>A bit for each of its moves, if it has a situation.</summary>
    public ulong[] Known { get; private set; } = [];

    public List<LineStep> Steps { get; } = [];

    /// <summary>Its only step, while that lets its Adapts wait in the series.</summary>
    public LineStep? Waiting { get; set; }

    /// <summary>Whether one of its codes has occurred elsewhere in the sequence.</summary>
    public bool IsShared { get; set; }

    /// <summary>Whether some of its odds are missing or out of date.</summary>
    public bool NeedsWeighing { get; set; }

    /// <summary>Whether it needs weighing after each Adapt.</summary>
    public bool IsVolatile { get; set; }

    public bool IsListedAsChanged { get; set; }

    public bool IsListedAsEager { get; set; }

    /// <summary>How many of its slots the line's <see cref="SlotUses"/> have.</summary>
    public int Claimed { get; set; }

    public int Count => choices.Count;

    public bool Owes => paidAfter < series.Adapts;

    public ReadOnlySpan<int> Slots => choices.Slots;

    public ReadOnlySpan<int> Moves => moves.AsSpan(0, Count);

    public ref int FirstMove => ref MemoryMarshal.GetArrayDataReference(moves);

    public ref float FirstOdds => ref MemoryMarshal.GetArrayDataReference(odds);

    public ref float FirstDebt => ref MemoryMarshal.GetArrayDataReference(owed);

    /// <summary>Starts with no moves and no steps.</summary>
    [MethodImpl(Compile.Early)]
    public void Open(ulong? situation, ReadOnlySpan<ulong> known)
    {
        Forgive();
        (Situation, IsShared, Claimed) = (situation, false, 0);
        choices.Clear();
        if (Known.Length != known.Length)
        {
            Known = new ulong[known.Length];
        }

        known.CopyTo(Known);
    }

    /// <summary>Drops its steps and its debts, for a policy that is about to be replaced.</summary>
    [MethodImpl(Compile.Inline)]
    public void Forgive()
    {
        if (Owes)
        {
            owed.AsSpan(0, Count).Clear();
        }

        foreach (var step in CollectionsMarshal.AsSpan(Steps))
        {
            step.Forget();
        }

        Steps.Clear();
        (Waiting, paidAfter, NeedsWeighing) = (null, series.Adapts, true);
    }

    /// <summary>Gives lanes to more moves, which are legal in a problem's state. They have no odds yet.</summary>
    [MethodImpl(Compile.Alone)]
    public void Add(SearchProblem problem, ReadOnlySpan<int> newMoves, Policy policy)
    {
        var first = Count;
        choices.Describe(first, problem, newMoves, policy, toWrite: true);
        NameLanes(first, newMoves);
    }

    /// <summary>The same for one of another fork's.</summary>
    public void Add(Fork other, int lane)
    {
        choices.Add(other.choices, lane);
        NameLanes(Count - 1, other.Moves.Slice(lane, 1));
    }

    /// <summary>Works out the odds from the policy's weights. Nothing may be owed.</summary>
    [MethodImpl(Compile.Alone)]
    public void Weigh(double[] weights, Exponents exponents)
    {
        origin = exponents.Write(weights, choices, odds);
        ref var value = ref FirstOdds;
        var (indices, counts) = (Vector256<int>.Indices, Vector256.Create(Count));
        for (nuint m = 0, end = (uint)Count; m < end; m += Eights.Size)
        {
            var eight = Eights.Exp(Vector256.LoadUnsafe(ref value, m) + Eights.All(Top));
            (eight & Vector256.LessThan(indices, counts).AsSingle()).StoreUnsafe(ref value, m);
            indices += Vector256.Create(Eights.Size);
        }

        NeedsWeighing = false;
    }

    /// <summary>The same for the moves from a lane on, which no step has. False if they are out of range.</summary>
    [MethodImpl(Compile.Alone)]
    public bool TryWeighIdle(int first, double[] weights)
    {
        ref var weight = ref MemoryMarshal.GetArrayDataReference(weights);
        ref var slot = ref choices.FirstSlot;
        ref var bias = ref choices.FirstBias;
        var (scale, origins) = (Vector256.Create(1 / temperature), Vector256.Create(origin));
        var (indices, counts) = (Vector256<int>.Indices + Vector256.Create(first), Vector256.Create(Count));
        var totals = Vector256<float>.Zero;
        for (nuint m = (uint)first, end = (uint)Count; m < end; m += Eights.Size)
        {
            var exponents = Vector256.Narrow(
                Choices.FourExponents(ref weight, ref slot, ref bias, scale, m) - origins,
                Choices.FourExponents(ref weight, ref slot, ref bias, scale, m + 4) - origins);
            if (!Vector256.LessThanAll(exponents, Eights.All(Highest)))
            {
                return false;
            }

            var eight = Eights.Exp(exponents + Eights.All(Top)) & Vector256.LessThan(indices, counts).AsSingle();
            eight.StoreUnsafe(ref FirstOdds, m);
            totals += eight;
            indices += Vector256.Create(Eights.Size);
        }

        Vector256<float>.Zero.StoreUnsafe(ref FirstOdds, (uint)Count);
        Waiting?.AddIdle(Eights.Sum(totals));
        return true;
    }

    /// <summary>Takes what its moves have lost off the policy's weights.</summary>
    [MethodImpl(Compile.Alone)]
    public void Pay(double[] weights)
    {
        if (!Owes)
        {
            return;
        }

        Waiting?.CatchUp();
        ref var weight = ref MemoryMarshal.GetArrayDataReference(weights);
        ref var slot = ref choices.FirstSlot;
        ref var debts = ref FirstDebt;
        var toWeight = Vector256.Create(temperature);
        for (nuint m = 0, end = (uint)Count; m < end; m += Eights.Size)
        {
            var debt = Vector256.LoadUnsafe(ref debts, m);
            Vector256<float>.Zero.StoreUnsafe(ref debts, m);
            Eights.SubtractFour(ref weight, ref Unsafe.Add(ref slot, m), Vector256.WidenLower(debt) * toWeight);
            Eights.SubtractFour(ref weight, ref Unsafe.Add(ref slot, m + 4), Vector256.WidenUpper(debt) * toWeight);
        }

        paidAfter = series.Adapts;
    }

    /// <summary>The same for one move, which has no loss waiting in the series.</summary>
    [MethodImpl(Compile.Inline)]
    public void Pay(int lane, double[] weights)
    {
        weights[choices.SlotAt(lane)] -= owed[lane] * temperature;
        owed[lane] = 0;
    }

    /// <summary>Whether a number is below the true odds of a lane's move, over those that the policy gives it.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Confirms(int lane, float uniform)
    {
        var debt = owed[lane] + (Waiting?.WaitingLoss(lane) ?? 0);
        return uniform < 1 - debt || uniform < Eights.Exp(Eights.All(-debt)).ToScalar();
    }

    /// <summary>Gives its steps their probabilities. False if its odds are not in range for them all.</summary>
    [MethodImpl(Compile.Alone)]
    public bool AddUp()
    {
        var isInRange = true;
        foreach (var step in CollectionsMarshal.AsSpan(Steps))
        {
            isInRange &= step.AddUp();
        }

        return isInRange;
    }

    [MethodImpl(Compile.Inline)]
    private void NameLanes(int first, ReadOnlySpan<int> newMoves)
    {
        if (moves.Length < Count + Eights.Size)
        {
            Grow(Eights.Padded(Count + Count / 4) + Eights.Size);
        }

        newMoves.CopyTo(moves.AsSpan(first));
        Vector256.Create(-1).CopyTo(moves, Count);
    }

    private void Grow(int size)
    {
        Array.Resize(ref moves, size);
        Array.Resize(ref odds, size);
        Array.Resize(ref owed, size);
    }
}
