using System.Runtime.CompilerServices;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>The paper's β distance, β waiting and β lateness of one move. None is above 0.</summary>
internal readonly record struct BiasTerms(double Distance, double Waiting, double Lateness)
{
    public BiasTerms Plus(double factor, BiasTerms other) =>
        new(Distance + factor * other.Distance, Waiting + factor * other.Waiting, Lateness + factor * other.Lateness);
}

/// <summary>The formulas of the paper's section "Use of the bias".</summary>
internal sealed class DynamicBias(Instance instance)
{
    private readonly Node[] nodes = [.. instance.Nodes];
    private readonly BiasScales scales = BiasScales.Of(instance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BiasTerms Terms(Tour tour, int to)
    {
        var distance = -tour.DistanceTo(to) / scales.LongestArc;
        if (to == Tour.Depot)
        {
            return new(distance, Waiting: 0, Lateness: 0);
        }

        ref readonly var customer = ref nodes[to];
        var arrival = tour.ArrivalAt(to);

        // Only penalised windows allow this. Being late then counts like waiting for as long.
        if (arrival > customer.Due)
        {
            return new(distance, -(arrival - customer.Due) / scales.WidestWindow, Lateness: 0);
        }

        var start = double.MaxNative(arrival, customer.Ready);
        var waitingFrom = tour.At == Tour.Depot ? Math.Max(arrival, scales.EarliestReady) : arrival;
        return new(distance, -(start - waitingFrom) / scales.WidestWindow, -(customer.Due - start) / scales.WidestWindow);
    }
}
