using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>The sums of the first six powers of a row's odds, from which an <see cref="AdaptSeries{T}"/> starts.</summary>
internal readonly unsafe struct PowerSums<T, TPart>(Arena arena)
    where T : unmanaged, ILanes<T>
    where TPart : unmanaged, IFloats<TPart>
{
    /// <summary>Starts the high sums, so that none is ever denormal, which is slow on some processors.</summary>
    private const float Tiny = 1e-30f;

    /// <summary>Where each power's sixteen columns begin.</summary>
    private const int M1 = 0, M2 = 16, M3 = 32, M4 = 48, M5 = 64, M6 = 80;

    private readonly float* columns = arena.Zeroed<float>(M6 + Layout.Block);

    /// <summary>The columns of the first power, in the row that was last summed.</summary>
    public T First
    {
        [MethodImpl(Jit.Inline)]
        get => T.Load(columns);
    }

    /// <summary>Returns the probability of any move but the chosen one.</summary>
    [MethodImpl(Jit.Inline)]
    public float Start(AdaptSeries<T> series, float* odds, nint first, nint end)
    {
        var at = columns;
        for (nint part = 0; part < Layout.Block; part += TPart.Count)
        {
            TPart m1 = TPart.All(0), m2 = m1, m3 = m1;
            TPart m4 = TPart.All(Tiny), m5 = m4, m6 = m4;
            for (var lane = first + part; lane < end; lane += Layout.Block)
            {
                var r = TPart.Load(odds + lane);
                var square = r * r;
                var cube = square * r;
                m1 += r;
                m2 += square;
                m3 += cube;
                m4 = TPart.MultiplyAdd(square, square, m4);
                m5 = TPart.MultiplyAdd(square, cube, m5);
                m6 = TPart.MultiplyAdd(cube, cube, m6);
            }

            m1.Store(at + part + M1);
            m2.Store(at + part + M2);
            m3.Store(at + part + M3);
            m4.Store(at + part + M4);
            m5.Store(at + part + M5);
            m6.Store(at + part + M6);
        }

        return series.Start(Sum(at + M1), Sum(at + M2), Sum(at + M3), Sum(at + M4), Sum(at + M5), Sum(at + M6));
    }

    /// <summary>The same for a series that will take one Adapt and be settled, which needs no higher power.</summary>
    [MethodImpl(Jit.Inline)]
    public float StartLinear(AdaptSeries<T> series, float* odds, nint first, nint end)
    {
        var sums = new OddsRange { Odds = odds, First = first, End = end }.Columns<T>();
        sums.Store(columns);
        return series.Start(sums.Sum(), 0, 0, 0, 0, 0);
    }

    [MethodImpl(Jit.Inline)]
    private static float Sum(float* sixteen) => T.Load(sixteen).Sum();
}
