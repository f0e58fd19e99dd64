using System.Text.Json;
using System.Text.Json.Nodes;
using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Client;

/// <summary>A solution for a map (RFC 7946): a line for each vehicle, then a point for the depot and for each customer.</summary>
internal static class GeoJson
{
    private static readonly JsonSerializerOptions Options = new() { Encoder = RunJson.Options.Encoder };

    /// <summary>The instance must have coordinates.</summary>
    public static string Of(Instance instance, Solution solution)
    {
        var plan = new DriverPlan(instance, solution);
        var lines = plan.Trips.Select((trip, index) =>
            Feature("LineString", new JsonArray([.. trip.Select(visit => Position(visit.Node))]),
            [
                ("vehicle", index + 1), ("stops", trip.Count - 2), ("distance", DriverPlan.Tidy(trip[^1].Distance)),
                ("load", DriverPlan.Tidy(trip[0].Load)), ("departure", plan.Time(trip[0].Departure)),
                ("arrival", plan.Time(trip[^1].Arrival)),
            ]));
        var served = plan.Trips.SelectMany((trip, index) =>
            Enumerable.Range(1, trip.Count - 2).Select(stop => Point(trip[stop].Node, index + 1, stop)));
        var collection = new JsonObject
        {
            ["type"] = "FeatureCollection",
            ["name"] = instance.Name,

            // With this, `check` reads the file as it does any solution in JSON.
            ["routes"] = JsonSerializer.SerializeToNode(solution.Routes.Where(route => route.Count > 0)),
            ["features"] = new JsonArray([.. lines, Point(0), .. served, .. plan.LeftOut.Select(customer => Point(customer))]),
        };
        return collection.ToJsonString(Options) + "\n";

        JsonNode Position(int node) => new JsonArray(instance.Coordinates![node].X, instance.Coordinates[node].Y);

        JsonNode Point(int node, int? vehicle = null, int? stop = null) =>
            Feature("Point", Position(node), plan.Fields(node, vehicle, stop));
    }

    private static JsonObject Feature(string shape, JsonNode coordinates, List<(string Name, object? Value)> properties) => new()
    {
        ["type"] = "Feature",
        ["geometry"] = new JsonObject { ["type"] = shape, ["coordinates"] = coordinates },
        ["properties"] = new JsonObject(
            properties.Select(field => KeyValuePair.Create(field.Name, JsonSerializer.SerializeToNode(field.Value)))),
    };
}
