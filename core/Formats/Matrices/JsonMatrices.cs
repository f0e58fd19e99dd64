using System.Text.Json;
using System.Text.RegularExpressions;

namespace GnrpaCluster.Formats.Matrices;

/// <summary>Reads the answer of OSRM's table service, in metres and seconds, or a bare list of rows in any unit.</summary>
internal sealed partial class JsonMatrices(Line file, MatrixLabels labels, InstanceDraft draft)
{
    /// <summary>OSRM moves a place to the nearest road, and says how far. So many km more make it another place.</summary>
    private const double FarthestRoad = 2;

    /// <summary>Between two places on one stretch of road, OSRM may answer so many metres or seconds below 0.</summary>
    private const double OsrmNoise = 10;

    public (GivenMatrix? Distances, GivenMatrix? Times) Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(PythonsWords().Replace(text, "null"));
            return Read(document.RootElement);
        }
        catch (JsonException error)
        {
            throw (file with { Number = (int)(error.LineNumber ?? -1) + 1 }).Error("this JSON is damaged or cut short.");
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException)
        {
            throw file.Error("a matrix in JSON is a list of rows, and each row a list of numbers.");
        }
    }

    private static JsonElement? Field(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value)
            && value.ValueKind != JsonValueKind.Null
            ? value
            : null;

    private (GivenMatrix? Distances, GivenMatrix? Times) Read(JsonElement json)
    {
        if (json.ValueKind == JsonValueKind.Array)
        {
            var matrix = new GivenMatrix(file, Entries(json, 1), null);
            return (matrix, matrix);
        }

        if (Field(json, "code")?.ToString() is { } code and not "Ok")
        {
            var message = Echo.Printable($"{Field(json, "message")}", 200);
            throw file.Error($"OSRM answered {Echo.Quote(code)} and gave no table. {message}".TrimEnd());
        }

        // OpenRouteService answers in the same shape, but in the unit that it was asked for.
        if (Field(Field(Field(json, "metadata") ?? default, "query") ?? default, "units")?.ToString() is { } unit and not "m")
        {
            throw file.Error($"its distances are in {Echo.Quote(unit)}. Ask the service for metres.");
        }

        var distances = Field(json, "distances") is { } metres
            ? new GivenMatrix(file, Entries(metres, 1000), Unit.Kilometre, IsCertain: true)
            : null;
        var times = Field(json, "durations") is { } seconds
            ? new GivenMatrix(file, Entries(seconds, 60), Unit.Minute, IsCertain: true)
            : null;
        if (distances is null && times is null)
        {
            throw file.Error("this JSON has no 'distances' and no 'durations', so it is not the answer of OSRM's table service.");
        }

        CheckPlaces(json, "sources");
        CheckPlaces(json, "destinations");
        return (distances, times);
    }

    private Func<int, int, double> Entries(JsonElement matrix, double divisor)
    {
        var indices = labels.ByOrder(matrix.GetArrayLength(), file, "rows");
        var rows = new List<double[]>();
        foreach (var row in matrix.EnumerateArray())
        {
            rows.Add(row.GetArrayLength() == matrix.GetArrayLength()
                ? [.. row.EnumerateArray().Select(Value)]
                : throw file.Error(Invariant(
                    $"row {rows.Count + 1} has {row.GetArrayLength()} values, and there are {matrix.GetArrayLength()} rows.")));
        }

        var entry = labels.Close((from, to) => from == to ? 0 : rows[indices[from]][indices[to]], file);
        var least = divisor == 1 ? 0 : -OsrmNoise;
        return (from, to) => entry(from, to) is var value && value >= least
            ? Math.Max(0, value) / divisor
            : throw file.Error(labels.Fault(from, to, value));

        static double Value(JsonElement cell) =>
            cell.ValueKind == JsonValueKind.Null || (cell.ValueKind == JsonValueKind.String && NoWay.IsWord($"{cell}"))
            || cell.GetDouble() > InstanceRules.LargestValue
                ? Arcs.Closed
                : cell.GetDouble();
    }

    [GeneratedRegex(@"\b(Infinity|NaN)\b")]
    private static partial Regex PythonsWords();

    /// <summary>The answer has no names, but its places show whether it was asked for these stops in this order.</summary>
    private void CheckPlaces(JsonElement json, string list)
    {
        if (!draft.IsGeographic || Field(json, list) is not { } places || places.GetArrayLength() != draft.Rows.Count)
        {
            return;
        }

        foreach (var (stop, place) in draft.Rows.OrderBy(row => row.Place).Zip(places.EnumerateArray()))
        {
            if (Field(place, "location") is { } location && location.GetArrayLength() == 2
                && new Globe([stop.Point!.Value, new(location[0].GetDouble(), location[1].GetDouble())]).Kilometres(0, 1)
                    is var gap && gap > FarthestRoad + (Field(place, "distance")?.GetDouble() ?? 0) / 1000)
            {
                draft.Ask(file, Invariant($"among its {list}, the place for {stop.Who} lies {gap:F0} km from it. ") +
                    "Send the stops in the file's order, each as longitude,latitude.");
                return;
            }
        }
    }
}
