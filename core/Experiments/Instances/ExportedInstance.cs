using System.Text.Json;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Experiments.Instances;

/// <summary>An instance for others to read. A benchmark is not ours to pass on, so it goes by name and fingerprint.</summary>
internal static class ExportedInstance
{
    public static void Write(Utf8JsonWriter json, Instance instance) =>
        InstanceJson.Write(json, instance, instance is { Legend.Names: null, HasNamedKinds: false }
            ? Catalogue.RecogniseWithAnyRounding(instance) ?? Catalogue.RecogniseWithoutCosts(instance)
            : null);

    /// <exception cref="InputException">The object is no instance.</exception>
    /// <exception cref="OutOfReachException">It names a benchmark that cannot be had.</exception>
    public static async Task<Instance> ReadAsync(JsonElement json, InstanceLocator locator, CancellationToken cancel = default)
    {
        if (json.ValueKind != JsonValueKind.Object || !json.TryGetProperty("benchmark", out var known))
        {
            return InstanceJson.Read(json);
        }

        var (name, options) = InstanceJson.ReadBenchmarkUse(json);
        var benchmark = Catalogue.Find(known.ToString());
        if (benchmark is null || !json.TryGetProperty("fingerprint", out var print) || print.ToString() != benchmark.Fingerprint)
        {
            throw new InputException($"this release knows no benchmark {Echo.Quote(known.ToString())} with that fingerprint.");
        }

        var instance = (await locator.LoadAsync(benchmark, options, cancel)).Named(name);
        return json.TryGetProperty("without_costs", out _) ? instance.With(instance.Rules.WithoutCosts()) : instance;
    }
}
