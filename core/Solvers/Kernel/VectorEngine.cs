using System.Buffers;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>Picks the widest vectors that this processor has. The routes are the same with any.</summary>
internal static class VectorEngine
{
    public static INestedEngine Create(Instance instance, NestedSettings settings, int seed) =>
        Avx512BW.IsSupported ? new VectorEngine<Lanes512, Lanes512>(instance, settings, seed)
        : Avx2.IsSupported ? new VectorEngine<Lanes256, Floats256>(instance, settings, seed)
        : new VectorEngine<Lanes128, Lanes128>(instance, settings, seed);

    /// <summary>
    /// The time of one playout with its Adapt, and the memory of a run: a table for each level, the arcs and the odds.
    /// </summary>
    public static RunEstimate EstimatePlayout(Instance instance, NestedSettings settings)
    {
        double size = instance.Nodes.Count;
        var forWidth = Avx512BW.IsSupported ? 1 : Avx2.IsSupported ? 1.5 : 3;

        // With fewer iterations a policy settles less, so that playouts leave the best sequence more often.
        var forIterations = Math.Clamp(Math.Sqrt(100.0 / settings.Iterations), 0.5, 4);
        var bytes = (settings.Level + 2.1) * sizeof(float) * size * (size + Layout.Block);
        return new(forWidth * forIterations * (1e-8 * size + 2.5e-10 * size * size), (long)bytes);
    }
}

/// <summary>The paper's playout and Adapt on vector instructions. docs/speed.md explains why each shortcut is exact.</summary>
/// <typeparam name="T">Sixteen lanes.</typeparam>
/// <typeparam name="TPart">
/// The lanes that the hottest loops take at a time. On AVX2 that is eight, because with sixteen they run out of registers.
/// </typeparam>
internal sealed unsafe class VectorEngine<T, TPart> : INestedEngine
    where T : unmanaged, ILanes<T>
    where TPart : unmanaged, IFloats<TPart>
{
    /// <summary>Reordering costs about as much as twenty playouts.</summary>
    private const int PlayoutsBetweenReorderings = 1000;

    private readonly Arena arena = new();
    private readonly Instance instance;
    private readonly PolicyRules rules;
    private readonly BiasScales scales;
    private readonly Player<T, TPart> player;
    private readonly Sequence[] best;
    private readonly float*[] policies;
    private readonly int* order, laneOf;
    private readonly Place* sparePlaces;
    private MemoryHandle matrix;

    /// <summary>Whether the guide holds level 1's odds, and whether its sequence is also level 1's best.</summary>
    private bool guided, aimed;

    private long untilReordering;

    public VectorEngine(Instance instance, NestedSettings settings, int seed)
    {
        try
        {
            (this.instance, rules, scales, matrix) = (instance, settings.Rules, BiasScales.Of(instance), instance.Matrix.Pin());
            Layout = new(arena, instance, (double*)matrix.Pointer, settings.UnvisitedCost);
            var exponents = new Exponents(arena, Layout, FirstPolicy.WaitingFactor(rules, scales));
            Guide = new(arena, Layout, exponents, settings.Alpha / rules.Temperature / rules.Temperature);
            player = new(arena, Layout, exponents, Guide, settings, seed);
            best = [.. Enumerable.Range(0, settings.Level + 1).Select(_ => new Sequence(arena, instance.Customers))];
            policies = new float*[settings.Level + 1];
            for (var level = 1; level <= settings.Level; level++)
            {
                policies[level] = arena.Zeroed<float>(Layout.TableSize);
            }

            order = arena.Zeroed<int>(instance.Customers);
            laneOf = arena.Zeroed<int>(instance.Customers + 1);
            sparePlaces = arena.Zeroed<Place>(instance.Customers);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Layout Layout { get; }

    public Guide<T, TPart> Guide { get; }

    public void Enter(int level)
    {
        if (level == 1 && untilReordering <= 0 && best.Length > 2 && best[2].Count > 0)
        {
            Reorder(best[2]);
        }

        if (level + 1 == policies.Length)
        {
            FirstPolicy.Fill(policies[level], Layout, instance, rules, scales);
        }
        else
        {
            NativeMemory.Copy(policies[level + 1], policies[level], (nuint)(Layout.TableSize * sizeof(float)));
        }

        Guide.Forget();
        (best[level].Count, guided, aimed) = (0, false, false);
    }

    public double Playout(double best)
    {
        untilReordering--;
        return player.Play(policies[1], guided, best, this.best[0]);
    }

    public void Keep(int level)
    {
        (best[level], best[level - 1]) = (best[level - 1], best[level]);
        aimed = level == 1 && player.FollowedGuide;
    }

    public void Adapt(int level)
    {
        if (level > 1)
        {
            Guide.AdaptOnce(policies[level], best[level]);
            return;
        }

        if (!aimed)
        {
            Guide.Aim(policies[1], best[1]);
        }

        Guide.Adapt(policies[1]);
        guided = aimed = true;
    }

    public Solution Best(int level)
    {
        var routes = new List<List<int>>();
        foreach (var move in best[level].Span)
        {
            if (move.From == Layout.Depot)
            {
                routes.Add([]);
            }

            routes[^1].Add((int)Layout.Places[move.To].Node);
        }

        return new(routes);
    }

    public void Dispose()
    {
        arena.Dispose();
        matrix.Dispose();
    }

    /// <summary>
    /// Gives customers their lanes in the order of a good sequence. Playouts near it then empty one block after another,
    /// and a step weighs half the blocks on average.
    /// </summary>
    private void Reorder(Sequence model)
    {
        new Span<int>(laneOf, Layout.Customers).Fill(-1);
        var count = 0;
        foreach (var move in model.Span)
        {
            order[laneOf[move.To] = count++] = move.To;
        }

        for (var lane = 0; lane < Layout.Customers; lane++)
        {
            if (laneOf[lane] < 0)
            {
                order[laneOf[lane] = count++] = lane;
            }
        }

        laneOf[Layout.Depot] = Layout.Depot;
        Layout.Reorder(order, sparePlaces);
        for (var level = 2; level < best.Length; level++)
        {
            Layout.Reorder(policies[level], order);
            foreach (ref var move in best[level].Span)
            {
                move = new(laneOf[move.From], laneOf[move.To]);
            }
        }

        Guide.Trail.Clear();
        untilReordering = PlayoutsBetweenReorderings;
    }
}
