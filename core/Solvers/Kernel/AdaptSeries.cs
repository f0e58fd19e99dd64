using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>
/// Adapt for sixteen customers' rows at once, without touching the rows.
/// </summary>
/// <remarks>
/// Take a row's odds r when it was weighed, with 1 for the chosen move. Each Adapt takes c × (a move's odds now) off its log
/// odds, with one c for the row. So all that a move has lost since is one function of r, kept as a power series:
/// loss(r) = L1 r + … + L6 r^6. Its odds now are r × exp(−loss(r)) = r (1 + G1 r + … + G5 r^5), and the next c needs only
/// their sum, which follows from the power sums M1 … M6 of r. One Adapt is always exact; after that, the terms left out are
/// below (L1 × the largest r)^6, so the row is settled and weighed again before that passes the rounding of an exponent.
/// </remarks>
internal readonly unsafe struct AdaptSeries<T>(float* terms)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The floats that sixteen rows take.</summary>
    public const int Size = 19 * Layout.Block;

    /// <summary>Where each term's sixteen lanes begin. Gain is what the chosen move's exponent has gained.</summary>
    private const int M1 = 0, M2 = 16, M3 = 32, M4 = 48, M5 = 64, M6 = 80,
        L1 = 96, L2 = 112, L3 = 128, L4 = 144, L5 = 160, L6 = 176,
        G1 = 192, G2 = 208, G3 = 224, G4 = 240, G5 = 256, Gain = 272, Total = 288;

    /// <summary>(1/8)^6, and a total of odds up to which no power overflows.</summary>
    private const float MostLeftOut = 1f / (1 << 18), GreatestTotal = 1024;

    /// <summary>For one row: what the chosen move's exponent has gained.</summary>
    public float ChosenGain => terms[Gain];

    /// <summary>For one row: no move has lost more than this times its r.</summary>
    public float FirstOrderLoss => terms[L1];

    /// <summary>For one row: whether no Adapt has changed it since it was started.</summary>
    public bool IsEmpty => terms[L1] == 0 && terms[Gain] == 0;

    /// <summary>For one row: the sum of its r.</summary>
    public float FirstOdds => terms[M1];

    /// <summary>For one row: starts afresh from its power sums. Returns the probability of any move but the chosen one.</summary>
    [MethodImpl(Jit.Inline)]
    public float Start(float m1, float m2, float m3, float m4, float m5, float m6)
    {
        var at = terms;
        at[M1] = m1;
        at[M2] = m2;
        at[M3] = m3;
        at[M4] = m4;
        at[M5] = m5;
        at[M6] = m6;
        at[Total] = 1 + m1;
        at[L1] = at[L2] = at[L3] = at[L4] = at[L5] = at[L6] = at[G1] = at[G2] = at[G3] = at[G4] = at[G5] = at[Gain] = 0;
        return m1 / (1 + m1);
    }

    /// <summary>For one row: loss(r), as a change of exponents.</summary>
    [MethodImpl(Jit.Inline)]
    public Loss<TPart> Loss<TPart>()
        where TPart : unmanaged, IFloats<TPart> => new(terms[L1], terms[L2], terms[L3], terms[L4], terms[L5], terms[L6]);

    /// <summary>For sixteen rows: one Adapt. Returns a bit for each row that must be settled before it is used again.</summary>
    /// <param name="rate">Alpha over the temperature squared.</param>
    /// <param name="leaving">The probability of any move but the chosen one, before and after.</param>
    /// <param name="boost">Takes the chosen move's odds.</param>
    [MethodImpl(Jit.Inline)]
    public uint Adapt(float rate, float* leaving, float* boost)
    {
        var at = terms;
        var c = T.All(rate) / T.Load(at + Total);
        var gain = Add(at + Gain, T.All(rate * (float)PowersOfTwo.Log2E), T.Load(leaving));
        var l1 = Add(at + L1, c, T.All(1));
        var l2 = Add(at + L2, c, T.Load(at + G1)) * T.All(2);
        var l3 = Add(at + L3, c, T.Load(at + G2)) * T.All(3);
        var l4 = Add(at + L4, c, T.Load(at + G3)) * T.All(4);
        var l5 = Add(at + L5, c, T.Load(at + G4)) * T.All(5);
        Add(at + L6, c, T.Load(at + G5));

        // The exponential of a series: k Gk = −(1 L1 G(k−1) + 2 L2 G(k−2) + … + k Lk).
        var g1 = Keep(at + G1, T.All(0) - l1);
        var g2 = Keep(at + G2, T.MultiplyAdd(l1, g1, l2) * T.All(-1f / 2));
        var g3 = Keep(at + G3, T.MultiplyAdd(l1, g2, T.MultiplyAdd(l2, g1, l3)) * T.All(-1f / 3));
        var g4 = Keep(at + G4, T.MultiplyAdd(l1, g3, T.MultiplyAdd(l2, g2, T.MultiplyAdd(l3, g1, l4))) * T.All(-1f / 4));
        var g5 = T.MultiplyAdd(l3, g2, T.MultiplyAdd(l4, g1, l5));
        g5 = Keep(at + G5, T.MultiplyAdd(l1, g4, T.MultiplyAdd(l2, g3, g5)) * T.All(-1f / 5));

        var others = T.MultiplyAdd(g2, T.Load(at + M3), T.MultiplyAdd(g1, T.Load(at + M2), T.Load(at + M1)));
        others =
            T.MultiplyAdd(g5, T.Load(at + M6), T.MultiplyAdd(g4, T.Load(at + M5), T.MultiplyAdd(g3, T.Load(at + M4), others)));
        var total = Keep(at + Total, Keep(boost, PowersOfTwo.Of(gain)) + others);
        (others / total).Store(leaving);

        // A term that overflowed fails these tests too.
        var cube = l1 * l1 * l1;
        return 0xFFFF & ~(T.AtMost(cube * cube * T.Load(at + M6), T.All(MostLeftOut)) & T.AtMost(total, T.All(GreatestTotal)));
    }

    [MethodImpl(Jit.Inline)]
    private static T Add(float* term, T a, T b) => Keep(term, T.MultiplyAdd(a, b, T.Load(term)));

    [MethodImpl(Jit.Inline)]
    private static T Keep(float* term, T value)
    {
        value.Store(term);
        return value;
    }
}
