using System.Buffers;
using System.Text;
using System.Text.Json;

namespace GnrpaCluster.Formats;

/// <summary>
/// An instance as one JSON object that reads back bit for bit. Stores and exports hold it, so it only ever grows.
/// </summary>
internal static class InstanceJson
{
    /// <summary>Earlier formats are the same with fewer fields.</summary>
    private const int Format = 3;

    /// <summary>The whole instance, for a store.</summary>
    public static string ToText(Instance instance)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            Write(json, instance, null);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>All that is shown of an instance and is not in its hash, its name or its coordinates. Empty for most.</summary>
    public static string Appearance(Instance instance)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            LegendJson.Write(json, instance.Legend);
            if (instance.HasNamedKinds)
            {
                json.WritePropertyName("kinds");
                JsonSerializer.Serialize(json, instance.Kinds.Select(kind => kind.Name));
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan[1..^1]) + (instance.IsGeographic ? "geographic" : "");
    }

    /// <exception cref="InputException">The text is no instance.</exception>
    public static Instance FromText(string text) => FromDocument(() => JsonDocument.Parse(text));

    /// <exception cref="InputException">The stream holds no instance.</exception>
    public static Instance FromStream(Stream stream) => FromDocument(() => JsonDocument.Parse(stream));

    /// <exception cref="InputException">The object is no instance.</exception>
    public static Instance Read(JsonElement json) => Guarded(() => ReadWhole(json));

    /// <inheritdoc cref="Read"/>
    public static (string Name, InstanceOptions Options) ReadBenchmarkUse(JsonElement json) => Guarded(() =>
    {
        var (name, fleet) = ReadHead(json);
        var rounding = json.TryGetProperty("rounding", out var text) ? Roundings.Parse(text.ToString()) : default(Rounding?);
        return (name, new InstanceOptions { Vehicles = fleet, Rounding = rounding });
    });

    /// <summary>Given a benchmark, its name and fingerprint stand for the content.</summary>
    public static void Write(Utf8JsonWriter json, Instance instance, Benchmark? benchmark)
    {
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteString("name", instance.Name);
        json.WriteNumber("fleet", instance.Fleet);
        if (benchmark is null)
        {
            WriteContent(json, instance);
            LegendJson.Write(json, instance.Legend);
        }
        else
        {
            json.WriteString("benchmark", benchmark.LastingName);
            json.WriteString("fingerprint", benchmark.Fingerprint);
            json.WriteString("rounding", instance.Rounding.Name());
            if (benchmark.FingerprintWithoutCosts.Length > 0 && !instance.HasCosts)
            {
                json.WriteBoolean("without_costs", true);
            }
        }

        json.WriteEndObject();
    }

    private static void WriteContent(Utf8JsonWriter json, Instance instance)
    {
        json.WriteNumber("capacity", instance.Capacity);
        json.WriteString("rounding", instance.Rounding.Name());
        Column("demand", instance.Nodes.Select(node => node.Demand));
        Column("ready", instance.Nodes.Select(node => node.Ready));
        Column("due", instance.Nodes.Select(node => node.Due));
        Column("service", instance.Nodes.Select(node => node.Service));
        if (instance.Coordinates is { } points)
        {
            Column("x", points.Select(point => point.X));
            Column("y", points.Select(point => point.Y));
        }

        if (instance.IsGeographic)
        {
            json.WriteBoolean("geographic", true);
        }

        var all = Enumerable.Range(0, instance.Nodes.Count);
        if (instance.HasOwnMatrix)
        {
            Column("matrix", all.SelectMany(_ => all, instance.Distance));
        }

        if (instance.Speed is { } speed)
        {
            json.WriteNumber("speed", speed);
        }
        else if (instance.HasOwnTimes)
        {
            Column("times", all.SelectMany(_ => all, instance.TravelTime));
        }

        if (instance.Features != Features.None || instance.HasNamedKinds)
        {
            json.WritePropertyName("rules");
            JsonSerializer.Serialize(json, instance.Rules, FleetRules.Json);
        }

        void Column(string name, IEnumerable<double> values)
        {
            json.WriteStartArray(name);
            foreach (var value in values)
            {
                if (value == Arcs.Closed)
                {
                    json.WriteNullValue();
                }
                else
                {
                    json.WriteNumberValue(value);
                }
            }

            json.WriteEndArray();
        }
    }

    private static Instance FromDocument(Func<JsonDocument> parse) => Guarded(() =>
    {
        using var document = parse();
        return ReadWhole(document.RootElement);
    });

    private static (string Name, int Fleet) ReadHead(JsonElement json) =>
        json.GetProperty("format").GetInt32() is >= 1 and <= Format
        ? (json.GetProperty("name").GetString() ?? throw new FormatException(), json.GetProperty("fleet").GetInt32())
        : throw new InputException("the instance was written by a later release of gnrpa. Upgrade to read it.");

    private static Instance ReadWhole(JsonElement json)
    {
        var (name, fleet) = ReadHead(json);
        var count = json.GetProperty("demand").GetArrayLength();
        if (count - 1 > InstanceRules.MostCustomers)
        {
            throw new InputException($"{name}: {InstanceRules.TooManyCustomers(Invariant($"{count - 1:N0}"))}");
        }

        if (!InstanceRules.FitsMatrix(count) && (json.TryGetProperty("matrix", out _) || json.TryGetProperty("times", out _)))
        {
            throw new InputException($"{name}: {InstanceRules.TooManyForMatrix(count)}");
        }

        var ready = Column("ready", count);
        var due = Column("due", count);
        var service = Column("service", count);
        var nodes = Column("demand", count).Select((demand, i) => new Node(demand, ready[i], due[i], service[i])).ToList();
        var points = json.TryGetProperty("x", out _)
            ? Column("x", count).Zip(Column("y", count), (x, y) => new Point(x, y))
            : null;
        var travel = new Travel
        {
            Coordinates = points?.ToList(),
            IsGeographic = json.TryGetProperty("geographic", out var geographic) && geographic.GetBoolean(),
            Distances = json.TryGetProperty("matrix", out _) ? Column("matrix", count * count) : null,
            Times = json.TryGetProperty("times", out _) ? Column("times", count * count) : null,
            Speed = json.TryGetProperty("speed", out var speed) ? speed.GetDouble() : null,
            Rounding = Roundings.Parse(json.GetProperty("rounding").ToString()),
        };
        var capacity = json.GetProperty("capacity").GetDouble();
        var plain = new Instance(name, fleet, capacity, nodes, travel, LegendJson.Read(json, count));
        return json.TryGetProperty("rules", out var rules)
            ? plain.With(rules.Deserialize<FleetRules>(FleetRules.Json) ?? throw new FormatException())
            : plain;

        double[] Column(string key, int length) => json.GetProperty(key).GetArrayLength() == length
            ? [.. json.GetProperty(key).EnumerateArray().Select(Number)]
            : throw new InputException(Invariant($"{name}: '{key}' must hold {length} numbers."));
    }

    private static double Number(JsonElement value) => value.ValueKind == JsonValueKind.Null ? Arcs.Closed : value.GetDouble();

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException("the instance is damaged: a field is missing or has the wrong type.", error);
        }
    }
}
