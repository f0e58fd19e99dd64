namespace GnrpaCluster.Solvers;

/// <summary>The paper's w1, w2 and w3: what each term of the dynamic bias is multiplied by.</summary>
/// <param name="Distance">How strongly short moves are preferred.</param>
/// <param name="Waiting">How strongly waiting is avoided.</param>
/// <param name="Lateness">How strongly windows that close soon are preferred.</param>
public readonly record struct BiasWeights(double Distance, double Waiting, double Lateness)
{
    /// <summary>The most that the settings allow.</summary>
    private const double Heaviest = 1e6;

    /// <summary>The weights after one Adapt with a <c>bias-rate</c>.</summary>
    /// <param name="rate">The bias rate.</param>
    /// <param name="gradient">Over all steps, each term of the chosen move less its expected value.</param>
    internal BiasWeights Learn(double rate, BiasTerms gradient) => new(
        Math.Clamp(Distance + rate * gradient.Distance, 0, Heaviest),
        Math.Clamp(Waiting + rate * gradient.Waiting, 0, Heaviest),
        Math.Clamp(Lateness + rate * gradient.Lateness, 0, Heaviest));
}
