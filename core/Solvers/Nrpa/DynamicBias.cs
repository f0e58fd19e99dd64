using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Nrpa;

/// <summary>The paper's β distance, β waiting and β lateness of one move. None is above 0.</summary>
internal readonly record struct BiasTerms(double Distance, double Waiting, double Lateness)
{
    public BiasTerms Plus(double factor, BiasTerms other) =>
        new(Distance + factor * other.Distance, Waiting + factor * other.Waiting, Lateness + factor * other.Lateness);
}

/// <summary>The formulas of the paper's section "Use of the bias".</summary>
internal readonly struct DynamicBias(Instance instance, BiasScales scales)
{
    /// <summary>By node. The first depot's has always closed, so that it is never taken for a customer's.</summary>
    private readonly Window[] windows =
        [new(0, double.MinValue), .. instance.Nodes.Skip(1).Select(node => new Window(node.Ready, node.Due))];

    private readonly int depots = instance.Depots;
    private readonly double perDistance = -1 / scales.LongestArc, perTime = 1 / scales.WidestWindow;
    private readonly double earliestReady = scales.EarliestReady;

    public BiasTerms Terms(Tour tour, int to)
    {
        var (distance, waiting, lateness) = Unscaled(tour, to);
        return new(distance * perDistance, waiting * perTime, lateness * perTime);
    }

    [MethodImpl(Jit.Inline)]
    public double Of(Tour tour, int to, BiasWeights weights)
    {
        var (distance, waiting, lateness) = Unscaled(tour, to);
        var sum = Math.FusedMultiplyAdd(waiting, weights.Waiting * perTime, distance * (weights.Distance * perDistance));
        return Math.FusedMultiplyAdd(lateness, weights.Lateness * perTime, sum);
    }

    /// <summary>
    /// The biases of a step's moves. It takes four customers at a time, and gives the bits of <see cref="Of"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Write(Tour tour, ReadOnlySpan<int> moves, in BiasWeights weights, Span<double> biases)
    {
        var fours = moves.Length > 0 && moves[^1] == Tour.Depot ? moves[..^1] : moves;
        var done = fours.Length >= 4 && TryWriteFours(tour, fours, weights, biases[..fours.Length]) ? fours.Length : 0;
        for (var m = done; m < moves.Length; m++)
        {
            biases[m] = Of(tour, moves[m], weights);
        }
    }

    [MethodImpl(Jit.Inline)]
    private (double Distance, double Waiting, double Lateness) Unscaled(Tour tour, int to)
    {
        var all = windows;
        if (to == Tour.Depot || (uint)to >= (uint)all.Length)
        {
            return (tour.DistanceTo(to), 0, 0);
        }

        var (ready, due) = all[to];
        var (distance, arrival) = tour.ArcTo(to);

        // Only penalised windows allow this. Being late then counts like waiting for as long.
        if (arrival > due)
        {
            return (distance, due - arrival, 0);
        }

        var start = double.MaxNative(arrival, ready);
        var waitingFrom = tour.At < depots ? double.MaxNative(arrival, earliestReady) : arrival;
        return (distance, waitingFrom - start, start - due);
    }

    /// <summary>False unless all the moves are nodes other than the first depot, and none is late.</summary>
    [MethodImpl(Jit.Inline)]
    private bool TryWriteFours(Tour tour, ReadOnlySpan<int> moves, in BiasWeights weights, Span<double> biases)
    {
        ref var distances = ref tour.Distances;
        ref var times = ref tour.TravelTimes;
        ref var window = ref Unsafe.As<Window, Vector128<double>>(ref MemoryMarshal.GetArrayDataReference(windows));
        var now = Vector256.Create(tour.Time);
        var countsFrom = Vector256.Create(tour.At < depots ? earliestReady : double.MinValue);
        var byDistance = Vector256.Create(weights.Distance * perDistance);
        var (byWaiting, byLateness) = (Vector256.Create(weights.Waiting * perTime), Vector256.Create(weights.Lateness * perTime));
        var (nodes, mostLateness) = ((nuint)windows.Length, Vector256<double>.Zero);
        ref var move = ref Unsafe.As<int, uint>(ref MemoryMarshal.GetReference(moves));
        ref var bias = ref MemoryMarshal.GetReference(biases);

        // The second four may overlap the first.
        var (left, step) = ((nint)moves.Length, (nint)((moves.Length - 1 & 3) + 1));
        do
        {
            nuint a = move, b = Unsafe.Add(ref move, 1), c = Unsafe.Add(ref move, 2), d = Unsafe.Add(ref move, 3);
            if (a >= nodes || b >= nodes || c >= nodes || d >= nodes)
            {
                return false;
            }

            var distance = Gather(ref distances, a, b, c, d);
            var travel = distance;
            if (!Unsafe.AreSame(ref times, ref distances))
            {
                travel = Gather(ref times, a, b, c, d);
            }

            var (ready, due) = Unzip(
                Vector256.Create(Unsafe.Add(ref window, a), Unsafe.Add(ref window, c)),
                Vector256.Create(Unsafe.Add(ref window, b), Unsafe.Add(ref window, d)));
            var arrival = now + travel;
            var start = Vector256.MaxNative(arrival, ready);
            var (waiting, lateness) = (Vector256.MaxNative(arrival, countsFrom) - start, start - due);
            var sum = Vector256.FusedMultiplyAdd(waiting, byWaiting, distance * byDistance);
            Vector256.FusedMultiplyAdd(lateness, byLateness, sum).StoreUnsafe(ref bias);
            mostLateness = Vector256.MaxNative(mostLateness, lateness);
            move = ref Unsafe.Add(ref move, step);
            bias = ref Unsafe.Add(ref bias, step);
            (left, step) = (left - step, 4);
        }
        while (left >= 4);

        return !Vector256.GreaterThanAny(mostLateness, Vector256<double>.Zero);
    }

    /// <summary>The first and the second of each pair, from the even pairs and the odd ones.</summary>
    [MethodImpl(Jit.Inline)]
    private static (Vector256<double>, Vector256<double>) Unzip(Vector256<double> even, Vector256<double> odd) => Avx.IsSupported
        ? (Avx.UnpackLow(even, odd), Avx.UnpackHigh(even, odd))
        : (Vector256.Create(even[0], odd[0], even[2], odd[2]), Vector256.Create(even[1], odd[1], even[3], odd[3]));

    [MethodImpl(Jit.Inline)]
    private static Vector256<double> Gather(ref double values, nuint a, nuint b, nuint c, nuint d) => Vector256.Create(
        Unsafe.Add(ref values, a), Unsafe.Add(ref values, b), Unsafe.Add(ref values, c), Unsafe.Add(ref values, d));

    private readonly record struct Window(double Ready, double Due);
}
