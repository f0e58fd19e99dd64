using System.Globalization;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments;

/// <summary>Reads a configuration's stored settings, which may be those of a solver that is gone.</summary>
internal static class StoredSettings
{
    /// <summary>A setting as it would be typed; null if it is off.</summary>
    public static string? Text(this Configuration configuration, string name) => configuration.Settings[name]?.ToString();

    public static double? Number(this Configuration configuration, string name) =>
        double.TryParse(configuration.Text(name), CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>A number on which all columns agree; null if they differ, or none has it.</summary>
    public static double? SharedNumber(this Experiment experiment, string name) =>
        experiment.Configurations.Select(column => column.Number(name)).Distinct().ToList() is [var only] ? only : null;

    public static double? TimeLimit(this Configuration configuration) => configuration.Seconds("time-limit");

    public static double? CpuLimit(this Configuration configuration) => configuration.Seconds("cpu-limit");

    /// <summary>The seconds that a run may take on a core of its own; null without a limit of either kind.</summary>
    public static double? SecondsAllowed(this Configuration configuration) =>
        new[] { configuration.TimeLimit(), configuration.CpuLimit() }.Min();

    /// <summary>The limit on the clock that its traces go by.</summary>
    public static double? TraceLimit(this Configuration configuration) => configuration.CpuLimit() ?? configuration.TimeLimit();

    /// <summary>What a vehicle and an unserved customer add to its scores.</summary>
    public static (double Vehicle, double Unvisited) Costs(this Configuration configuration) =>
        (configuration.Number("vehicle-cost") ?? Solvers.Settings.Costs.Paper.Vehicle,
            configuration.Number("unvisited-cost") ?? Solvers.Settings.Costs.Paper.Unvisited);

    private static double? Seconds(this Configuration configuration, string name) =>
        configuration.Text(name) is { } text ? Duration.Seconds(text) : null;
}
