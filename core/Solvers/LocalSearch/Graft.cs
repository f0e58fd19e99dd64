using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers.LocalSearch;

/// <summary>
/// Nagata and Kobayashi's selective route exchange, within a selection. Some routes of a donor take the place of as many of its
/// own, which serve much the same customers. Whoever is then served twice leaves its old route, and whoever is not served is
/// absent.
/// </summary>
internal sealed class Graft(Network network, long seed)
{
    private const int MostRoutes = 12;

    /// <summary>A graft of very long routes can leave more out than a region holds.</summary>
    private const int MostAbsent = 600;

    /// <summary>By customer: the index of its route in the selection, or one of these.</summary>
    private const int Outside = -1, Absent = -2, Given = -3;

    private readonly int[] owners = [.. network.Errands.Select(_ => Outside)];
    private readonly List<PlannedRoute> offered = [];
    private readonly List<int> lost = [];
    private readonly List<bool> isDropped = [];
    private readonly Selection child = new(network);
    private RandomSource random = new(seed);

    /// <summary>The customers of the routes that have changed.</summary>
    public List<int> Changed { get; } = [];

    /// <summary>Returns the selection with the donor's routes in it; null if it has none that are new and fit.</summary>
    [MethodImpl(Jit.Warm)]
    public Selection? Make(Selection own, Plan donor)
    {
        Mark(own, isInside: true);
        ListOffers(own, donor);
        child.Clear();
        Changed.Clear();
        if (offered.Count > 0)
        {
            Exchange(own);
            KeepTheRest(own);
        }

        Mark(own, isInside: false);
        return offered.Count + child.Routes.Count > 0 && child.Absent.Count <= MostAbsent && TakesVehiclesOf(own) ? child : null;
    }

    private void Mark(Selection own, bool isInside)
    {
        for (var index = 0; index < own.Routes.Count; index++)
        {
            foreach (var node in own.Routes[index].Stops)
            {
                owners[node] = isInside && network.Instance.IsCustomer(node) ? index : Outside;
            }
        }

        foreach (var errand in own.Absent)
        {
            owners[errand] = isInside ? Absent : Outside;
            if (network.Errands[errand].Partner is > 0 and var partner)
            {
                owners[partner] = owners[errand];
            }
        }
    }

    /// <summary>The donor's routes that lie mostly within the selection, and that it does not have.</summary>
    [MethodImpl(Jit.Warm)]
    private void ListOffers(Selection own, Plan donor)
    {
        offered.Clear();
        foreach (var route in donor.Routes)
        {
            var inside = 0;
            foreach (var node in route.Stops)
            {
                inside += owners[node] == Outside ? 0 : 1;
            }

            var isKnown = owners[route.Stops[0]] is >= 0 and var index && own.Routes[index].IsLike(route);
            if (2 * inside > route.Stops.Length && !isKnown)
            {
                offered.Add(route);
            }
        }
    }

    /// <summary>Each route that comes in serves most of those whom the routes that went out have left.</summary>
    private void Exchange(Selection own)
    {
        lost.Clear();
        isDropped.Clear();
        lost.AddRange(own.Routes.Select(_ => 0));
        isDropped.AddRange(own.Routes.Select(_ => false));
        var next = offered[random.Next(offered.Count)];
        for (var wanted = 1 + random.Next(Math.Min(MostRoutes, own.Routes.Count)); wanted > 0 && next is not null; wanted--)
        {
            offered.Remove(next);
            Take(next);
            var (most, share) = (-1, 0.0);
            for (var index = 0; index < own.Routes.Count; index++)
            {
                var its = isDropped[index] ? -1 : (lost[index] + 1e-9) / own.Routes[index].Stops.Length;
                (most, share) = its > share ? (index, its) : (most, share);
            }

            if (most >= 0)
            {
                isDropped[most] = true;
            }

            next = offered.MaxBy(Orphans) is { } best && Orphans(best) > 0 ? best : null;
        }
    }

    private int Orphans(PlannedRoute route) => route.Stops.Count(node => owners[node] >= 0 && isDropped[owners[node]]);

    private void Take(PlannedRoute route)
    {
        if (Salvage.Part(network, route, errand => owners[errand] != Outside) is not { } part)
        {
            return;
        }

        child.Routes.Add(part);
        foreach (var customer in part.Stops.Where(network.Instance.IsCustomer))
        {
            if (owners[customer] >= 0)
            {
                lost[owners[customer]]++;
            }

            owners[customer] = Given;
            Changed.Add(customer);
        }
    }

    private void KeepTheRest(Selection own)
    {
        child.Absent.AddRange(own.Absent.Where(errand => owners[errand] != Given));
        foreach (var (index, route) in own.Routes.Index())
        {
            if (!isDropped[index] && lost[index] == 0)
            {
                child.Routes.Add(route);
                continue;
            }

            var rest = isDropped[index] ? null : Salvage.Part(network, route, errand => owners[errand] != Given);
            var customers = route.Stops.Where(node => owners[node] >= 0).ToList();
            child.Absent.AddRange(customers.Except(rest?.Stops ?? []).Where(node => network.Errands[node].IsLead));
            Changed.AddRange(customers);
            if (rest is not null)
            {
                child.Routes.Add(rest);
            }
        }
    }

    /// <summary>Gives the child the selection's vehicles, and returns whether they are enough for its routes.</summary>
    private bool TakesVehiclesOf(Selection own)
    {
        child.Centre = own.Centre;
        own.Available.CopyTo(child.Available, 0);
        child.Garages.Clear();
        child.Garages.AddRange(child.Routes.Select(route => network.GarageOfKind[route.Kind]));
        child.Garages.AddRange(own.Garages.Skip(child.Routes.Count));
        return child.Routes.Count <= own.Garages.Count
            && child.Routes.CountBy(route => route.Kind).All(kind => kind.Value <= own.Available[kind.Key]);
    }
}
