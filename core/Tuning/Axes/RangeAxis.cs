using System.Globalization;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Tuning.Axes;

/// <summary>The numbers or times between two ends. A place in the range runs from 0 to 1.</summary>
internal class RangeAxis(Setting setting, double low, double high, bool isLogarithmic) : TuningAxis([setting.Name])
{
    private const string LogSuffix = ":log";

    public bool IsLogarithmic => isLogarithmic;

    protected Setting Setting => setting;

    /// <summary>Whole numbers reach half a step past each end, so that the ends are drawn as often as their neighbours.</summary>
    private double Margin => setting.IsWhole ? 0.5 : 0;

    private double From => Scaled(low - Margin);

    private double Width => Scaled(high + Margin) - From;

    public static bool Suits(Setting setting) => setting.IsNumber || setting.IsTime;

    /// <summary>Reads <c>LOW..HIGH</c> or <c>LOW..HIGH:log</c>.</summary>
    /// <exception cref="InputException">It is no range, or none that the setting can take.</exception>
    public static RangeAxis Read(Setting setting, string text)
    {
        var name = setting.Name;
        if (!Suits(setting))
        {
            throw new InputException($"{name} takes no range. List its values, as in --setting {name}=A,B,C.");
        }

        var isLogarithmic = text.EndsWith(LogSuffix, StringComparison.OrdinalIgnoreCase);
        var ends = (isLogarithmic ? text[..^LogSuffix.Length] : text).Split("..");
        var isAmbiguous = text.Contains("...", StringComparison.Ordinal);
        if (ends.Length != 2 || isAmbiguous || ends.Any(end => string.IsNullOrWhiteSpace(end) || end.Contains(':')))
        {
            throw new InputException($"{Echo.Quote(text)} is no range. Write {name}=LOW..HIGH, or {name}=LOW..HIGH{LogSuffix}.");
        }

        if (Number(setting.Parse(ends[0])) is not { } low || Number(setting.Parse(ends[1])) is not { } high || low >= high)
        {
            throw new InputException($"the range of {name} must go from a number to a greater one, not {Echo.Quote(text)}.");
        }

        if (isLogarithmic && low <= 0)
        {
            throw new InputException($"a logarithmic range of {name} must begin above 0. Raise it, or drop {LogSuffix}.");
        }

        return new(setting, low, high, isLogarithmic);
    }

    /// <summary>Its value in these settings, with a time in seconds. Null if the setting is off.</summary>
    public double? ValueIn(SolverSettings settings) => Number(setting.Get(settings));

    public bool Holds(SolverSettings settings) => ValueIn(settings) is { } value && value >= low && value <= high;

    /// <summary>Round 1 tries five even steps from end to end. Each later round looks half as far around the best.</summary>
    public override IEnumerable<SolverSettings> Steps(SolverSettings best, int round)
    {
        double[] places = [0, 0.25, 0.5, 0.75, 1];
        if (round > 1 && PlaceOf(best) is { } centre)
        {
            places = Array.ConvertAll([-1, -0.5, 0.5, 1], step => centre + step * 0.25 / Math.Pow(2, round - 1));
        }

        return places.Where(place => place is >= 0 and <= 1).Select(place => At(best, place));
    }

    /// <summary>The settings at the start may lie outside the range, and then count as at its nearer end.</summary>
    public double? PlaceOf(SolverSettings settings) =>
        ValueIn(settings) is { } value ? (Scaled(Math.Clamp(value, low, high)) - From) / Width : null;

    /// <summary>Rounds to a thousandth of the range or finer. That reads well, and hides how processors differ in Exp.</summary>
    public SolverSettings At(SolverSettings settings, double place)
    {
        var value = isLogarithmic ? Math.Exp(From + place * Width) : From + place * Width;
        var span = isLogarithmic ? value * Width : Width;
        var step = setting.IsWhole ? 1 : Math.Pow(10, Math.Floor(Math.Log10(span)) - 3);
        var rounded = Math.Clamp(Math.Round(value / step) * step, low, high);
        return settings.With(setting.Name, rounded.ToString("G15", CultureInfo.InvariantCulture));
    }

    private static double? Number(object? value) => value switch
    {
        null => null,
        TimeSpan time => time.TotalSeconds,
        _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
    };

    private double Scaled(double value) => isLogarithmic ? Math.Log(value) : value;
}
