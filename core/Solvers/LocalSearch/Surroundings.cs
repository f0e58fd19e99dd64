using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Solvers.LocalSearch;

/// <summary>
/// Finds the customers nearest to the centre of a ruin, by a pass of vectors over its row of the region's matrix. Each customer
/// has a key: the first bits of its distance, and then its number, scrambled so that ties fall at random.
/// </summary>
internal sealed unsafe class Surroundings(Region region)
{
    private const int NumberBits = (1 << 14) - 1, None = int.MaxValue;

    private readonly PinnedBlock block = new();
    private int* keys;
    private int count, scrambling;

    /// <summary>How far a customer is from the centre, by the shorter way.</summary>
    [MethodImpl(Jit.Inline)]
    public float Gap(int centre, int customer) =>
        float.MinNative(region.ArcsFrom(centre)[customer], region.ArcsInto(centre)[customer]);

    /// <summary>Begins a search among all customers.</summary>
    [MethodImpl(Jit.Inline)]
    public void ListAll(int centre, ulong random)
    {
        Begin(region.Customers + 1, random);
        float* from = region.ArcsFrom(centre), into = region.ArcsInto(centre);
        var numbers = Vector256<int>.Indices;
        var (last, scramble) = (Vector256.Create(region.Customers), Vector256.Create(scrambling));
        for (var first = 0; first < count; first += Region.Lanes)
        {
            var gaps = Vector256.MinNative(Vector256.Load(from + first), Vector256.Load(into + first)).AsInt32();
            var key = (gaps & Vector256.Create(None & ~NumberBits)) | (numbers ^ scramble);
            (key | (Vector256.GreaterThan(numbers, last) >>> 1)).Store(keys + first);
            numbers += Vector256.Create(Region.Lanes);
        }
    }

    /// <summary>
    /// Passes over a route from now on, and returns the nearest customer who is in another; 0 if there is none.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public int NearestBeyond(int route, Draft draft)
    {
        var (least, passed) = (Vector256.Create(None), Vector256.Create(route));
        var routeOf = draft.RouteOf;
        for (var first = 0; first < count; first += Region.Lanes)
        {
            var routes = Vector256.WidenLower(Vector128.Load(routeOf + first).ToVector256Unsafe());
            var key = Vector256.Load(keys + first) | ((Vector256.Equals(routes, passed) | (routes >> 31)) >>> 1);
            key.Store(keys + first);
            least = Vector256.Min(least, key);
        }

        return Least(least) is var nearest and not None ? (nearest & NumberBits) ^ scrambling : 0;
    }

    /// <summary>Begins a search among about half of the absent who are within reach. The random bits choose them.</summary>
    [MethodImpl(Jit.Inline)]
    public void ListAbsent(Draft draft, int centre, float reach, ulong random)
    {
        Begin(draft.Absent.Count, random);
        float* from = region.ArcsFrom(centre), into = region.ArcsInto(centre);
        var (listed, scramble) = (0, scrambling);
        var list = keys;
        random |= 1UL << centre;
        foreach (var customer in draft.Absent.Errands)
        {
            var gap = float.MinNative(from[customer], into[customer]);
            list[listed] = (BitConverter.SingleToInt32Bits(gap) & None & ~NumberBits) | (customer ^ scramble);
            listed += Unsafe.BitCast<bool, byte>(gap <= reach) & (int)(random >> customer);
        }

        count = listed;
        Vector256.Create(None).Store(keys + count);
    }

    /// <summary>Takes the nearest off that list; 0 if it is empty.</summary>
    [MethodImpl(Jit.Inline)]
    public int TakeAbsent()
    {
        var least = Vector256.Create(None);
        for (var first = 0; first < count; first += Region.Lanes)
        {
            least = Vector256.Min(least, Vector256.Load(keys + first));
        }

        if (Least(least) is not (var nearest and not None))
        {
            return 0;
        }

        keys[new Span<int>(keys, count).IndexOf(nearest)] = None;
        return (nearest & NumberBits) ^ scrambling;
    }

    [MethodImpl(Jit.Inline)]
    private static int Least(Vector256<int> keys)
    {
        var four = Vector128.Min(keys.GetLower(), keys.GetUpper());
        var two = Vector128.Min(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Math.Min(two[0], two[1]);
    }

    [MethodImpl(Jit.Inline)]
    private void Begin(int customers, ulong random)
    {
        block.Reset(sizeof(int) * (customers + Region.Lanes));
        keys = (int*)block.Start;
        (count, scrambling) = (customers, (int)(random >> 40) & NumberBits);
    }
}
