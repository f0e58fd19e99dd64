using System.Text;
using GnrpaCluster.Routing;
using static System.FormattableString;

namespace GnrpaCluster.Outside;

/// <summary>Writes an instance whose times are its distances in VRPLIB's layout. The depot is node 1.</summary>
internal static class VrplibWriter
{
    public static string ToText(Instance instance)
    {
        var isPlane = InstanceFormat.IsPlane(instance);
        var text = new StringBuilder(Invariant($"""
            NAME : {instance.Name}
            TYPE : VRPTW
            DIMENSION : {instance.Nodes.Count}
            VEHICLES : {instance.Fleet}
            CAPACITY : {instance.Capacity}
            EDGE_WEIGHT_TYPE : {(isPlane ? "EUC_2D" : "EXPLICIT")}

            """));
        if (!isPlane)
        {
            text.Append("EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n");
            for (var from = 0; from < instance.Nodes.Count; from++)
            {
                text.AppendJoin(' ', instance.DistancesFrom(from).ToArray().Select(arc => Invariant($"{arc}"))).Append('\n');
            }
        }

        if (instance.Coordinates is { } points)
        {
            Section("NODE_COORD_SECTION", points.Select(point => Invariant($"{point.X} {point.Y}")));
        }

        Section("DEMAND_SECTION", instance.Nodes.Select(node => Invariant($"{node.Demand}")));
        Section("TIME_WINDOW_SECTION", instance.Nodes.Select(node => Invariant($"{node.Ready} {node.Due}")));
        Section("SERVICE_TIME_SECTION", instance.Nodes.Select(node => Invariant($"{node.Service}")));
        return text.Append("DEPOT_SECTION\n1\n-1\nEOF\n").ToString();

        void Section(string name, IEnumerable<string> rows) =>
            text.Append(name).Append('\n').AppendJoin("", rows.Select((row, index) => Invariant($"{index + 1} {row}\n")));
    }
}
