using System.Runtime.CompilerServices;
using GnrpaCluster.Routing;
using GnrpaCluster.Search.Shortcuts;

namespace GnrpaCluster.Solvers.Nrpa;

/// <summary>The search for any problem, on the tour of a <see cref="PlainGnrpa"/>.</summary>
internal sealed class PlainEngine : INestedEngine
{
    /// <summary>As the setting <c>engine</c> has it, with shortcuts and without.</summary>
    public const string Name = "plain", LiteralName = "literal";

    private readonly Tour tour;
    private readonly Levels levels;

    public PlainEngine(PlainGnrpa algorithm, int seed)
    {
        tour = algorithm.NewTour();
        var options = algorithm.Settings.Options with { Seed = seed, FirstPolicy = algorithm.FirstPolicy() };
        Func<ILearner> newLearner = IsLiteral(algorithm.Settings) || MayDefeatShortcuts(algorithm, tour)
            ? new LiteralRouting(algorithm, tour, options).NewLearner
            : new Playouts(tour, options).NewLearner;
        levels = new(newLearner, options);
    }

    /// <summary>The time of one playout with its Adapt, and the memory of a run.</summary>
    /// <exception cref="InputException">The policies would take too much memory, or the settings do not suit a fleet.</exception>
    public static RunEstimate EstimatePlayout(Instance instance, NestedSettings settings)
    {
        var isFleet = instance.Features != Features.None;
        if (isFleet && settings.MayBeLate)
        {
            throw new InputException(
                $"windows cannot be penalised with {string.Join(", ", instance.Features.Names())}, which {instance.Name} has.");
        }

        double size = instance.Nodes.Count;
        var policies = PolicyMemory.Bytes(instance, settings, tableBytes: sizeof(double) * size * size);

        // On a fleet, the whole route is driven for each move that is tried.
        var perPair = isFleet ? 6e-8 : 8e-9;

        // The shortcuts skip more as a policy settles, and less on longer sequences.
        var share = IsLiteral(settings) ? 1 : Math.Clamp(Math.Sqrt(size / settings.Iterations) / 8, 0.1, 0.3) * (isFleet ? 3 : 1);

        // Each policy notes in 12 bytes which fork uses a code, and its forks take up to 50 for each move that they know.
        // The tour has 2 for each arc.
        var sequences = size * size * (25 * (settings.Level + settings.Beam) + 2);
        return new(share * (2e-7 * size + perPair * size * size), (long)(2.5 * policies + sequences));
    }

    public void StartFrom(Policy first) => levels.First = first;

    [MethodImpl(Jit.Warm)]
    public void Enter(int level) => levels.Enter(level);

    [MethodImpl(Jit.Warm)]
    public double Playout(double best) => levels.Playout(best);

    [MethodImpl(Jit.Warm)]
    public void Keep(int level) => levels.Keep(level);

    [MethodImpl(Jit.Warm)]
    public void Adapt(int level) => levels.Adapt(level);

    public Solution Best(int level) => tour.RoutesOf(levels.Best(level).ToArray());

    public Policy Learned(int level) => levels.Learned(level);

    public BiasWeights LearnedBias(int level) => levels.PolicyOf(level).Bias;

    public void Dispose()
    {
        // All its memory is the garbage collector's.
    }

    /// <summary>A learned bias changes at each Adapt, so no step could be remembered.</summary>
    private static bool IsLiteral(NestedSettings settings) =>
        settings.Engine == SearchEngine.Literal || settings.Rules.BiasRate > 0;

    private static bool MayDefeatShortcuts(PlainGnrpa algorithm, Tour tour) =>
        algorithm.GetType() != typeof(PlainGnrpa) && (algorithm.HasOwnAdapt || !Steadiness.Holds(tour));
}
