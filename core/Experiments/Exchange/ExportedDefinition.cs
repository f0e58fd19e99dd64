using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments.Exchange;

/// <summary>An experiment's definition as an export holds it.</summary>
/// <param name="Instances">The rows' labels.</param>
/// <param name="Configurations">The columns.</param>
/// <param name="Preset">The preset that it is, if any.</param>
/// <param name="Objective">The objective that was stated, if any.</param>
internal sealed record ExportedDefinition(
    IReadOnlyList<string> Instances, IReadOnlyList<Configuration> Configurations, string? Preset = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Objective? Objective = null)
{
    /// <summary>By label, for the rows that have <see cref="LabelledInstance.Changes"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string?>? Changes { get; init; }

    public static ExportedDefinition Of(Experiment experiment) => new(
        [.. experiment.Instances.Select(instance => instance.Label)], experiment.Configurations, experiment.Preset,
        experiment.StatedObjective)
    {
        Changes = experiment.Instances.Where(row => row.Changes is not null).ToDictionary(row => row.Label, row => row.Changes)
            is { Count: > 0 } changes ? changes : null,
    };

    /// <summary>
    /// The settings that price a column's solutions. Today's solver must find the column's identity in them, or its
    /// results could pass for those of other settings. Another release's solver has keys of its own.
    /// </summary>
    /// <exception cref="InputException">The column is not what it claims to be.</exception>
    public static SolverSettings SettingsOf(Configuration column, SolverRegistry solvers)
    {
        if (solvers.For(column) is not { } solver)
        {
            var defaults = solvers.Find(column.Kind)?.Defaults ?? new ForeignSettings();
            return defaults.With(
                new JsonObject(column.Settings.Where(pair => defaults.All.Any(setting => setting.Name == pair.Key))
                .Select(pair => KeyValuePair.Create(pair.Key, pair.Value?.DeepClone()))));
        }

        if (column.Settings.Select(pair => pair.Key).Except(solver.Defaults.All.Select(setting => setting.Name)).FirstOrDefault()
            is { } unknown)
        {
            throw new InputException($"this release has no setting {Echo.Quote(unknown)}. Upgrade gnrpa to read the file.");
        }

        var settings = solver.Defaults.With(column.Settings);
        return settings.Identity(solver.Defaults) == column.Identity
            ? settings
            : throw new InputException($"the settings of {Echo.Quote(column.Label)} do not match its identity.");
    }

    /// <exception cref="InputException">No experiment file could have given this definition.</exception>
    public void Validate(string name)
    {
        var sound = Instances.Count > 0 && Configurations.Count > 0 && Distinct(Instances)
            && Configurations.All(column => column is { Seeds.Count: > 0 } && Distinct(column.Seeds) && Distinct(column.Swept))
            && Configurations.All(column => column.SeedsByInstance?.Values.All(seeds => Among(seeds, column.Seeds)) ?? true)
            && Distinct([.. Configurations.Select(column => column.Label)]);
        if (!sound)
        {
            throw new InputException("the experiment's definition has a list that is empty or repeats itself.");
        }

        if (Instances.Concat(Configurations.SelectMany(column => new[] { column.Label, column.Group, column.Kind }))
            .FirstOrDefault(label => label.Length == 0 || label.Any(char.IsControl)) is { } odd)
        {
            throw new InputException($"{Echo.Quote(odd)} cannot be a label, which must be one line of text.");
        }

        Experiment.CheckSize(name, Configurations.Sum(column => Instances.Sum(row => (long)column.SeedsOn(row).Count)));

        static bool Among(IReadOnlyList<int>? some, IReadOnlyList<int> all) =>
            some is not null && some.Intersect(all).Count() == some.Count;

        static bool Distinct<T>(IReadOnlyList<T> items) => items.OfType<T>().Distinct().Count() == items.Count;
    }

    private sealed record ForeignSettings : SolverSettings;
}
