using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Tuning.Axes;

/// <summary>A list of values. No two count as nearer to each other than to the rest.</summary>
internal sealed class ChoiceAxis : TuningAxis
{
    private readonly List<SolverSettings> points;

    private ChoiceAxis(IReadOnlyList<string> names, IEnumerable<SolverSettings> points)
        : base(names) => this.points = [.. points.DistinctBy(Text)];

    /// <summary>The values, in their order.</summary>
    public IEnumerable<string> Texts => points.Select(Text);

    /// <exception cref="InputException">A value does not fit the setting.</exception>
    public static ChoiceAxis Of(Setting setting, IEnumerable<string> values, SolverSettings start) =>
        new([setting.Name], values.Select(value => start.With(setting.Name, value)));

    /// <summary>The points of a list or a sweep in an experiment file.</summary>
    public static ChoiceAxis Of(IReadOnlyList<IReadOnlyList<TomlValue>> points, SolverSettings start) => new(
        [.. points.SelectMany(point => point).Select(value => value.Key).Distinct()],
        points.Select(point => point.Aggregate(start, (settings, value) => settings.With(value.Key, value.Text))));

    public override IEnumerable<SolverSettings> Steps(SolverSettings best, int round) =>
        points.Select(point => Moved(best, point));

    /// <summary>Keeps the value in these settings with the chance of the loyalty, and else draws one afresh.</summary>
    public SolverSettings Draw(SolverSettings settings, double loyalty, Dice dice)
    {
        var inherits = dice.Chance() < loyalty && Texts.Contains(Text(settings));
        return inherits ? settings : Moved(settings, dice.Pick(points));
    }

    private SolverSettings Moved(SolverSettings settings, SolverSettings point) =>
        Names.Aggregate(settings, (moved, name) => moved.With(name, point.Named(name).Text(point)));
}
