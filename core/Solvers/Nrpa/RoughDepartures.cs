using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Solvers.Nrpa;

/// <summary>
/// For each arc, the latest departure that arrives in time, in 16-bit ticks. That tests sixteen nodes at once, and is sure of all
/// whose limit is in another tick.
/// </summary>
internal sealed class RoughDepartures
{
    /// <summary>The ticks up to the last window's end. Later times all count as this.</summary>
    private const int LastTick = 32000;

    /// <summary>The limits of arcs that are never in time, and always.</summary>
    private const short Never = -1, Always = LastTick + 1;

    /// <summary>In ticks, and more than any rounding. Limits are this much later.</summary>
    private const double Margin = 1e-6;

    /// <summary>By place, in whole words of 64 nodes. Of each 32 the even nodes come first, then the odd ones.</summary>
    private readonly short[] limits;

    private readonly int stride;
    private readonly double ticksPerTime;

    /// <param name="travelTimes">The whole matrix.</param>
    /// <param name="latestArrivals">By node. <see cref="double.MaxValue"/> is no limit.</param>
    [MethodImpl(Jit.Warm)]
    public RoughDepartures(double[] travelTimes, double[] latestArrivals)
    {
        var nodes = latestArrivals.Length;
        ticksPerTime = LastTick / latestArrivals.Where(latest => latest < double.MaxValue).Append(1e-9).Max();
        stride = (nodes + 63) & -64;
        limits = new short[nodes * stride];
        Array.Fill(limits, Never);
        for (var from = 0; from < nodes; from++)
        {
            for (var to = 0; to < nodes; to++)
            {
                var ticks = Math.Floor((latestArrivals[to] - travelTimes[from * nodes + to]) * ticksPerTime + Margin);
                var lane = (to & -32) + (to & 1) * 16 + (to & 31) / 2;
                limits[from * stride + lane] = (short)Math.Clamp(ticks, Never, Always);
            }
        }
    }

    /// <summary>Writes a bit for each candidate who is reached in time. False if some node is too close to call.</summary>
    [MethodImpl(Jit.Inline)]
    public bool TryFilter(int from, double time, ref ulong candidates, ulong[] inTime, out bool any)
    {
        var ticks = double.MinNative(time * ticksPerTime, LastTick);
        var tick = double.ConvertToIntegerNative<int>(ticks);
        var (now, ties) = (Vector256.Create((short)tick), Vector256<short>.Zero);
        ref var limit = ref limits[from * stride];
        var all = 0UL;
        for (var word = 0; word < inTime.Length; word++)
        {
            var bits = Early(ref limit, now, ref ties) | (ulong)Early(ref Unsafe.Add(ref limit, 32), now, ref ties) << 32;
            all |= inTime[word] = Unsafe.Add(ref candidates, word) & bits;
            limit = ref Unsafe.Add(ref limit, 64);
        }

        any = all != 0;

        // A limit in the next tick may be there only by its margin.
        return ties == Vector256<short>.Zero && ticks + 2 * Margin < tick + 1;
    }

    /// <summary>A bit for each of 32 nodes.</summary>
    [MethodImpl(Jit.Inline)]
    private static uint Early(ref short limits, Vector256<short> now, ref Vector256<short> ties)
    {
        var (even, odd) = (Vector256.LoadUnsafe(ref limits), Vector256.LoadUnsafe(ref limits, 16));
        ties |= Vector256.Equals(even, now) | Vector256.Equals(odd, now);

        // Each 16-bit lane gets an even node's answer in its low byte, and the next node's in its high one.
        var both = Vector256.GreaterThan(even, now) >>> 8 | Vector256.GreaterThan(odd, now) << 8;
        return both.AsByte().ExtractMostSignificantBits();
    }
}
