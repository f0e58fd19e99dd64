using System.Runtime.CompilerServices;
using System.Text;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Outside.Definition;

/// <summary>A layout in which a program is given its instance. Numbers are written in full.</summary>
internal sealed class InstanceFormat(
    string name, string ending, Features holds, Func<Instance, string> write, Func<Instance, string?> lacks)
{
    /// <summary>A run's key does not depend on its instance's name, so no solver may either.</summary>
    private const string InstanceName = "instance";

    private const string OwnTimes = "travel times that differ from its distances";

    /// <summary>Many runs share an instance, and writing a large one takes longer than starting a program.</summary>
    private readonly ConditionalWeakTable<Instance, byte[]> written = [];

    public static InstanceFormat Solomon { get; } = new("solomon", ".txt", Features.None, SolomonWriter.ToText,
        instance => instance.HasOwnTimes ? OwnTimes : IsPlane(instance) ? null : "distances that are no straight lines");

    public string Name => name;

    /// <summary>Of instances whose distances it can hold as coordinates, if it can.</summary>
    public int MostCustomers { get; private init; } = InstanceRules.MostCustomers;

    public string FileName => InstanceName + ending;

    private static IReadOnlyList<InstanceFormat> All { get; } =
    [
        Solomon,
        new("vrplib", ".vrp", VrplibWriter.Holds, VrplibWriter.ToText,
            instance => instance.HasOwnTimes ? OwnTimes : VrplibWriter.Lacks(instance)),
        new("json", ".json", Features.All, WithMatrices, _ => null) { MostCustomers = InstanceRules.MostCustomersInMatrix },
    ];

    /// <exception cref="InputException">There is no such format.</exception>
    public static InstanceFormat Named(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"there is no format {Echo.Quote(name)}. Choose solomon, vrplib or json.");

    /// <summary>Whether an instance's distances follow from its coordinates.</summary>
    public static bool IsPlane(Instance instance) => instance is { HasOwnMatrix: false, IsGeographic: false };

    /// <exception cref="InputException">This format cannot hold the instance.</exception>
    public void Check(Instance instance)
    {
        if (!instance.FitsMatrix && (instance.HasOwnTimes || !IsPlane(instance)))
        {
            throw new InputException("an outside program would need this instance's arcs as a matrix, which holds up to "
                + FormattableString.Invariant($"{InstanceRules.MostCustomersInMatrix:N0} customers. gnrpa-ls needs none."));
        }

        if (Lacks(instance) is { } what)
        {
            var others = All.Where(format => format.Lacks(instance) is null).Select(format => $"\"{format.Name}\"");
            throw new InputException($"the instance has {what}, which the format {name} cannot hold. "
                + $"It needs a solver that reads format = {string.Join(" or ", others)}.");
        }
    }

    public byte[] Bytes(Instance instance) =>
        written.GetValue(
            instance, instance => Encoding.UTF8.GetBytes(write(ClosedArcs.AsTooSlow(instance).Named(InstanceName))));

    /// <summary>With its matrices spelled out, a program need not know how arcs are measured or rounded.</summary>
    private static string WithMatrices(Instance instance)
    {
        var spelledOut = Instance.FromMatrices(
            instance.Name, instance.Fleet, instance.Capacity, instance.Nodes, instance.Matrix.Span, instance.TimeMatrix.Span,
            instance.Coordinates);
        var nameless = instance.Kinds.Select(kind => kind with { Name = "" });
        return InstanceJson.ToText(spelledOut.WithFleet(nameless, instance.Requests, instance.Depots));
    }

    private string? Lacks(Instance instance) =>
        (instance.Features & ~holds) is var beyond and not Features.None ? string.Join(", ", beyond.Names()) : lacks(instance);
}
