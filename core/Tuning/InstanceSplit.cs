using GnrpaCluster.Experiments;
using GnrpaCluster.Reporting;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Tuning;

/// <summary>The instances to tune on, and those that are held out to judge the winner. Neither side is empty.</summary>
internal sealed record InstanceSplit(IReadOnlyList<LabelledInstance> Tuning, IReadOnlyList<LabelledInstance> HeldOut)
{
    /// <summary>Takes instances at even steps through the list, so that both sides get some of each class.</summary>
    /// <param name="all">The experiment's instances.</param>
    /// <param name="count">How many to tune on; null for half.</param>
    /// <exception cref="InputException">One side would be empty.</exception>
    public static InstanceSplit Evenly(IReadOnlyList<LabelledInstance> all, int? count)
    {
        var taken = count ?? (all.Count + 1) / 2;
        if (taken < 1 || taken >= all.Count)
        {
            throw new InputException(all.Count < 2
                ? "tuning needs at least two instances: one to tune on, and one to judge the result on."
                : $"--subset must be from 1 to {all.Count - 1}, so that some of the {all.Count} instances are left to judge on.");
        }

        var tuning = Enumerable.Range(0, taken).Select(index => all[(int)((long)index * all.Count / taken)]).ToList();
        return new(tuning, [.. all.Except(tuning)]);
    }

    /// <summary>Holds out the instances that have one of these labels, or are of one of these classes.</summary>
    /// <exception cref="InputException">A name means no instance, or none is left to tune on.</exception>
    public static InstanceSplit ByName(IReadOnlyList<LabelledInstance> all, IReadOnlyList<string> names)
    {
        if (names.FirstOrDefault(name => !all.Any(row => Means(name, row))) is { } unknown)
        {
            var known = all.Select(row => InstanceClass.Of(row.Instance)).Distinct().Concat(all.Select(row => row.Label));
            throw new InputException(
                $"--hold-out {Echo.Quote(unknown)} is no class or instance of this experiment, which has {Prose.List(known)}.");
        }

        var heldOut = all.Where(row => names.Any(name => Means(name, row))).ToList();
        if (heldOut.Count == all.Count)
        {
            throw new InputException("--hold-out leaves no instance to tune on.");
        }

        return new([.. all.Except(heldOut)], heldOut);

        static bool Means(string name, LabelledInstance row) =>
            new[] { row.Label, InstanceClass.Of(row.Instance) }.Contains(name, StringComparer.OrdinalIgnoreCase);
    }
}
