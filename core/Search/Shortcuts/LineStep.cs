using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>A step of the best sequence: which of its fork's moves is chosen, and which others are legal, its rivals.</summary>
internal sealed class LineStep(LineSeries series, int depth)
{
    /// <summary>Between these, a step's odds are exact, and may be multiplied once more.</summary>
    public const float LeastOdds = 1e-26f, MostOdds = 2e30f;

    /// <summary>Odds are multiplied only where no exponent changes by more. They then stay in a float's range.</summary>
    public const float MostChange = 16;

    /// <summary>By lane, for the first <see cref="lanes"/>: all bits are set for a rival.</summary>
    private float[] rivals = [];

    private nuint lanes;

    /// <summary>Among its fork's steps.</summary>
    private int place;

    /// <summary>The probability of a move whose odds are 1, when they were last added up. It is the series' unit.</summary>
    private float perOdds;

    /// <summary>Null if the move is forced.</summary>
    public Fork? Fork { get; private set; }

    /// <summary>Its fork's.</summary>
    public ulong? Situation { get; private set; }

    /// <summary>Of the chosen move.</summary>
    public int Lane { get; private set; }

    /// <summary>The probability of another move, when the odds were last added up.</summary>
    public float Leaving { get; private set; }

    /// <summary>While it waits: the odds of its fork's moves that are not legal in its state, in the series' unit.</summary>
    public float IdleOdds { get; private set; }

    /// <summary>It holds after <see cref="AddUp"/>.</summary>
    public bool CanWait => series.CanHold(Unsafe.Add(ref Fork!.FirstOdds, Lane) * perOdds, Leaving);

    public bool IsRival(int lane) => (nuint)lane < lanes && BitConverter.SingleToInt32Bits(rivals[lane]) != 0;

    /// <summary>Becomes the step that makes one of a fork's moves. Without a set of legal ones, all are.</summary>
    [MethodImpl(Compile.Alone)]
    public void Join(Fork fork, int move, ReadOnlySpan<ulong> legal)
    {
        (Fork, Situation, Lane) = (fork, fork.Situation, Replay.IndexOf(move, fork.Moves));
        place = fork.Steps.Count;
        fork.Steps.Add(this);
        lanes = (nuint)Eights.Padded(fork.Count);
        if (rivals.Length < fork.Count)
        {
            rivals = new float[Eights.Padded(fork.Count + fork.Count / 2)];
        }

        ref var moves = ref fork.FirstMove;
        ref var rival = ref MemoryMarshal.GetArrayDataReference(rivals);
        var set = new MoveSet(legal);
        var (indices, chosen, counts) = (Vector256<int>.Indices, Vector256.Create(Lane), Vector256.Create(fork.Count));
        for (nuint m = 0, end = lanes; m < end; m += Eights.Size)
        {
            var areLegal = legal.IsEmpty ? Vector256.LessThan(indices, counts).AsSingle() : set.Has(ref Unsafe.Add(ref moves, m));
            Vector256.AndNot(areLegal, Vector256.Equals(indices, chosen).AsSingle()).StoreUnsafe(ref rival, m);
            indices += Vector256.Create(Eights.Size);
        }
    }

    /// <summary>Leaves its fork, and gives it all Adapts that have waited.</summary>
    [MethodImpl(Compile.Inline)]
    public void Leave()
    {
        if (Fork!.Waiting == this)
        {
            StopWaiting();
        }

        var steps = Fork.Steps;
        steps[place] = steps[^1];
        steps[place].place = place;
        steps.RemoveAt(steps.Count - 1);
        Forget();
    }

    /// <summary>Counts moves that its fork has learned since it began to wait.</summary>
    public void AddIdle(float odds) => IdleOdds += odds * perOdds;

    /// <summary>Makes a step that has no fork one without rivals.</summary>
    [MethodImpl(Compile.Inline)]
    public void BeForced()
    {
        LeaveSeries();
        series.Leaving[depth] = 0;
    }

    public void LeaveSeries() => series.Stop(depth);

    /// <summary>For when its fork drops it.</summary>
    public void Forget() => (Fork, Situation) = (null, null);

    /// <summary>Works out its probability of another move from its fork's odds. False if those are not in range for it.</summary>
    [MethodImpl(Compile.Inline)]
    public bool AddUp()
    {
        ref var odds = ref Fork!.FirstOdds;
        ref var rival = ref MemoryMarshal.GetArrayDataReference(rivals);
        var totals = Vector256<float>.Zero;
        for (nuint m = 0, end = lanes; m < end; m += Eights.Size)
        {
            totals += Vector256.LoadUnsafe(ref odds, m) & Vector256.LoadUnsafe(ref rival, m);
        }

        var (own, others) = (Unsafe.Add(ref odds, Lane), Eights.Sum(totals));
        perOdds = 1 / (own + others);
        series.Leaving[depth] = Leaving = others * perOdds;
        return own >= LeastOdds & own + others <= MostOdds;
    }

    /// <summary>Adds to each rival's lane its probability for each unit of odds.</summary>
    [MethodImpl(Compile.Inline)]
    public void AddShares(ref float shares)
    {
        ref var rival = ref MemoryMarshal.GetArrayDataReference(rivals);
        var share = Eights.All(perOdds);
        for (nuint m = 0, end = lanes; m < end; m += Eights.Size)
        {
            (Vector256.LoadUnsafe(ref shares, m) + (share & Vector256.LoadUnsafe(ref rival, m))).StoreUnsafe(ref shares, m);
        }
    }

    /// <summary>Lets its Adapts wait in the series, after <see cref="AddUp"/>.</summary>
    [MethodImpl(Compile.Alone)]
    public void Wait()
    {
        var fork = Fork!;
        ref var odds = ref fork.FirstOdds;
        ref var rival = ref MemoryMarshal.GetArrayDataReference(rivals);
        var (sums, idle, scale) = (new RivalSums(), Vector256<float>.Zero, Eights.All(perOdds));
        var (indices, chosen) = (Vector256<int>.Indices, Vector256.Create(Lane));
        nuint m = 0;
        for (var end = lanes; m < end; m += Eights.Size)
        {
            var (eight, isRival) = (Vector256.LoadUnsafe(ref odds, m), Vector256.LoadUnsafe(ref rival, m));
            sums.Add(Eights.Times(eight, scale) & isRival);
            idle += Vector256.AndNot(eight, isRival | Vector256.Equals(indices, chosen).AsSingle());
            indices += Vector256.Create(Eights.Size);
        }

        for (; m < (uint)fork.Count; m += Eights.Size)
        {
            idle += Vector256.LoadUnsafe(ref odds, m);
        }

        IdleOdds = Eights.Sum(idle) * perOdds;
        series.Start(depth, Unsafe.Add(ref odds, Lane) * perOdds, sums);
        fork.Waiting = this;
    }

    [MethodImpl(Compile.Inline)]
    public void StopWaiting()
    {
        CatchUp();
        Fork!.Waiting = null;
    }

    /// <summary>Gives its fork the Adapts that have waited, and starts the series again.</summary>
    [MethodImpl(Compile.Alone)]
    public void CatchUp()
    {
        var loss = series.LossAt(depth);
        if (loss.IsNothing)
        {
            return;
        }

        ref var odds = ref Fork!.FirstOdds;
        ref var debts = ref Fork.FirstDebt;
        ref var rival = ref MemoryMarshal.GetArrayDataReference(rivals);
        var (sums, scale) = (new RivalSums(), Eights.All(perOdds));
        for (nuint m = 0, end = lanes; m < end; m += Eights.Size)
        {
            var eight = Vector256.LoadUnsafe(ref odds, m);
            var scaled = Eights.Times(eight, scale) & Vector256.LoadUnsafe(ref rival, m);
            var lost = loss.Of(scaled);
            var factor = Eights.Exp(-lost);
            (Vector256.LoadUnsafe(ref debts, m) + lost).StoreUnsafe(ref debts, m);
            (eight * factor).StoreUnsafe(ref odds, m);
            sums.Add(scaled * factor);
        }

        var chosenOdds = series.ChosenOdds(depth);
        Unsafe.Add(ref odds, Lane) = chosenOdds / perOdds;
        if (!series.Start(depth, chosenOdds, sums))
        {
            AddUp();
            Wait();
        }
    }

    /// <summary>What the Adapts that wait take off a lane's exponent.</summary>
    [MethodImpl(Compile.Inline)]
    public float WaitingLoss(int lane)
    {
        if (!IsRival(lane))
        {
            return 0;
        }

        var odds = Eights.Times(Eights.All(Unsafe.Add(ref Fork!.FirstOdds, lane)), Eights.All(perOdds));
        return series.LossAt(depth).Of(odds).ToScalar();
    }

    /// <summary>Writes its rivals' odds by lane, with 0 for the other moves.</summary>
    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<float> WriteRivals(Span<float> values)
    {
        Fork!.Waiting?.CatchUp();
        ref var odds = ref Fork.FirstOdds;
        ref var rival = ref MemoryMarshal.GetArrayDataReference(rivals);
        values = values[..(int)lanes];
        for (nuint m = 0; m < (uint)values.Length; m += Eights.Size)
        {
            (Vector256.LoadUnsafe(ref odds, m) & Vector256.LoadUnsafe(ref rival, m))
                .StoreUnsafe(ref MemoryMarshal.GetReference(values), m);
        }

        return values;
    }
}
