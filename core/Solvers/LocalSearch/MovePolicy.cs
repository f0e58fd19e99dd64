using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers.LocalSearch;

/// <summary>
/// Draws moves, and learns how to put customers back. Where and how to ruin keep their odds: learning those gains nothing.
/// </summary>
internal sealed unsafe class MovePolicy(Region region, double alpha, long seed)
{
    /// <summary>The chance that a ruin is centred on an absent customer, while there is one.</summary>
    private const double Focus = 0.3;

    /// <summary>At the default alpha of 10, an option's odds go with its merit to the power 1.5.</summary>
    private const double StrengthPerAlpha = 0.15;

    /// <summary>A move's effort is the customers that it takes out, and this much more.</summary>
    private const int FixedEffort = 3;

    /// <summary>The options for the longest string.</summary>
    private static readonly float[] Lengths = [4.5f, 9, 18];

    /// <summary>From one string to five.</summary>
    private readonly Choice strings = new(1.3, 1, 0.75, 0.17, 0.04);

    /// <summary>By <see cref="Lengths"/>.</summary>
    private readonly Choice lengths = new(0.3, 1, 0.3);

    /// <summary>By <see cref="Cut"/>.</summary>
    private readonly Choice cuts = new(0.3, 0.5, 0.25);

    /// <summary>By <see cref="Order"/>.</summary>
    private readonly Choice orders = new(4, 2, 2, 1, 2, 1, 1, 2);

    /// <summary>No, then yes.</summary>
    private readonly Choice displacing = new(0.6, 0.4);

    private RandomSource random = new(seed);

    /// <summary>No string is longer than this: the customers of the region's mean route.</summary>
    public float MeanRoute { get; set; }

    /// <summary>The customers that ruins are centred on, by their numbers in the region. If empty, all are.</summary>
    public List<int> Centres { get; } = [];

    public void Adapt()
    {
        orders.Adapt(StrengthPerAlpha * alpha);
        displacing.Adapt(StrengthPerAlpha * alpha);
    }

    [MethodImpl(Jit.Inline)]
    public Recipe Draw(Draft draft)
    {
        var centre = draft.Absent.Count > 0 && random.NextDouble() < Focus
            ? draft.Absent[random.Next(draft.Absent.Count)]
            : Centres.Count > 0 ? Centres[random.Next(Centres.Count)]
            : 1 + random.Next(region.Customers);
        var bits = random.NextBits();
        var cut = (Cut)cuts.Draw((byte)bits);
        var fewestStrings = cut == Cut.ExchangeTails ? 2 : 1;
        return new(
            centre,
            Strings: Math.Max(fewestStrings, 1 + strings.Draw((byte)(bits >> 8))),
            Longest: Math.Min(Lengths[lengths.Draw((byte)(bits >> 16))], MeanRoute),
            cut,
            (Order)orders.Draw((byte)(bits >> 24)),
            Displace: displacing.Draw((byte)(bits >> 32)) == 1);
    }

    /// <summary>Notes what a move took off the cost, in temperatures, and how many customers it took out.</summary>
    [MethodImpl(Jit.Inline)]
    public void Record(in Recipe recipe, double gain, int removed)
    {
        orders.Record((int)recipe.Order, gain, removed + FixedEffort);
        displacing.Record(recipe.Displace ? 1 : 0, gain, removed + FixedEffort);
    }
}
