using System.Text.Json;
using System.Text.Json.Nodes;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments.Exchange;

/// <summary>Reads an export, or several joined together, and checks every solution. It takes all of a file or nothing.</summary>
internal sealed class ExportReader(InstanceLocator locator, SolverRegistry solvers)
{
    private const int MostRefusalsShown = 10;

    /// <summary>A name in place of the file's own.</summary>
    public string? Rename { get; init; }

    /// <returns>Each experiment with the runs that have ended, well or not.</returns>
    /// <exception cref="InputException">The file is damaged, or holds solutions that the checker refuses.</exception>
    /// <exception cref="OutOfReachException">It names a benchmark that cannot be had.</exception>
    public async Task<IReadOnlyList<ExperimentResults>> ReadAsync(Stream stream, string name, CancellationToken cancellation)
    {
        var parts = new List<Part>();
        var refusals = new List<string>();
        var refused = 0;
        await foreach (var line in ExportLines.ReadAsync(stream, name, cancellation))
        {
            var run = Parse(line);
            var part = await TakeRidersAsync(run, line, parts, cancellation);
            try
            {
                part.Add(run);
            }
            catch (InputException refusal)
            {
                if (++refused <= MostRefusalsShown)
                {
                    refusals.Add(line.Say($"{run.Instance}, {run.Label}, seed {run.Seed}: {refusal.Message}"));
                }
            }
        }

        if (refused > 0)
        {
            throw new InputException(string.Join('\n', refusals)
                + $"\nNothing was imported, since {refused:N0} of the runs {(refused == 1 ? "is" : "are")} refused.");
        }

        return parts.Count == 0
            ? throw Line.Whole(name).Error("it holds no runs.")
            : [.. parts.GroupBy(part => Rename ?? part.Name).Select(Join)];
    }

    private static ExperimentResults Join(IGrouping<string, Part> same)
    {
        var definitions = same.Select(part => part.Experiment with { Name = same.Key }).ToList();
        var runs = same.SelectMany(part => part.Runs).OrderBy(run => run.Result is null).Distinct(new SameRoutes());
        return new(definitions.Aggregate(ExperimentMerge.Of), [.. runs]) { Parts = definitions };
    }

    private static ExportedRun Parse(Line line)
    {
        const string Later = "it was written by a later release of gnrpa. Upgrade to read it.";
        try
        {
            var run = JsonSerializer.Deserialize<ExportedRun>(line.Text, ExportedRun.Options)!;
            return run.Format == ExportWriter.Format ? run : throw line.Error(Later);
        }
        catch (Exception fault) when (fault is JsonException or ArgumentException)
        {
            var field = (fault as JsonException)?.Path?.TrimStart('$', '.');
            throw line.Error(
                IsLater(line) ? Later
                : !line.Text.AsSpan().TrimEnd().EndsWith('}') ? "it is cut short. Copy or export the file again."
                : field is [_, ..] ? $"the field {Echo.Quote(field)} is damaged."
                : "this is not a run as `gnrpa export NAME --json` writes it.");
        }
    }

    /// <summary>A later format may have changed any field but this one.</summary>
    private static bool IsLater(Line line)
    {
        try
        {
            return JsonElement.Parse(line.Text) is { ValueKind: JsonValueKind.Object } json
                && json.TryGetProperty("format", out var format) && format.ValueKind == JsonValueKind.Number
                && format.GetDouble() > ExportWriter.Format;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Takes in the definition and the instance that may ride on a line.</summary>
    /// <returns>The export that the line belongs to.</returns>
    private async Task<Part> TakeRidersAsync(ExportedRun run, Line line, List<Part> parts, CancellationToken cancellation)
    {
        const string Advice = "Keep an export's lines in their order, with the first of each instance.";
        try
        {
            if (run.Definition is { } definition)
            {
                definition.Validate(ExperimentName.Checked(run.Experiment));
                parts.Add(new(run.Experiment, definition, solvers));
            }

            var part = parts.FindLast(part => part.Name == run.Experiment)
                ?? throw new InputException($"no line so far defines the experiment {Echo.Quote(run.Experiment)}. {Advice}");
            if (run.InstanceData is { } data && !part.Instances.ContainsKey(run.Instance))
            {
                part.Instances[run.Instance] =
                    new(run.Instance, await ExportedInstance.ReadAsync(data, locator, cancellation));
            }

            return part.Instances.ContainsKey(run.Instance)
                ? part
                : throw new InputException($"no line so far holds the instance {Echo.Quote(run.Instance)}. {Advice}");
        }
        catch (InputException fault)
        {
            throw line.Error(fault.Message);
        }
    }

    /// <summary>
    /// A second line for a run adds nothing, unless it has other routes. The store then tells of the difference.
    /// </summary>
    private sealed class SameRoutes : EqualityComparer<RunRecord>
    {
        public override bool Equals(RunRecord? x, RunRecord? y) => x!.Spec.Key == y!.Spec.Key
            && (x.Result?.Solve.Solution.Routes is not { } routes || y.Result?.Solve.Solution.Routes is not { } others
                || routes.SequenceEqual(others, EqualityComparer<IReadOnlyList<int>>.Create((a, b) => a!.SequenceEqual(b!))));

        public override int GetHashCode(RunRecord obj) => obj.Spec.Key.GetHashCode();
    }

    /// <summary>One export: a definition and the lines that follow it.</summary>
    private sealed class Part(string name, ExportedDefinition definition, SolverRegistry solvers)
    {
        private readonly HashSet<string> rows = [.. definition.Instances];

        private readonly Dictionary<string, (Configuration Configuration, SolverSettings Settings, HashSet<int> Seeds)> columns =
            definition.Configurations.ToDictionary(
                column => column.Label,
                column => (column, ExportedDefinition.SettingsOf(column, solvers), column.Seeds.ToHashSet()));

        public string Name => name;

        public Dictionary<string, LabelledInstance> Instances { get; } = [];

        public List<RunRecord> Runs { get; } = [];

        /// <summary>The first lines of an export are an export too, of the instances that they reach.</summary>
        public Experiment Experiment => new(
            name,
            [.. definition.Instances.Where(Instances.ContainsKey)
                .Select(label => Instances[label] with { Changes = definition.Changes?.GetValueOrDefault(label) })
                .DistinctBy(row => row.Instance.ContentHash)],
            definition.Configurations,
            definition.Preset,
            definition.Objective);

        public void Add(ExportedRun run)
        {
            if (!rows.Contains(run.Instance) || !columns.TryGetValue(run.Label, out var column)
                || !column.Seeds.Contains(run.Seed)
                || column.Configuration.SeedsByInstance?.GetValueOrDefault(run.Instance, []).Contains(run.Seed) == false)
            {
                throw new InputException("the experiment's definition has no such run.");
            }

            if (run.Algorithm != column.Configuration.Kind || !JsonNode.DeepEquals(run.Settings, column.Configuration.Settings))
            {
                throw new InputException("its algorithm or settings differ from those that the definition gives its label.");
            }

            if (run.State is not (RunState.Pending or RunState.Running))
            {
                Runs.Add(run.Checked(new(Instances[run.Instance], column.Configuration, run.Seed), column.Settings));
            }
        }
    }
}
