using System.Globalization;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Tuning.Axes;

/// <summary>A decimal setting that was named without values. It goes from 0 to four times its first value.</summary>
internal sealed class MultiplesAxis(Setting setting, double first) : RangeAxis(
    setting,
    low: Math.Max(Math.Min(0, 4 * first), setting.Rules.Min),
    high: Math.Min(Math.Max(0, 4 * first), setting.Rules.Max),
    isLogarithmic: false)
{
    /// <summary>Round 1 tries 0, a quarter, a half, twice and four times the value. Each later round looks half as far.</summary>
    public override IEnumerable<SolverSettings> Steps(SolverSettings best, int round)
    {
        var centre = Setting.Get(best) is double value and not 0 ? value : first;
        var factors = round == 1
            ? [0, 0.25, 0.5, 2, 4]
            : new[] { -1, -0.5, 0.5, 1 }.Select(step => Math.Pow(2, step / Math.Pow(2, round - 1)));
        return factors.Select(factor => (centre * factor).ToString("G3", CultureInfo.InvariantCulture))
            .Where(text => double.Parse(text, CultureInfo.InvariantCulture) is var number
                && number >= Setting.Rules.Min && number <= Setting.Rules.Max)
            .Select(text => best.With(Setting.Name, text));
    }
}
