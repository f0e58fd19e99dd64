using System.Collections.Frozen;
using System.Numerics;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments;

/// <summary>A matrix of runs: every instance with every configuration and each of that configuration's seeds.</summary>
/// <param name="Name">What the store and the commands call it.</param>
/// <param name="Instances">The rows of its tables, in order.</param>
/// <param name="Configurations">The columns of its tables, in order.</param>
/// <param name="Preset">The preset that it is, if any. The paper's presets get the paper's figures and claims.</param>
/// <param name="StatedObjective">What its file or command line gave, or cost where its instances call for that.</param>
internal sealed record Experiment(
    string Name, IReadOnlyList<LabelledInstance> Instances, IReadOnlyList<Configuration> Configurations, string? Preset = null,
    Objective? StatedObjective = null)
{
    public const int MostRuns = 1_000_000;

    /// <summary>How its tables rank. Where no column pays for vehicles, that is by distance without being told.</summary>
    public Objective Objective => StatedObjective
        ?? (Configurations.All(column => column.Settings["vehicle-cost"]?.ToString() == "0")
            ? Objective.Distance
            : Objective.Vehicles);

    /// <summary>Storing it gives failed runs no fresh start. A race stores itself at each step, and a failure has lost.</summary>
    public bool KeepsFailures { get; init; }

    /// <summary>The keys of the runs that go first, since a race waits for them. It is not stored.</summary>
    public IReadOnlySet<string> Urgent { get; init; } = FrozenSet<string>.Empty;

    public long RunCount => Configurations.Sum(column => Instances.Sum(row => (long)column.SeedsOn(row.Label).Count));

    public IEnumerable<RunSpec> Runs =>
        from instance in Instances
        from configuration in Configurations
        from seed in configuration.SeedsOn(instance.Label)
        select new RunSpec(instance, configuration, seed);

    /// <exception cref="InputException">No experiment may have so many runs.</exception>
    public static void CheckSize(string name, BigInteger runs)
    {
        if (runs > MostRuns)
        {
            throw new InputException(
                $"{name} has {runs:N0} runs, and the limit is {MostRuns:N0}. Use fewer seeds, instances or values, or split it.");
        }
    }
}

/// <summary>A column of an experiment's tables. It is plain data, so results of a solver that is gone stay readable.</summary>
/// <param name="Label">Unique in the experiment.</param>
/// <param name="Kind">The solver.</param>
/// <param name="Revision">The solver's revision.</param>
/// <param name="Settings">Every setting in force.</param>
/// <param name="Identity">The settings as they enter a run's key.</param>
/// <param name="Seeds">Its seeds, without repeats.</param>
/// <param name="Group">The label before swept values were added: the same for all columns of one sweep.</param>
/// <param name="Swept">The names of the settings that vary within the group; empty where there is no sweep.</param>
internal sealed record Configuration(
    string Label, string Kind, int Revision, JsonObject Settings, string Identity, IReadOnlyList<int> Seeds,
    string Group, IReadOnlyList<string> Swept)
{
    /// <summary>
    /// In what release 1.1 stored, runs on over 100 customers may have this revision in their keys.
    /// </summary>
    [JsonPropertyName("large_revision"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? StoredRevisionOver100 { get; init; }

    /// <summary>
    /// Whether its solver is a plug-in that counts playouts. It is stored, since a report cannot ask a plug-in as it can a
    /// built-in solver.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool PluginCountsPlayouts { get; init; }

    /// <summary>Likewise, its <see cref="IPluginSolver.Engine"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? PluginEngine { get; init; }

    /// <summary>
    /// Which of its seeds it has on which instance, by label, as a candidate in a race does. Null for all on all.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, IReadOnlyList<int>>? SeedsByInstance { get; init; }

    /// <summary>Its seeds on the instance with this label.</summary>
    public IReadOnlyList<int> SeedsOn(string instance) =>
        SeedsByInstance is null ? Seeds : SeedsByInstance.GetValueOrDefault(instance, []);

    /// <summary>The column for one of today's solvers.</summary>
    /// <exception cref="InputException">The settings do not go together.</exception>
    public static Configuration Of(
        Solver solver, SolverSettings settings, string label, IReadOnlyList<int> seeds,
        string? group = null, IReadOnlyList<string>? swept = null)
    {
        settings = settings.WithDefaultInProcessorTime();
        settings.Validate();
        var identity = settings.Identity(solver.Defaults);
        return new(label, solver.Kind, solver.Revision, settings.ToJson(), identity, seeds, group ?? label, swept ?? [])
        {
            PluginCountsPlayouts = solver is IPluginSolver && settings.CountsPlayouts,
            PluginEngine = (solver as IPluginSolver)?.Engine,
        };
    }
}
