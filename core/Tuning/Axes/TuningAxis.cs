using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Tuning.Axes;

/// <summary>One thing that tuning varies, with the values that it may take.</summary>
/// <param name="names">One setting, or those that a sweep changes together.</param>
internal abstract class TuningAxis(IReadOnlyList<string> names)
{
    public IReadOnlyList<string> Names => names;

    /// <summary>Reads <c>NAME</c>, <c>NAME=1,2,4</c>, <c>NAME=0..200</c> or <c>NAME=0.1..10:log</c>.</summary>
    /// <exception cref="InputException">There is no such setting, or it cannot be tuned so.</exception>
    public static TuningAxis Parse(string text, SolverSettings start)
    {
        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        var setting = start.Named(parts[0]);
        if (parts is [_, var values])
        {
            var isRange = values.Contains("..", StringComparison.Ordinal) && setting.Type != SettingType.Text;
            return isRange ? RangeAxis.Read(setting, values) : ChoiceAxis.Of(setting, values.Split(','), start);
        }

        if (setting.IsSwitch || setting.Type == SettingType.Choice)
        {
            return ChoiceAxis.Of(setting, setting.IsSwitch ? ["false", "true"] : setting.Choices, start);
        }

        // Counts and times buy effort, and four times a level would never end. Zero has no scale to search on.
        if (setting.Get(start) is double value and not 0)
        {
            return new MultiplesAxis(setting, value);
        }

        var range = RangeAxis.Suits(setting) ? $" or {setting.Name}=LOW..HIGH" : "";
        throw new InputException($"say which values of {setting.Name} to try, as in --setting {setting.Name}=A,B,C{range}.");
    }

    /// <summary>What to try while all else stays as in the best so far. Rounds count from 1.</summary>
    public abstract IEnumerable<SolverSettings> Steps(SolverSettings best, int round);

    /// <summary>Its value in these settings, as it would be typed.</summary>
    public string Text(SolverSettings settings) => string.Join(", ", names.Select(name => settings.Named(name).Text(settings)));
}
