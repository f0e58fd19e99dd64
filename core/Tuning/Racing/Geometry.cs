namespace GnrpaCluster.Tuning.Racing;

/// <summary>Settings as a <see cref="ScoreModel"/> sees them.</summary>
/// <param name="Places">In each range.</param>
/// <param name="Choices">The value of each choice.</param>
internal sealed record SettingsPoint(double[] Places, string[] Choices);

/// <summary>
/// How alike the scores of two points are. Each axis has a length, and each range a bend: a weight often matters much near 0
/// and little near its top, and an even scale would then put the best value too high (Snoek et al., 2014, on input warping).
/// </summary>
/// <param name="ranges">How many ranges there are.</param>
/// <param name="scales">Each is above 0: the lengths of the ranges and the choices, the bends, and the score's spread.</param>
internal sealed class Geometry(int ranges, double[] scales)
{
    public int Count => scales.Length;

    /// <summary>
    /// Twice the negative logarithm of a log-normal prior, which keeps each scale near 1 where runs say little.
    /// </summary>
    public double Oddness => scales.Sum(scale => Math.Pow(Math.Log(scale), 2));

    public static Geometry Even(int ranges, int choices) => new(ranges, [.. Enumerable.Repeat(1.0, 2 * ranges + choices + 1)]);

    /// <summary>With one of its scales multiplied.</summary>
    public Geometry Changed(int index, double factor) =>
        new(ranges, [.. scales.Select((scale, at) => at == index ? scale * factor : scale)]);

    /// <summary>A point with its places bent. The ends of each range stay.</summary>
    public SettingsPoint Bent(SettingsPoint point) => point with
    {
        Places = [.. point.Places.Select((place, range) => Bent(place, bend: scales[^(1 + ranges - range)]))],
    };

    /// <summary>Matérn's with ν = 5/2, for bent points. Values of a choice are as far apart as the ends of a range.</summary>
    public double Covariance(SettingsPoint first, SettingsPoint second)
    {
        var squares = 0.0;
        for (var range = 0; range < ranges; range++)
        {
            var gap = (first.Places[range] - second.Places[range]) / scales[range];
            squares += gap * gap;
        }

        for (var choice = 0; choice < first.Choices.Length; choice++)
        {
            var gap = first.Choices[choice] == second.Choices[choice] ? 0 : 1 / scales[ranges + choice];
            squares += gap * gap;
        }

        var distance = Math.Sqrt(5 * squares);
        return scales[^1] * scales[^1] * (1 + distance + distance * distance / 3) * Math.Exp(-distance);
    }

    /// <summary>A step at the top of the range counts for the square of the bend times a step at its foot.</summary>
    private static double Bent(double place, double bend)
    {
        var growth = 2 * Math.Log(bend);
        return Math.Abs(growth) < 1e-6 ? place : (Math.Exp(growth * place) - 1) / (Math.Exp(growth) - 1);
    }
}
