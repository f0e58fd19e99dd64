using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>
/// A policy and the sequence that it is adapted to, with each step's probabilities. Those serve the next playouts as well as the
/// next Adapt.
/// </summary>
/// <remarks>
/// Its forks owe the policy what the rivals of the chosen moves lose. The policy then overstates those rivals, and a playout
/// that draws one has it confirmed.
/// </remarks>
internal sealed class BestLine
{
    /// <summary>Odds that are only multiplied gather rounding errors, so now and then all are worked out afresh.</summary>
    private const int AdaptsBetweenRenewals = 128;

    private readonly SearchProblem problem;
    private readonly SearchOptions options;
    private readonly Policy policy;
    private readonly LineSeries series;
    private readonly Forks forks;

    /// <summary>By depth. Those past the sequence's end are spare.</summary>
    private readonly List<LineStep> steps = [];

    /// <summary>The depths of the steps that must catch up.</summary>
    private readonly List<int> due = [];

    private int[] moves = [], chosenSlots = [];

    /// <summary>Of the state before each move.</summary>
    private ulong?[] keys = [];

    /// <summary>
    /// By a move's low bits: the depth that follows it. Where moves repeat or collide, it is only a worse guess.
    /// </summary>
    private int[] depthsAfter = [0];

    private int adapts;

    public BestLine(SearchProblem problem, SearchOptions options)
    {
        (this.problem, this.options) = (problem, options);
        policy = new(problem.TabledCodes);
        series = new(options);
        forks = new(problem, policy, series, options.Temperature);
    }

    /// <summary>The policy, with nothing owed.</summary>
    public Policy Settled
    {
        [MethodImpl(Compile.Early)]
        get
        {
            forks.PayAll();
            return policy;
        }
    }

    /// <summary>The policy, in which a weight may be too high.</summary>
    public Policy Unsettled => policy;

    public int Length { get; private set; }

    public ReadOnlySpan<int> Moves => moves.AsSpan(0, Length);

    /// <summary>For each step, the probability of another move.</summary>
    public ReadOnlySpan<float> Leaving => series.Leaving;

    public double Score { get; private set; }

    public int MoveAt(int depth) => moves[depth];

    /// <summary>A step's move and its slot, if nothing can be owed on that. Otherwise the slot is −1.</summary>
    [MethodImpl(Compile.Inline)]
    public (int Move, int Slot) ExactChoiceAt(int depth) =>
        depth < Length && series.IsWaiting(depth) ? (moves[depth], chosenSlots[depth]) : (0, -1);

    /// <summary>Whether the problem is in a step's state. It looks only after the sequence's own way there.</summary>
    [MethodImpl(Compile.Inline)]
    public bool IsRejoined(int depth, int lastMove) =>
        depth < Length && moves[depth - 1] == lastMove && problem.Key is { } key && keys[depth] == key;

    [MethodImpl(Compile.Inline)]
    public bool IsInSituationOf(int depth) =>
        depth < Length && steps[depth].Situation is { } own && problem.Situation is { } present && present == own;

    /// <summary>Gives a step's fork all the problem's legal moves. False if it then has no situation any more.</summary>
    [MethodImpl(Compile.Alone)]
    public bool TryLearn(LineStep step, ReadOnlySpan<ulong> legal)
    {
        forks.Learn(step.Fork!, legal);
        return step.Situation is not null;
    }

    /// <summary>Whether a number is below a waiting step's probability, were all its fork's moves legal.</summary>
    [MethodImpl(Compile.Inline)]
    public bool IsBelowLeastChance(int depth, double uniform)
    {
        var staying = 1.0 - series.LeavingAt(depth);
        return uniform * staying * steps[depth].IdleOdds < (staying - uniform) * series.ChosenOdds(depth);
    }

    [MethodImpl(Compile.Inline)]
    public LineStep StepAt(int depth) => steps[depth];

    /// <summary>Takes a copy of a policy, and has no sequence.</summary>
    [MethodImpl(Compile.Early)]
    public void StartFrom(Policy other)
    {
        forks.Clear();
        Resize(0);
        adapts = 0;
        policy.CopyFrom(other);
    }

    /// <summary>The paper's Adapt.</summary>
    [MethodImpl(Compile.Early)]
    public void Adapt(ReadOnlySpan<int> sequence)
    {
        if (!sequence.SequenceEqual(Moves))
        {
            Become(sequence);
        }

        RaiseChosen();
        series.Adapt(due);
        foreach (var depth in CollectionsMarshal.AsSpan(due))
        {
            steps[depth].CatchUp();
        }

        forks.Adapt();
        if (++adapts % AdaptsBetweenRenewals == 0)
        {
            forks.Renew();
        }

        forks.Commit();
    }

    /// <summary>Where a playout that is on the line at a step leaves it, or the line's length. One draw decides.</summary>
    [MethodImpl(Compile.Inline)]
    public int StepToLeave(int from, double uniform)
    {
        var chances = Leaving;
        var staying = 1.0;

        // Four steps at a time, and then one.
        for (; from + 4 <= chances.Length; from += 4)
        {
            var four = Vector128<float>.One - Vector128.Create(chances[from..]);
            four *= Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1));
            var after = staying * (four * Vector128.Shuffle(four, Vector128.Create(1, 0, 3, 2))).ToScalar();
            if (after <= uniform)
            {
                break;
            }

            staying = after;
        }

        while (from < chances.Length && (staying *= 1.0 - chances[from]) > uniform)
        {
            from++;
        }

        return from;
    }

    /// <summary>
    /// Guesses which of its steps a playout's next one is like, from the guess for the last one and the move made.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public int DepthAfter(int depth, int move) =>
        depth + 1 < Length && moves[depth] == move ? depth + 1 : depthsAfter[move & (depthsAfter.Length - 1)];

    /// <inheritdoc cref="Forks.Confirms"/>
    [MethodImpl(Compile.Inline)]
    public bool Confirms(int slot, ref RandomSource random) => forks.Confirms(slot, ref random);

    /// <summary>A weight that is too low could not be confirmed, so gains never wait.</summary>
    [MethodImpl(Compile.Inline)]
    private void RaiseChosen()
    {
        var (weights, rate) = (policy.BySlot, options.Alpha / options.Temperature);
        var chances = Leaving;
        var slots = chosenSlots.AsSpan(0, chances.Length);
        for (var depth = 0; depth < chances.Length; depth++)
        {
            weights[slots[depth]] += rate * chances[depth];
        }
    }

    /// <summary>Keeps the steps that the new sequence has in the same place, from the same state.</summary>
    [MethodImpl(Compile.Alone)]
    private void Become(ReadOnlySpan<int> sequence)
    {
        var (common, before) = (sequence.CommonPrefixLength(Moves), Length);
        for (var depth = sequence.Length; depth < before; depth++)
        {
            forks.Leave(steps[depth]);
        }

        Resize(sequence.Length);
        Replay.FromRoot(problem, sequence[..common]);
        for (var depth = common; depth < sequence.Length; depth++)
        {
            var (move, key) = (sequence[depth], problem.Key);
            if (depth >= before || key is null || keys[depth] != key || moves[depth] != move)
            {
                var step = steps[depth];
                forks.Enter(step, move);
                (keys[depth], moves[depth], chosenSlots[depth]) = (key, move, step.Fork?.Slots[step.Lane] ?? 0);
            }

            if (depth + 1 < sequence.Length)
            {
                depthsAfter[move & (depthsAfter.Length - 1)] = depth + 1;
            }

            problem.Play(move);
        }

        Score = Scores.Of(problem);
        forks.Commit();
    }

    private void Resize(int length)
    {
        Length = length;
        series.Resize(length);
        if (moves.Length < length)
        {
            Array.Resize(ref moves, 2 * length);
            Array.Resize(ref keys, 2 * length);
            Array.Resize(ref chosenSlots, 2 * length);
            depthsAfter = new int[BitOperations.RoundUpToPowerOf2(4 * (uint)length)];
        }

        while (steps.Count < length)
        {
            steps.Add(new(series, steps.Count));
        }
    }
}
