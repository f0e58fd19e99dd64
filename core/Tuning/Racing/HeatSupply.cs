using GnrpaCluster.Experiments;

namespace GnrpaCluster.Tuning.Racing;

/// <summary>New heats. All instances come once, in a random order, and then again with the next seed.</summary>
internal sealed class HeatSupply(IReadOnlyList<LabelledInstance> instances, TuningPlan plan, Dice dice)
{
    private readonly Queue<Heat> pass = [];
    private int passes;

    public Heat Next()
    {
        if (pass.Count == 0)
        {
            var seed = plan.TuningSeed(passes++);
            dice.Shuffled(instances).ForEach(instance => pass.Enqueue(new(instance, seed)));
        }

        return pass.Dequeue();
    }
}
