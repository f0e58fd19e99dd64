using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Reporting;

/// <summary>The command that gives a stored run's routes again, on any machine, when typed in the report's folder.</summary>
internal sealed class RepeatCommand(Study study, SolverRegistry builtIn, LabelledInstance instance)
{
    private const string TimeLimit = "time-limit";

    private readonly string[]? byName = ByName(instance.Instance);

    /// <summary>
    /// Where the report must keep the instance, overrides applied; null for one that <c>solve</c> knows by name.
    /// </summary>
    public string? InstanceFile => byName is null ? $"{study.FolderOf(instance)}/instance.json" : null;

    public string For(RunRecord run)
    {
        var (configuration, result) = (run.Spec.Configuration, run.Result!.Solve);
        var solver = builtIn.Find(configuration.Kind);
        var settings = configuration.Settings.ToDictionary(pair => pair.Key, pair => pair.Value?.ToString() ?? "off");
        var counter = solver?.Defaults.StepLimit;
        var exact = result.StoppedBy == StopReason.Finished || (counter is not null && result.Playouts > 0);
        if (exact && result.StoppedBy != StopReason.Finished)
        {
            settings[counter!] = $"{result.Playouts}";
        }

        // The clock must not stop the repeat on a slower machine, nor may a default limit that no count replaces.
        if (exact && settings.Remove(TimeLimit) && solver?.Defaults.TimeLimit is not null && !settings.ContainsKey(counter ?? ""))
        {
            settings[TimeLimit] = "365d";
        }

        var defaults = solver?.Defaults.ToJson();
        var flags = settings.Where(pair => defaults?[pair.Key]?.ToString() != pair.Value)
            .SelectMany(pair => new[] { $"--{pair.Key}", pair.Value });
        string[] words =
        [
            "gnrpa", "solve", .. byName ?? [InstanceFile!], "--algorithm", configuration.Kind, "--seed", $"{run.Spec.Seed}",
            .. flags,
        ];
        return string.Join(' ', words.Select(Prose.ShellWord)) + (
            builtIn.For(configuration) is null
            ? $" # needs revision {configuration.Revision} of this algorithm, from another release"
            : exact ? "" : " # stopped by the clock, so the routes may differ");
    }

    private static string[]? ByName(Instance instance) => Catalogue.Recognise(instance) is { } benchmark
        ? benchmark.Fleet == instance.Fleet ? [benchmark.Name] : [benchmark.Name, "--vehicles", $"{instance.Fleet}"]
        : InstanceGenerator.Demo(instance.Name)?.ContentHash == instance.ContentHash ? [instance.Name] : null;
}
