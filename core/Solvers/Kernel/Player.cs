using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>Makes playouts: the paper's Algorithm 1.</summary>
internal sealed unsafe class Player<T, TPart, TMode>
    where T : unmanaged, ILanes<T>
    where TPart : unmanaged, IFloats<TPart>
    where TMode : struct, IAdaptMode
{
    private const int Elsewhere = -1, OnPath = -2;

    private readonly Layout layout;
    private readonly MoveSampler<T, TPart, TMode> sampler;
    private readonly BestPath path;
    private readonly float* leaving;
    private readonly SolverSettings prices;

    /// <summary>The sum of all customers' least costs, less what rounding could add to a bound built on it.</summary>
    private readonly double leastDistance;

    /// <summary>The least that a customer adds by needing another vehicle, or else staying unserved.</summary>
    private readonly double missCost;

    private PartialPlayout playout;
    private Move* moves;

    /// <summary>
    /// Uniform whatever has happened: a step that it passes stretches it back, and one that it fails replaces it.
    /// </summary>
    private float unusedDraw;

    public Player(Layout layout, MoveSampler<T, TPart, TMode> sampler, BestPath path, SolverSettings prices)
    {
        this.layout = layout;
        this.sampler = sampler;
        this.path = path;
        this.prices = prices;
        leaving = path.Leaving;
        unusedDraw = FreshDraw();
        missCost = prices.VehicleCost;
        foreach (var place in new ReadOnlySpan<Place>(layout.Places, layout.Customers))
        {
            leastDistance += place.LeastCost * (1 - 1e-10);
            missCost = Math.Min(missCost, prices.UnvisitedCost - place.LeastCost);
        }
    }

    /// <summary>Whether the last playout was the best path's sequence.</summary>
    public bool FollowedPath { get; private set; }

    /// <summary>Returns the playout's score, or infinity as soon as it cannot equal <paramref name="best"/>.</summary>
    /// <param name="policy">The policy to play by.</param>
    /// <param name="weighed">Whether the best path's probabilities are those of this policy.</param>
    /// <param name="best">The score to equal.</param>
    /// <param name="result">Takes the moves.</param>
    [MethodImpl(Jit.Hot)]
    public double Play(float* policy, bool weighed, double best, LaneSequence result)
    {
        var allowance = best * (1 + 1e-10) - leastDistance - prices.VehicleCost;
        playout = new() { Position = layout.Start, Headroom = allowance, Furthest = weighed ? -1 : float.PositiveInfinity };
        moves = result.Moves;
        FollowedPath = weighed;
        if (!weighed)
        {
            sampler.Unserved.Seek(path, 0);
        }

        while (playout.Vehicles < layout.Fleet)
        {
            var draw = 0f;
            var next = MayFollow() ? FollowUsualMoves(Table(policy), out draw) : Elsewhere;
            if (playout.Headroom < 0 && playout.Position.At != layout.Depot)
            {
                return double.PositiveInfinity;
            }

            if (next >= 0)
            {
                next = sampler.DrawUndecided(Table(policy), playout.Position, next, draw);
            }
            else if (next == Elsewhere)
            {
                next = DrawMove(policy);
            }
            else if (FollowPath(allowance))
            {
                break;
            }
            else
            {
                next = LeavePath(policy);
            }

            if (next == MoveSampler<T, TPart, TMode>.None)
            {
                if (playout.Position.At == layout.Depot)
                {
                    break;
                }

                GoHome();
                continue;
            }

            var startsRoute = playout.Position.At == layout.Depot && path.StartsRoute[next];
            MoveTo(next);
            if (!TMode.IsEager && startsRoute && weighed)
            {
                FollowRoute(policy);
            }

            if (playout.Headroom < missCost && sampler.Unserved.AnyMissed(layout.Clock(playout.Position)))
            {
                return double.PositiveInfinity;
            }
        }

        result.Count = playout.Step;
        return prices.Score(layout.Customers - playout.Step, playout.Vehicles, playout.Distance);
    }

    /// <summary>Follows one of the path's routes, driven out of its turn, for as long as the draws pick its moves.</summary>
    [MethodImpl(Jit.Hot)]
    private void FollowRoute(float* policy)
    {
        while (playout.Furthest >= playout.Step)
        {
            var draw = SkipSafeMoves();
            var usual = path.Successors + playout.Position.At;
            if (usual->To < 0 || !sampler.Unserved.Contains(usual->To))
            {
                return;
            }

            if (usual->LeastStay == 0)
            {
                usual->LeastStay = sampler.LeastStay(policy, playout.Position, path);
                continue;
            }

            var next = sampler.DrawAfterLeastStay(policy, playout.Position, usual->To, draw);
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
        var now = playout;
        var draw = unusedDraw;
        var staying = 1f;
        var unserved = sampler.Unserved;
        for (var usual = path.Successors + now.Position.At;
             usual->To >= 0 && unserved.Contains(usual->To) && staying * usual->LeastStay > draw;
             usual = path.Successors + now.Position.At)
        {
            staying *= usual->LeastStay;
            now.MoveTo(usual->To, usual->Arc, layout.Places + usual->To, moves, path.Turn);
            unserved.Remove(now.Position.At);
        }

        playout = now;
        return unusedDraw = draw / staying;
    }

    [MethodImpl(Jit.Inline)]
    private void MoveTo(int next)
    {
        playout.MoveTo(next, layout.Arc(playout.Position.At, next), layout.Places + next, moves, path.Turn);
        sampler.Unserved.Remove(next);
    }

    /// <summary>Spares the call where <see cref="FollowUsualMoves"/> would return <see cref="Elsewhere"/> at once.</summary>
    [MethodImpl(Jit.Inline)]
    private bool MayFollow()
    {
        var usual = path.Successors[(uint)playout.Position.At].To;
        return (usual >= 0 && sampler.Unserved.Contains(usual)) || playout.Furthest < playout.Step;
    }

    /// <summary>
    /// Goes on for as long as each draw picks the move that the path makes from the same customer. That is a branch which the
    /// processor can predict, so it starts on the next step while this one's odds are still under way. Returns the usual move
    /// if its draw is undecided, else <see cref="Elsewhere"/> or <see cref="OnPath"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private int FollowUsualMoves(float* policy, out float undecided)
    {
        var now = playout;
        var draw = unusedDraw;
        var sampling = sampler;
        int outcome;
        while (true)
        {
            if (now.Furthest < now.Step && IsOnPath(now.Step, now.Position, now.Vehicles))
            {
                outcome = OnPath;
                break;
            }

            var usual = path.Successors[(uint)now.Position.At];
            var place = layout.Places + usual.To;
            outcome = Elsewhere;
            if (usual.To < 0 || !sampling.Unserved.Contains(usual.To) || now.Headroom < 0
                || !place->Admits(now.Position, usual.Arc.Time, layout.Capacity))
            {
                break;
            }

            sampling.Prefetch(policy, usual.To);
            if (!sampling.SurelyPicks(policy, now.Position, usual.To, ref draw))
            {
                playout = now;
                undecided = draw;
                unusedDraw = FreshDraw();
                return usual.To;
            }

            now.MoveTo(usual.To, usual.Arc, place, moves, path.Turn);
            sampling.Unserved.Remove(usual.To);
        }

        playout = now;
        undecided = 0;
        unusedDraw = draw;
        return outcome;
    }

    /// <summary>The policy's table for the vehicle that is on its way.</summary>
    [MethodImpl(Jit.Inline)]
    private float* Table(float* policy) => TMode.IsEager ? layout.TableOf(policy, playout.Vehicles) : policy;

    /// <summary>Never 0, which would pass every test and stretch to 0 again, for ever.</summary>
    [MethodImpl(Jit.Inline)]
    private float FreshDraw() => float.MaxNative(sampler.Random.NextSingle(), 1f / (1 << 25));

    [MethodImpl(Jit.Hot)]
    private int DrawMove(float* policy) => sampler.DrawWithoutUsual(Table(policy), playout.Position);

    [MethodImpl(Jit.Inline)]
    private void GoHome()
    {
        var home = layout.Places[playout.Position.At].Home;
        playout.Position = layout.Start;
        playout.Distance += home;
        playout.Headroom = playout.Headroom - home - prices.VehicleCost;
        playout.Vehicles++;
        sampler.Unserved.SkipEmptyBlocks();
    }

    [MethodImpl(Jit.Inline)]
    private bool IsOnPath(int step, Position position, int vehicles)
    {
        var waypoint = path.Waypoints + step;
        return waypoint->Position.Is(position) & (waypoint->Vehicles == vehicles);
    }

    /// <summary>
    /// Follows the path to the step at which the playout leaves it, which one draw decides. True if that is the end.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool FollowPath(double allowance)
    {
        var draw = sampler.Random.NextDouble();
        var staying = 1.0;
        var step = playout.Step;
        var steps = path.Steps;
        Move* source = path.Moves, target = moves;
        var slots = path.Slots;
        for (; step < steps && (staying *= 1.0 - leaving[slots[step]]) > draw; step++)
        {
            ((long*)target)[step] = ((long*)source)[step];
        }

        var waypoint = path.Waypoints + step;
        playout.Distance = DrivePath(playout.Step, step, playout.Distance);
        playout.Position = waypoint->Position;
        playout.Step = step;
        playout.Vehicles = waypoint->Vehicles;
        playout.Furthest = step - 1;
        playout.Headroom = allowance - playout.Vehicles * prices.VehicleCost - playout.Distance + waypoint->LeastCosts;
        return step == steps;
    }

    [MethodImpl(Jit.Hot)]
    private int LeavePath(float* policy)
    {
        FollowedPath = false;
        var usual = path.Moves[playout.Step].To;
        sampler.Unserved.Seek(path, playout.Step);
        sampler.Unserved.Remove(usual);
        var next = DrawMove(policy);
        sampler.Unserved.Restore(usual);

        // Where there is no other move, rounding may still have left a trace of probability.
        return next == MoveSampler<T, TPart, TMode>.None ? usual : next;
    }

    /// <summary>Adds the arcs one by one, so that a sequence's score never depends on how it was found.</summary>
    [MethodImpl(Jit.Inline)]
    private double DrivePath(int first, int end, double distance)
    {
        if (distance == path.Waypoints[first].Distance)
        {
            return path.Waypoints[end].Distance;
        }

        for (Waypoint* waypoint = path.Waypoints + first, last = path.Waypoints + end; waypoint < last; waypoint++)
        {
            distance = distance + waypoint->Arc + waypoint->Home;
        }

        return distance;
    }
}
