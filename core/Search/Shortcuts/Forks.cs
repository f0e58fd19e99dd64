using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>
/// Keeps the forks of a <see cref="BestLine"/> in step with its sequence and its policy. Changes are gathered, and hold after
/// <see cref="Commit"/>.
/// </summary>
/// <remarks>
/// A fork with a single step lets its Adapts wait, if the series can hold it. Any other is eager. One whose code occurs twice, or
/// whose odds are out of range, is also volatile: after each Adapt it pays, and is weighed again.
/// </remarks>
internal sealed class Forks
{
    private readonly SearchProblem problem;
    private readonly Policy policy;
    private readonly LineSeries series;
    private readonly Exponents exponents;
    private readonly ForkPool pool;
    private readonly SlotUses uses;
    private readonly EagerForks eager;
    private readonly List<Fork> changed = [], unweighed = [], outOfRange = [];
    private readonly List<int> newMoves = [];

    public Forks(SearchProblem problem, Policy policy, LineSeries series, double temperature)
    {
        (this.problem, this.policy, this.series) = (problem, policy, series);
        exponents = new(temperature);
        pool = new(series, temperature);
        uses = new(pool);
        eager = new(series.Rate);
    }

    /// <summary>
    /// For a policy that is about to be replaced: takes away all steps, and forgives what is owed. The next sequence often has
    /// the same situations, so the forks stay open for it if their slots will still be theirs alone.
    /// </summary>
    [MethodImpl(Compile.Early)]
    public void Clear()
    {
        foreach (var fork in pool.All)
        {
            if (fork.Steps.Count > 0)
            {
                fork.Forgive();
                Change(fork);
            }
        }

        if (uses.AnyShared || policy.HasHashedCodes)
        {
            Commit();
            uses.ReleaseShared();
        }
    }

    /// <summary>Makes a step the one that makes a move in the problem's state.</summary>
    [MethodImpl(Compile.Alone)]
    public void Enter(LineStep step, int move)
    {
        Leave(step);
        var situation = problem.Situation;
        if (pool.Find(situation) is { } known)
        {
            var legal = problem.LegalSet();
            known.NeedsWeighing |= AddLacking(known, legal);
            step.Join(known, move, legal);
            Change(known);
            return;
        }

        var moves = problem.LegalMoves();
        if (moves.Length < 2)
        {
            _ = Replay.IndexOf(move, moves);
            step.BeForced();
            return;
        }

        var set = situation is null ? [] : problem.LegalSet();
        var fork = pool.Open(situation, set);
        fork.Add(problem, moves, policy);
        if (situation is not null)
        {
            new MoveSet(set).CheckIs(ref fork.FirstMove, fork.Count);
        }

        step.Join(fork, move, legal: []);
        Change(fork);
    }

    [MethodImpl(Compile.Inline)]
    public void Leave(LineStep step)
    {
        if (step.Fork is { } fork)
        {
            step.Leave();
            Change(fork);
        }
    }

    /// <summary>Gives a fork those of the problem's legal moves that it lacks. This needs no <see cref="Commit"/>.</summary>
    [MethodImpl(Compile.Alone)]
    public void Learn(Fork fork, ReadOnlySpan<ulong> legal)
    {
        var first = fork.Count;
        AddLacking(fork, legal);
        uses.Claim(fork, policy.BySlot.Length, unweighed);
        if (unweighed.Count > 0 || !fork.TryWeighIdle(first, policy.BySlot))
        {
            unweighed.Add(fork);
            Commit();
        }
    }

    /// <summary>Whether a move stands that was drawn by the policy's weight in a slot. If not, that is made exact.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Confirms(int slot, ref RandomSource random)
    {
        if (uses.UserOf(slot) is not ({ Owes: true } fork, var lane) || fork.Confirms(lane, random.NextSingle()))
        {
            return true;
        }

        fork.Pay(policy.BySlot);
        return false;
    }

    [MethodImpl(Compile.Early)]
    public void PayAll()
    {
        foreach (var fork in pool.All)
        {
            if (fork.Steps.Count > 0)
            {
                fork.Pay(policy.BySlot);
            }
        }
    }

    /// <summary>Adapt for the eager ones, after the series has had its own.</summary>
    public void Adapt() => eager.Adapt(unweighed);

    /// <summary>Has all odds worked out afresh.</summary>
    public void Renew()
    {
        foreach (var fork in pool.All)
        {
            if (fork.Steps.Count > 0)
            {
                unweighed.Add(fork);
            }
        }
    }

    /// <summary>Closes the forks that have lost their steps, and gives all steps their probabilities.</summary>
    [MethodImpl(Compile.Alone)]
    public void Commit()
    {
        while (changed.Count + unweighed.Count > 0)
        {
            CloseAndClaim();

            // All pay before any is weighed, since they may share slots.
            foreach (var fork in CollectionsMarshal.AsSpan(unweighed))
            {
                fork.NeedsWeighing = true;
                fork.Pay(policy.BySlot);
                Change(fork);
            }

            foreach (var fork in CollectionsMarshal.AsSpan(changed))
            {
                fork.IsListedAsChanged = false;
                if (fork.Steps.Count > 0)
                {
                    Refresh(fork);
                }
            }

            unweighed.Clear();
            changed.Clear();
            foreach (var fork in CollectionsMarshal.AsSpan(outOfRange))
            {
                Split(fork);
            }

            outOfRange.Clear();
        }
    }

    [MethodImpl(Compile.Inline)]
    private void CloseAndClaim()
    {
        foreach (var fork in CollectionsMarshal.AsSpan(changed))
        {
            if (fork.Steps.Count == 0)
            {
                fork.Pay(policy.BySlot);
                uses.Release(fork);
                pool.Close(fork);
            }
        }

        foreach (var fork in CollectionsMarshal.AsSpan(changed))
        {
            if (fork.Steps.Count > 0 && fork.Claimed < fork.Count)
            {
                uses.Claim(fork, policy.BySlot.Length, unweighed);
            }
        }
    }

    /// <summary>Gives a fork's steps their probabilities, and decides how they are adapted from now on.</summary>
    [MethodImpl(Compile.Alone)]
    private void Refresh(Fork fork)
    {
        fork.Waiting?.StopWaiting();
        var isInRange = !fork.NeedsWeighing && fork.AddUp();
        if (!isInRange)
        {
            fork.Pay(policy.BySlot);
            fork.Weigh(policy.BySlot, exponents);
            isInRange = fork.AddUp();
        }

        if (!isInRange && fork.Situation is not null)
        {
            outOfRange.Add(fork);
            return;
        }

        fork.IsVolatile = fork.IsShared || !isInRange;
        if (!fork.IsVolatile && fork.Steps is [{ CanWait: true } only])
        {
            // The chosen move may have been a rival before. A waiting step's must be exact in the policy.
            fork.Pay(only.Lane, policy.BySlot);
            only.Wait();
            return;
        }

        foreach (var step in CollectionsMarshal.AsSpan(fork.Steps))
        {
            step.LeaveSeries();
        }

        eager.Add(fork);
    }

    /// <summary>Gives each step a fork of its own moves, where one range of odds does not suit them all.</summary>
    private void Split(Fork fork)
    {
        while (fork.Steps is [.., var step])
        {
            var own = pool.Open(situation: null, known: []);
            for (var lane = 0; lane < fork.Count; lane++)
            {
                if (lane == step.Lane || step.IsRival(lane))
                {
                    own.Add(fork, lane);
                }
            }

            Leave(step);
            step.Join(own, fork.Moves[step.Lane], legal: []);
            Change(own);
        }
    }

    /// <summary>Adds the legal moves that a fork lacks, and says whether there were any.</summary>
    [MethodImpl(Compile.Inline)]
    private bool AddLacking(Fork fork, ReadOnlySpan<ulong> legal)
    {
        if (MoveSet.IsWithin(legal, fork.Known))
        {
            return false;
        }

        MoveSet.Join(legal, fork.Known, newMoves);
        fork.Add(problem, CollectionsMarshal.AsSpan(newMoves), policy);
        return true;
    }

    [MethodImpl(Compile.Inline)]
    private void Change(Fork fork)
    {
        if (!fork.IsListedAsChanged)
        {
            fork.IsListedAsChanged = true;
            changed.Add(fork);
        }
    }
}
