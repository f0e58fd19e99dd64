using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>
/// Adapts all the steps of a <see cref="BestLine"/>, eight at a time, without touching their rivals. What a rival loses depends
/// only on its odds, so one power series describes a whole step. The step catches up before that series gets coarse.
/// </summary>
internal sealed class LineSeries(SearchOptions options)
{
    /// <summary>While no rival's exponent has lost more, the sum of their odds is within about one part in 10,000.</summary>
    private const float MostLoss = 0.07f;

    /// <summary>These limits keep a series' terms inside a float's range.</summary>
    private const float MostRate = 1000, LeastTotal = 0.1f, LeastChosen = 1e-20f;

    /// <summary>What Adapt adds to an exponent for each unit of probability.</summary>
    private readonly float rate = (float)(options.Alpha / options.Temperature / options.Temperature);

    private Block[] blocks = [];
    private float[] leaving = [];
    private int length;

    /// <summary>For each step, the probability of another move.</summary>
    public Span<float> Leaving => leaving.AsSpan(0, length);

    public float Rate => rate;

    /// <summary>How many Adapts there have been.</summary>
    public long Adapts { get; private set; }

    public void Resize(int steps)
    {
        length = steps;
        if (leaving.Length < steps)
        {
            Array.Resize(ref leaving, Eights.Padded(2 * steps));
            Array.Resize(ref blocks, leaving.Length / Eights.Size);
        }

        for (var depth = steps; depth < Eights.Padded(steps); depth++)
        {
            Stop(depth);
        }
    }

    /// <summary>Whether it can hold a step with these probabilities of its chosen move and of another.</summary>
    public bool CanHold(float chosen, float others) =>
        rate <= MostRate && chosen >= LeastChosen && rate * others <= LineStep.MostChange;

    /// <summary>Starts a step's series from its true odds. False if they have become too small, and must be scaled up.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Start(int depth, float chosenOdds, in RivalSums rivals)
    {
        ref var block = ref blocks[depth >> 3];
        var sum = Eights.Sum(rivals.Odds);
        var perOdds = 1 / (chosenOdds + sum);
        Lane(ref block.Pace, depth) = rate * perOdds;
        Lane(ref block.Rate, depth) = rate;
        Lane(ref block.Chosen, depth) = chosenOdds;
        Lane(ref block.Sum, depth) = sum;
        var squares = Lane(ref block.Squares, depth) = Eights.Sum(rivals.Squares);
        var cubes = Lane(ref block.Cubes, depth) = Eights.Sum(rivals.Cubes);
        Lane(ref block.Typical, depth) = cubes / squares;
        Lane(ref block.First, depth) = Lane(ref block.Second, depth) = Lane(ref block.Third, depth) = 0;
        leaving[depth] = sum * perOdds;
        return chosenOdds + sum >= LeastTotal;
    }

    /// <summary>Makes Adapt leave a step alone, and give it no probability of another move from then on.</summary>
    [MethodImpl(Compile.Early)]
    public void Stop(int depth)
    {
        ref var block = ref blocks[depth >> 3];
        Lane(ref block.Pace, depth) = Lane(ref block.Rate, depth) = 0;
        Lane(ref block.Sum, depth) = Lane(ref block.Squares, depth) = Lane(ref block.Cubes, depth) = 0;
        Lane(ref block.First, depth) = Lane(ref block.Second, depth) = Lane(ref block.Third, depth) = 0;
        Lane(ref block.Chosen, depth) = 1;
    }

    public float LeavingAt(int depth) => leaving[depth];

    [MethodImpl(Compile.Inline)]
    public bool IsWaiting(int depth) => Lane(ref blocks[depth >> 3].Rate, depth) > 0;

    [MethodImpl(Compile.Inline)]
    public float ChosenOdds(int depth) => Lane(ref blocks[depth >> 3].Chosen, depth);

    [MethodImpl(Compile.Inline)]
    public RivalLoss LossAt(int depth)
    {
        ref var block = ref blocks[depth >> 3];
        return new(Lane(ref block.First, depth), Lane(ref block.Second, depth), Lane(ref block.Third, depth));
    }

    /// <summary>Adapts once, and lists the steps that are due. Their probabilities are wrong until they start again.</summary>
    [MethodImpl(Compile.Early)]
    public void Adapt(List<int> due)
    {
        Adapts++;
        due.Clear();
        var dueBits = 0UL;
        for (var first = 0; first < length; first += Eights.Size)
        {
            dueBits |= (ulong)Adapt(ref blocks[first >> 3], ref leaving[first]) << first;
            if ((first + Eights.Size) % 64 == 0 || first + Eights.Size >= length)
            {
                for (; dueBits != 0; dueBits &= dueBits - 1)
                {
                    due.Add((first & -64) + BitOperations.TrailingZeroCount(dueBits));
                }
            }
        }
    }

    /// <summary>Each rival loses the pace times its odds, which are its first odds times exp(−loss).</summary>
    [MethodImpl(Compile.Inline)]
    private static uint Adapt(ref Block block, ref float leaving)
    {
        var (pace, first, half) = (block.Pace, block.First, Eights.All(0.5f));
        var third = block.Third += pace * (block.Second + half * first * first);
        var second = block.Second += pace * first;
        first = block.First += pace;

        var chosen = block.Chosen *= Eights.Exp(block.Rate * Vector256.LoadUnsafe(ref leaving));

        // The sum of odds × exp(−loss) over the rivals, by powers of the odds.
        var ofCubes = second + half * first * first;
        var ofFourths = third + first * (second + Eights.All(1f / 6) * first * first);
        var rivals = block.Sum - first * block.Squares + (ofCubes - ofFourths * block.Typical) * block.Cubes;
        var perOdds = Eights.All(1) / (chosen + rivals);
        block.Pace = block.Rate * perOdds;
        (rivals * perOdds).StoreUnsafe(ref leaving);
        return Vector256.GreaterThan(first * first * block.Squares, Eights.All(MostLoss * MostLoss)).ExtractMostSignificantBits();
    }

    [MethodImpl(Compile.Inline)]
    private static ref float Lane(ref Vector256<float> eight, int depth) =>
        ref Unsafe.Add(ref Unsafe.As<Vector256<float>, float>(ref eight), depth & 7);

    /// <summary>Eight steps.</summary>
    private struct Block
    {
        /// <summary>What Adapt adds to an exponent: for each unit of probability, and for each unit of odds.</summary>
        public Vector256<float> Rate, Pace;

        /// <summary>The chosen move's present odds.</summary>
        public Vector256<float> Chosen;

        /// <summary>Of the rivals' odds at the start.</summary>
        public Vector256<float> Sum, Squares, Cubes;

        /// <summary>Cubes over squares, which stands in for fourth powers over cubes.</summary>
        public Vector256<float> Typical;

        /// <summary>The terms of the <see cref="RivalLoss"/>.</summary>
        public Vector256<float> First, Second, Third;
    }
}
