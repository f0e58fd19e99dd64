using System.Text.RegularExpressions;

namespace GnrpaCluster.Formats.Vrplib;

/// <summary>What can be refused as soon as its line is read, before a large file has been gone through.</summary>
internal static partial class VrplibRules
{
    public static void Check(VrplibKeyword keyword)
    {
        var line = keyword.Line;
        var value = keyword.Value.ToUpperInvariant();
        switch (keyword.Name)
        {
            case "TYPE" when !KnownType().IsMatch(Cells.Key(value)):
                throw line.Refuse($"TYPE {Echo.Quote(value)}",
                    Unsupported.NamedBy(value) ?? "another kind of problem than VRPTW");
            case "EDGE_WEIGHT_TYPE" when value is not ("EUC_2D" or "EXACT_2D" or "FLOOR_2D" or "CEIL_2D" or "EXPLICIT"):
                throw line.Error(
                    $"EDGE_WEIGHT_TYPE {Echo.Quote(value)} is not supported. Use EUC_2D with --rounding, or an EXPLICIT matrix.");
            case "DIMENSION" when Numbers.Whole(value) - 1 is > InstanceRules.MostCustomers and var customers:
                throw line.Error(InstanceRules.TooManyCustomers(Invariant($"{customers:N0}")));
            case "DIMENSION" or "CAPACITY" or "VEHICLES" or "SERVICE_TIME" or "SCALE" when value.Length == 0:
                throw line.Error($"{keyword.Name} has no value.");
        }
    }

    /// <summary>Takes a row without its node's or vehicle's number, and how many rows its section has so far.</summary>
    public static void CheckRow(string section, TableRow row, int earlier)
    {
        var (width, feature) = section switch
        {
            VrplibKeyword.Depots => (0, null),
            VrplibKeyword.AllowedClients or VrplibKeyword.ReloadDepots => (row.Cells.Length, null),
            VrplibKeyword.Demands or VrplibKeyword.Backhauls or VrplibKeyword.Capacities =>
                (Math.Clamp(row.Cells.Length, 1, FleetFaults.MostLoads), null),
            VrplibKeyword.Windows => (2, Unsupported.SeveralWindows),
            VrplibKeyword.Coordinates or VrplibKeyword.Display => (2, Unsupported.Height),
            _ => (1, null),
        };
        if (row.Cells.Length != width)
        {
            var more = row.Cells.Length > width && feature is not null
                ? $" More would mean {feature}, which is not supported."
                : "";
            throw row.Line.Error(Invariant($"expected {width + 1} values in {section}, found {row.Cells.Length + 1}.{more}"));
        }

        var isOfVehicles = VrplibKeyword.OfVehicles.Contains(section);
        if (isOfVehicles && earlier >= FleetFaults.MostMixedVehicles)
        {
            throw row.Line.Error(
                Invariant($"there are more than {FleetFaults.MostMixedVehicles:N0} vehicles, which is the limit."));
        }

        if (!isOfVehicles && earlier > InstanceRules.MostCustomers)
        {
            throw row.Line.Error(InstanceRules.TooManyCustomers(Invariant($"more than {InstanceRules.MostCustomers:N0}")));
        }
    }

    /// <summary>
    /// Asymmetric, capacitated, mixed fleet, depots, site-dependent, prizes, trips; backhauls, windows, releases.
    /// </summary>
    [GeneratedRegex("^((a|c|hf|md|sd|pc|mt){0,6}vrpb?(tw)?r?|a?tsptw)$")]
    private static partial Regex KnownType();
}
