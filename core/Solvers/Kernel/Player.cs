using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>Makes playouts: the paper's Algorithm 1.</summary>
internal sealed unsafe class Player<T, TPart>
    where T : unmanaged, ILanes<T>
    where TPart : unmanaged, IFloats<TPart>
{
    private const int Elsewhere = -1, OnTrail = -2;

    private readonly Layout layout;
    private readonly MoveSampler<T, TPart> sampler;
    private readonly Trail trail;
    private readonly float* leaving;
    private readonly SolverSettings prices;

    /// <summary>The sum of all customers' least costs, less what rounding could add to a bound built on it.</summary>
    private readonly double leastDistance;

    /// <summary>The least that a customer adds by needing another vehicle, or else staying unserved.</summary>
    private readonly double missCost;

    private Walk walk;
    private Move* moves;

    /// <summary>
    /// Uniform whatever has happened: a step that it passes stretches it back, and one that it fails replaces it.
    /// </summary>
    private float unusedDraw;

    public Player(Arena arena, Layout layout, Exponents exponents, Guide<T, TPart> guide, SolverSettings prices, int seed)
    {
        (this.layout, this.prices, trail, sampler) =
            (layout, prices, guide.Trail, new(arena, layout, exponents, guide.Rows, seed));
        leaving = guide.Leaving;
        unusedDraw = FreshDraw();
        missCost = prices.VehicleCost;
        foreach (var place in new ReadOnlySpan<Place>(layout.Places, layout.Customers))
        {
            leastDistance += place.LeastCost * (1 - 1e-10);
            missCost = Math.Min(missCost, prices.UnvisitedCost - place.LeastCost);
        }
    }

    /// <summary>Whether the last playout was the guide's sequence.</summary>
    public bool FollowedGuide { get; private set; }

    /// <summary>Returns the playout's score, or infinity as soon as it cannot equal <paramref name="best"/>.</summary>
    /// <param name="policy">The policy to play by.</param>
    /// <param name="guided">Whether the guide's odds are those of this policy.</param>
    /// <param name="best">The score to equal.</param>
    /// <param name="result">Takes the moves.</param>
    [MethodImpl(Jit.Hot)]
    public double Play(float* policy, bool guided, double best, Sequence result)
    {
        var allowance = best * (1 + 1e-10) - leastDistance - prices.VehicleCost;
        walk = new() { Position = layout.Start, Slack = allowance, Furthest = guided ? -1 : float.PositiveInfinity };
        moves = result.Moves;
        if (!(FollowedGuide = guided))
        {
            sampler.Unserved.Seek(trail, 0);
        }

        while (walk.Vehicles < layout.Fleet)
        {
            var draw = 0f;
            var next = MayFollow() ? FollowUsualMoves(policy, out draw) : Elsewhere;
            if (walk.Slack < 0 && walk.Position.At != layout.Depot)
            {
                return double.PositiveInfinity;
            }

            if (next >= 0)
            {
                next = sampler.DrawUndecided(policy, walk.Position, next, draw);
            }
            else if (next == Elsewhere)
            {
                next = DrawMove(policy);
            }
            else if (FollowTrail(allowance))
            {
                break;
            }
            else
            {
                next = LeaveTrail(policy);
            }

            if (next == MoveSampler<T, TPart>.None)
            {
                if (walk.Position.At == layout.Depot)
                {
                    break;
                }

                GoHome();
                continue;
            }

            var startsRoute = walk.Position.At == layout.Depot && trail.StartsRoute[next];
            MoveTo(next);
            if (startsRoute && guided)
            {
                FollowRoute(policy);
            }

            if (walk.Slack < missCost && sampler.Unserved.AnyMissed(layout.Clock(walk.Position)))
            {
                return double.PositiveInfinity;
            }
        }

        result.Count = walk.Step;
        return prices.Score(layout.Customers - walk.Step, walk.Vehicles, walk.Distance);
    }

    /// <summary>Follows one of the trail's routes, driven out of its turn, for as long as the draws pick its moves.</summary>
    [MethodImpl(Jit.Hot)]
    private void FollowRoute(float* policy)
    {
        while (walk.Furthest >= walk.Step)
        {
            var draw = SkipSafeMoves();
            var usual = trail.Successors + walk.Position.At;
            if (usual->To < 0 || !sampler.Unserved.Contains(usual->To))
            {
                return;
            }

            if (usual->LeastStay == 0)
            {
                usual->LeastStay = sampler.LeastStay(policy, walk.Position, trail);
                continue;
            }

            var next = sampler.DrawAfterLeastStay(policy, walk.Position, usual->To, draw);
            unusedDraw = FreshDraw();
            MoveTo(next);
            if (next != usual->To)
            {
                return;
            }
        }
    }

    /// <summary>Makes the moves that <see cref="Successor.LeastStay"/> alone decides. Returns what is left of the draw.</summary>
    [MethodImpl(Jit.Inline)]
    private float SkipSafeMoves()
    {
        var (now, draw, staying, unserved) = (walk, unusedDraw, 1f, sampler.Unserved);
        for (var usual = trail.Successors + now.Position.At;
             usual->To >= 0 && unserved.Contains(usual->To) && staying * usual->LeastStay > draw;
             usual = trail.Successors + now.Position.At)
        {
            staying *= usual->LeastStay;
            now.MoveTo(usual->To, usual->Arc, layout.Places + usual->To, moves, trail.Turn);
            unserved.Remove(now.Position.At);
        }

        walk = now;
        return unusedDraw = draw / staying;
    }

    [MethodImpl(Jit.Inline)]
    private void MoveTo(int next)
    {
        walk.MoveTo(next, layout.Arc(walk.Position.At, next), layout.Places + next, moves, trail.Turn);
        sampler.Unserved.Remove(next);
    }

    /// <summary>Spares the call where <see cref="FollowUsualMoves"/> would return <see cref="Elsewhere"/> at once.</summary>
    [MethodImpl(Jit.Inline)]
    private bool MayFollow()
    {
        var usual = trail.Successors[(uint)walk.Position.At].To;
        return (usual >= 0 && sampler.Unserved.Contains(usual)) || walk.Furthest < walk.Step;
    }

    /// <summary>
    /// Goes on for as long as each draw picks the move that the trail makes from the same customer. That is a branch which the
    /// processor can predict, so it starts on the next step while this one's odds are still under way. Returns the usual move
    /// if its draw is undecided, else <see cref="Elsewhere"/> or <see cref="OnTrail"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private int FollowUsualMoves(float* policy, out float undecided)
    {
        var (now, draw, sampling) = (walk, unusedDraw, sampler);
        int outcome;
        while (true)
        {
            if (now.Furthest < now.Step && IsOnTrail(now.Step, now.Position, now.Vehicles))
            {
                outcome = OnTrail;
                break;
            }

            var usual = trail.Successors[(uint)now.Position.At];
            var place = layout.Places + usual.To;
            outcome = Elsewhere;
            if (usual.To < 0 || !sampling.Unserved.Contains(usual.To) || now.Slack < 0
                || !place->Admits(now.Position, usual.Arc, layout.Capacity))
            {
                break;
            }

            if (!sampling.SurelyPicks(policy, now.Position, usual.To, ref draw))
            {
                (walk, undecided, unusedDraw) = (now, draw, FreshDraw());
                return usual.To;
            }

            now.MoveTo(usual.To, usual.Arc, place, moves, trail.Turn);
            sampling.Unserved.Remove(usual.To);
        }

        (walk, undecided, unusedDraw) = (now, 0, draw);
        return outcome;
    }

    /// <summary>Never 0, which would pass every test and stretch to 0 again, for ever.</summary>
    [MethodImpl(Jit.Inline)]
    private float FreshDraw() => float.MaxNative(sampler.Random.NextSingle(), 1f / (1 << 25));

    [MethodImpl(Jit.Hot)]
    private int DrawMove(float* policy) => sampler.DrawWithoutUsual(policy, walk.Position);

    [MethodImpl(Jit.Inline)]
    private void GoHome()
    {
        var home = layout.Places[walk.Position.At].Home;
        (walk.Position, walk.Distance, walk.Slack) = (layout.Start, walk.Distance + home, walk.Slack - home - prices.VehicleCost);
        walk.Vehicles++;
        sampler.Unserved.SkipEmptyBlocks();
    }

    [MethodImpl(Jit.Inline)]
    private bool IsOnTrail(int step, Position position, int vehicles)
    {
        var waypoint = trail.Waypoints + step;
        return waypoint->Position.Is(position) & (waypoint->Vehicles == vehicles);
    }

    /// <summary>
    /// Follows the trail to the step at which the playout leaves it, which one draw decides. True if that is the end.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool FollowTrail(double allowance)
    {
        var (draw, staying, step, steps) = (sampler.Random.NextDouble(), 1.0, walk.Step, trail.Steps);
        Move* source = trail.Moves, target = moves;
        var slots = trail.Slots;
        for (; step < steps && (staying *= 1.0 - leaving[slots[step]]) > draw; step++)
        {
            ((long*)target)[step] = ((long*)source)[step];
        }

        var waypoint = trail.Waypoints + step;
        walk.Distance = DriveTrail(walk.Step, step, walk.Distance);
        (walk.Position, walk.Step, walk.Vehicles, walk.Furthest) = (waypoint->Position, step, waypoint->Vehicles, step - 1);
        walk.Slack = allowance - walk.Vehicles * prices.VehicleCost - walk.Distance + waypoint->Settled;
        return step == steps;
    }

    [MethodImpl(Jit.Hot)]
    private int LeaveTrail(float* policy)
    {
        FollowedGuide = false;
        var usual = trail.Moves[walk.Step].To;
        sampler.Unserved.Seek(trail, walk.Step);
        sampler.Unserved.Remove(usual);
        var next = DrawMove(policy);
        sampler.Unserved.Restore(usual);

        // Where there is no other move, rounding may still have left a trace of probability.
        return next == MoveSampler<T, TPart>.None ? usual : next;
    }

    /// <summary>Adds the arcs one by one, so that a sequence's score never depends on how it was found.</summary>
    [MethodImpl(Jit.Inline)]
    private double DriveTrail(int first, int end, double distance)
    {
        if (distance == trail.Waypoints[first].Distance)
        {
            return trail.Waypoints[end].Distance;
        }

        for (Waypoint* waypoint = trail.Waypoints + first, last = trail.Waypoints + end; waypoint < last; waypoint++)
        {
            distance = distance + waypoint->Arc + waypoint->Home;
        }

        return distance;
    }
}
