using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GnrpaCluster.Solvers;

/// <summary>
/// Adapt with a learned bias or a table for each vehicle. A new bias changes the odds of every move, so nothing can wait: each
/// Adapt goes once through each step's row. A policy holds the weights alone, and after them the three of its bias.
/// </summary>
internal sealed unsafe class EagerAdapter(
    Arena arena, Layout layout, Exponents exponents, BestPath path, LiveBias bias, PolicyRules rules, double rate) : IAdapter
{
    private readonly StepOdds odds = new(arena, layout, exponents, path, bias);

    /// <summary>For each customer and the depot, whether the best sequence has changed where it leaves them.</summary>
    private readonly bool* stale = arena.Zeroed<bool>(layout.Customers + 1);

    private readonly float rate = (float)(rate * PowersOfTwo.Log2E);

    public void FillFirst(float* policy)
    {
        NativeMemory.Clear(policy, (nuint)(layout.PolicySize * sizeof(float)));
        WeightsOf(policy) = rules.Bias;
    }

    public void SwitchTo(float* policy)
    {
        new Span<bool>(stale, layout.Customers).Fill(true);
        bias.Use(WeightsOf(policy));
    }

    [MethodImpl(Jit.Hot)]
    public void Aim(float* policy, Sequence best)
    {
        path.Follow(best, stale);
        for (var step = 0; step < path.Steps; step++)
        {
            var table = layout.TableOf(policy, path.Waypoints[step].Vehicles);
            var from = path.Moves[step].From;
            if (stale[from] || from == layout.Depot || odds[step].Table != table)
            {
                odds.Start(step, table);
            }
        }

        new Span<bool>(stale, layout.Customers).Clear();
    }

    [MethodImpl(Jit.Hot)]
    public void Adapt(float* policy)
    {
        RaiseChosenMoves(policy);

        // The steps from the depot share a row, so all their losses come before any of them is weighed again.
        foreach (var step in path.RouteStarts)
        {
            odds.LowerOthers(step, rate);
        }

        for (var step = 0; step < path.Steps; step++)
        {
            odds.Weigh(step, path.Moves[step].From == layout.Depot ? 0 : rate);
        }
    }

    [MethodImpl(Jit.Hot)]
    public void AdaptOnce(float* policy, Sequence best)
    {
        SwitchTo(policy);
        Aim(policy, best);
        RaiseChosenMoves(policy);
        for (var step = 0; step < path.Steps; step++)
        {
            odds.LowerOthers(step, rate);
        }
    }

    /// <summary>Raises their weights, and moves the bias towards them.</summary>
    [MethodImpl(Jit.Hot)]
    private void RaiseChosenMoves(float* policy)
    {
        for (var step = 0; step < path.Steps; step++)
        {
            var move = path.Moves[step];
            layout.Row(odds[step].Table, move.From)[move.To] += rate * path.Leaving[path.Slots[step]];
        }

        WeightsOf(policy) = WeightsOf(policy).Learn(rules.BiasRate, odds.BiasGradient());
        bias.Use(WeightsOf(policy));
    }

    private ref BiasWeights WeightsOf(float* policy) => ref *(BiasWeights*)(policy + layout.Tables * layout.TableSize);
}
