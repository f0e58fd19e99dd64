using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GnrpaCluster.Solvers.Nrpa;

/// <summary>
/// Finds the unserved customers who fit and can be reached in time. It takes many nodes at once and has hardly a branch that
/// depends on them, because a processor cannot guess who is legal.
/// </summary>
/// <param name="travelTimes">The whole matrix.</param>
/// <param name="latestArrivals">By node.</param>
/// <param name="demands">By node.</param>
/// <param name="capacity">With the checker's tolerance.</param>
internal sealed class LegalCustomers(double[] travelTimes, double[] latestArrivals, double[] demands, double capacity)
{
    /// <summary>The items that a list needs beyond the nodes.</summary>
    public const int Padding = 16;

    /// <summary>For each byte, the places of its set bits, in a byte each.</summary>
    private readonly ulong[] places = [.. Enumerable.Range(0, 256).Select(PlacesOf)];

    private readonly RoughDepartures departures = new(travelTimes, latestArrivals);
    private readonly double[] travelTimes = travelTimes, latestArrivals = latestArrivals;
    private readonly double[] demands = [.. demands, .. new double[Padding]];
    private readonly double largestDemand = demands.Max(), capacity = capacity;

    /// <summary>Writes a bit for each node, and says whether any is set.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Find(Tour tour, ulong[] legal)
    {
        if (!departures.TryFilter(tour.At, tour.Time, ref tour.FirstUnservedBits, legal, out var any))
        {
            return FindOneByOne(tour, legal);
        }

        return any && (tour.Load + largestDemand <= capacity || KeepThoseThatFit(tour.Load, legal));
    }

    /// <summary>Lists them in ascending order, and counts them.</summary>
    /// <param name="legal">A bit for each node.</param>
    /// <param name="list">Has room for all nodes and the padding.</param>
    [MethodImpl(Jit.Inline)]
    public int List(ulong[] legal, int[] list)
    {
        ref var place = ref MemoryMarshal.GetArrayDataReference(places);
        ref var item = ref MemoryMarshal.GetArrayDataReference(list);
        ref var bits = ref Unsafe.As<ulong, byte>(ref MemoryMarshal.GetArrayDataReference(legal));
        var (firsts, eights) = (Vector256<int>.Zero, Vector256.Create(8));
        nuint count = 0;
        for (nuint next = 0, end = (uint)(latestArrivals.Length + 7) / 8; next < end; next += 2)
        {
            nuint low = Unsafe.Add(ref bits, next), high = Unsafe.Add(ref Unsafe.Add(ref bits, next), 1);
            (Widen(Unsafe.Add(ref place, low)) + firsts).StoreUnsafe(ref item, count);
            count += nuint.PopCount(low);
            firsts += eights;
            (Widen(Unsafe.Add(ref place, high)) + firsts).StoreUnsafe(ref item, count);
            count += nuint.PopCount(high);
            firsts += eights;
        }

        return (int)count;
    }

    [MethodImpl(Jit.Hot)]
    private bool FindOneByOne(Tour tour, ulong[] legal)
    {
        var (time, load) = (tour.Time, tour.Load);
        var unserved = tour.UnservedBits;
        var travel = travelTimes.AsSpan(tour.At * latestArrivals.Length);
        var any = 0UL;
        for (var word = 0; word < legal.Length; word++)
        {
            var found = 0UL;
            for (var bits = unserved[word]; bits != 0; bits &= bits - 1)
            {
                var node = 64 * word + BitOperations.TrailingZeroCount(bits);
                var isLegal = time + travel[node] <= latestArrivals[node] & load + demands[node] <= capacity;
                found |= (ulong)Unsafe.BitCast<bool, byte>(isLegal) << node;
            }

            any |= legal[word] = found;
        }

        return any != 0;
    }

    [MethodImpl(Jit.Hot)]
    private bool KeepThoseThatFit(double load, ulong[] legal)
    {
        var any = 0UL;
        for (var word = 0; word < legal.Length; word++)
        {
            any |= legal[word] &= Fit(load, 64 * word, Math.Min(64, latestArrivals.Length - 64 * word));
        }

        return any != 0;
    }

    /// <summary>A bit for each of some nodes whose demand fits.</summary>
    [MethodImpl(Jit.Inline)]
    private ulong Fit(double load, int first, int length)
    {
        ref var demand = ref demands[first];
        var (loads, capacities) = (Vector256.Create(load), Vector256.Create(capacity));
        var bits = 0UL;
        for (nuint node = 0; node < (uint)length; node += 8)
        {
            var low = Vector256.LessThanOrEqual(loads + Vector256.LoadUnsafe(ref demand, node), capacities);
            var high = Vector256.LessThanOrEqual(loads + Vector256.LoadUnsafe(ref demand, node + 4), capacities);
            bits |= (ulong)(low.ExtractMostSignificantBits() | high.ExtractMostSignificantBits() << 4) << (int)node;
        }

        return bits;
    }

    private static ulong PlacesOf(int bits)
    {
        var all = 0UL;
        for (var place = 7; place >= 0; place--)
        {
            all = (bits >> place & 1) != 0 ? all << 8 | (uint)place : all;
        }

        return all;
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<int> Widen(in ulong bytes)
    {
        var eight = Vector128.CreateScalarUnsafe(bytes).AsByte();
        return Avx2.IsSupported
            ? Avx2.ConvertToVector256Int32(eight)
            : Vector256.WidenLower(Vector128.WidenLower(eight).ToVector256Unsafe()).AsInt32();
    }
}
