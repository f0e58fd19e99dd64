using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers.LocalSearch;

/// <summary>
/// The first half of a move, after Christiaens and Vanden Berghe's SISR: takes strings of customers out of routes that pass
/// near each other. Two of those routes may then exchange their tails, at the gaps that the strings have left.
/// </summary>
internal sealed unsafe class Ruin(Region region, long seed)
{
    /// <summary>More customers than a move ever takes out. It is a power of two.</summary>
    public const int MostRemoved = 256;

    public const int MostStrings = 16;

    private const int MostRecalled = 12;

    /// <summary>About so many customers count as near to a centre.</summary>
    private const int Neighbourhood = 100;

    /// <summary>The chance that the run kept within a split string is one customer longer.</summary>
    private const double KeepAnother = 0.9;

    private readonly short[] removed = GC.AllocateArray<short>(MostRemoved, pinned: true);

    private readonly int[] gaps = new int[MostStrings];

    /// <summary>By customer: the slot where it was.</summary>
    private readonly int[] origins = new int[Excerpt.MostNodes(region.Network)];

    private readonly Surroundings surroundings = new(region);

    private RandomSource random = new(seed);
    private int count, strings;

    /// <summary>The customers to put back.</summary>
    public Span<short> Removed => removed.AsSpan(0, count);

    /// <summary>By string: the slot where it was.</summary>
    public ReadOnlySpan<int> Gaps => gaps.AsSpan(0, strings);

    /// <summary>Cuts <see cref="Removed"/> short.</summary>
    public void KeepFirst(int customers) => count = customers;

    /// <summary>The slot where a removed customer was, or 0 for one that was absent.</summary>
    public int OriginOf(int customer) => origins[customer];

    [MethodImpl(Jit.Hot)]
    public void CutStrings(Draft draft, in Recipe recipe)
    {
        count = 0;
        strings = 0;
        var customer = recipe.Centre;
        int route = draft.RouteOf[customer];
        if (route < 0 || recipe.Strings > 1)
        {
            surroundings.ListAll(customer, random.NextBits());
        }

        for (; strings < recipe.Strings; strings++)
        {
            if (route < 0 || strings > 0)
            {
                customer = surroundings.NearestBeyond(route, draft);
                if (customer == 0)
                {
                    break;
                }
            }

            route = draft.RouteOf[customer];
            gaps[strings] = RemoveString(draft, customer, recipe);
        }

        if (recipe.Cut == Cut.ExchangeTails)
        {
            ExchangeTails(draft);
        }
    }

    /// <summary>Gives a few absent errands another chance: those near the ruin, where room has been made. Returns them.</summary>
    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<short> Recall(Draft draft, int centre)
    {
        var first = count;
        if (draft.Absent.Missing > 0)
        {
            RecallMissing(draft, centre);
        }

        if (draft.Absent.Count > 0 && region.Network.HasPrizes)
        {
            RecallNearest(draft, centre);
        }

        return Removed[first..];
    }

    /// <summary>Returns the slot of the gap.</summary>
    [MethodImpl(Jit.Inline)]
    private int RemoveString(Draft draft, int customer, in Recipe recipe)
    {
        var length = 1 + (int)(random.NextDouble() * recipe.Longest);
        var kept = 0;
        if (recipe.Cut == Cut.Split && length > 1)
        {
            for (kept = 1; random.NextDouble() < KeepAnother;)
            {
                kept++;
            }
        }

        var slot = SlotBeforeString(draft, customer, length + kept, out var span);
        if (span <= length)
        {
            return Remove(draft, slot, span);
        }

        var head = 1 + random.Next(length - 1);
        Remove(draft, slot, head);
        for (kept = span - length; kept > 0; kept--)
        {
            slot = draft.Next[slot];
        }

        return Remove(draft, slot, length - head);
    }

    /// <summary>Lays a string at random over a customer. Its span is the length wanted, or the whole route's if less.</summary>
    [MethodImpl(Jit.Inline)]
    private int SlotBeforeString(Draft draft, int customer, int wanted, out int span)
    {
        var lastStop = region.LastMovable;
        int slot = draft.Previous[customer];
        span = 1;
        for (var before = random.Next(wanted); span <= before && slot <= lastStop; span++)
        {
            slot = draft.Previous[slot];
        }

        for (int after = draft.Next[customer]; span < wanted && after <= lastStop; span++)
        {
            after = draft.Next[after];
        }

        for (; span < wanted && slot <= lastStop; span++)
        {
            slot = draft.Previous[slot];
        }

        return slot;
    }

    [MethodImpl(Jit.Inline)]
    private int Remove(Draft draft, int slot, int length)
    {
        draft.Remove(slot, length, (short*)Unsafe.AsPointer(ref removed[count]));
        for (; length > 0; length--)
        {
            origins[removed[count++]] = slot;
        }

        return slot;
    }

    /// <summary>Takes the first two gaps at which the exchange changes something, and both routes stay on time.</summary>
    [MethodImpl(Jit.Warm)]
    private void ExchangeTails(Draft draft)
    {
        for (var first = 0; first < strings; first++)
        {
            for (var second = first + 1; second < strings; second++)
            {
                int slot = gaps[first], other = gaps[second];
                var hasHead = Math.Min(slot, other) <= region.LastStop;
                var hasTail = Math.Min(draft.Next[slot], draft.Next[other]) <= region.LastStop;
                if (hasHead && hasTail && draft.Reaches(slot, other) && draft.Reaches(other, slot))
                {
                    draft.ExchangeTails(slot, other);
                    return;
                }
            }
        }
    }

    /// <summary>
    /// About how far from the centre its <see cref="Neighbourhood"/> ends: the nearest of a few customers at random.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private float Reach(int centre)
    {
        var reach = float.PositiveInfinity;
        for (var beyond = region.Customers - Neighbourhood; beyond > 0; beyond -= 2 * Neighbourhood)
        {
            reach = float.MinNative(reach, surroundings.Gap(centre, 1 + random.Next(region.Customers)));
        }

        return reach;
    }

    /// <summary>Tries some at random, and takes those within the centre's neighbourhood.</summary>
    [MethodImpl(Jit.Hot)]
    private void RecallMissing(Draft draft, int centre)
    {
        var reach = Reach(centre);
        for (var tries = Math.Min(MostRecalled, draft.Absent.Count); tries > 0; tries--)
        {
            var index = draft.Absent.Count > MostRecalled ? random.Next(draft.Absent.Count) : tries - 1;
            var customer = draft.Absent[index];
            if (region.ErrandOf(customer).Required > 0 && surroundings.Gap(centre, customer) <= reach)
            {
                Take(draft, index);
            }
        }
    }

    /// <summary>Most optional customers may be absent, so only the very nearest have a chance of paying.</summary>
    [MethodImpl(Jit.Hot)]
    private void RecallNearest(Draft draft, int centre)
    {
        surroundings.ListAbsent(draft, centre, Reach(centre), random.NextBits());
        for (var wanted = 1 + random.Next(MostRecalled); wanted > 0 && surroundings.TakeAbsent() is > 0 and var nearest; wanted--)
        {
            Take(draft, draft.Absent.Errands.IndexOf((short)nearest));
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Take(Draft draft, int index)
    {
        removed[count] = draft.Absent.TakeAt(index);
        origins[removed[count++]] = 0;
    }
}
