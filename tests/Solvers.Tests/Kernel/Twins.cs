using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Tests;

/// <summary>The kernel, and beside it plain policies that are adapted to the same sequences.</summary>
internal sealed class Twins(Instance instance, NestedSettings settings, int seed) : INestedEngine
{
    private readonly VectorEngine<Lanes128, Lanes128> kernel = new(instance, settings, seed);

    public PlainNrpa Plain { get; } = new(instance, settings);

    public double[][,] Policies { get; } = new double[settings.Level + 1][,];

    /// <summary>Called after each Adapt of level 1.</summary>
    public Action Adapted { get; set; }

    public void Enter(int level)
    {
        kernel.Enter(level);
        Policies[level] = level == settings.Level ? Plain.FirstPolicy() : (double[,])Policies[level + 1].Clone();
    }

    public double Playout(double best) => kernel.Playout(best);

    public void Keep(int level) => kernel.Keep(level);

    public void Adapt(int level)
    {
        kernel.Adapt(level);
        Plain.Adapt(Policies[level], Best(level));
        if (level == 1)
        {
            Adapted?.Invoke();
        }
    }

    public Solution Best(int level) => kernel.Best(level);

    /// <summary>For each step of level 1's best sequence, the kernel's probability of another move.</summary>
    public unsafe double[] KernelLeaving() =>
        [.. Enumerable.Range(0, kernel.Guide.Trail.Steps).Select(step => kernel.Guide.Leaving[kernel.Guide.Trail.Slots[step]])];

    public void Search() => new NestedSearch(this, settings, new(settings, null, default)).Run();

    public void Dispose() => kernel.Dispose();
}
