using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>Which fork of a <see cref="BestLine"/> uses each slot of its policy. One that owes is its slots' only user.</summary>
/// <remarks>A use bears its fork's serial number, which rises when the fork closes. So no use need be taken away.</remarks>
internal sealed class SlotUses(ForkPool forks)
{
    /// <summary>The user of the slots of a fork that is known to be shared. Any other is the fork's number plus 1.</summary>
    private const int Several = 0;

    private Use[] uses = [];

    /// <summary>By user.</summary>
    private int[] serials = [1];

    public bool AnyShared { get; private set; }

    /// <summary>Lets a fork's uses lapse.</summary>
    public void Release(Fork fork)
    {
        if (fork.Claimed > 0)
        {
            serials[fork.Number + 1]++;
        }
    }

    /// <summary>For when no fork is left.</summary>
    public void ReleaseShared()
    {
        serials[Several]++;
        AnyShared = false;
    }

    /// <summary>Notes a fork's use of its new slots. Where another fork has one too, both are shared from now on.</summary>
    /// <param name="fork">The fork.</param>
    /// <param name="slotCount">The most that the policy has.</param>
    /// <param name="shared">Takes the forks that are found to be shared.</param>
    [MethodImpl(Compile.Early)]
    public void Claim(Fork fork, int slotCount, List<Fork> shared)
    {
        if (uses.Length < slotCount)
        {
            Array.Resize(ref uses, slotCount);
        }

        if (serials.Length <= fork.Number + 1)
        {
            Array.Resize(ref serials, 2 * (fork.Number + 1));
        }

        var slots = fork.Slots;
        var lane = TakeWhileFree(slots, fork.Claimed, fork.Number + 1);
        fork.Claimed = slots.Length;
        if (lane == slots.Length)
        {
            return;
        }

        fork.IsShared = AnyShared = true;
        shared.Add(fork);
        foreach (var slot in slots[lane..])
        {
            if (UserOf(slot) is ({ IsShared: false } other, _))
            {
                other.IsShared = true;
                shared.Add(other);
            }

            uses[slot] = new(Several, serials[Several], Lane: 0);
        }
    }

    /// <summary>The fork that has a slot, unless several may, and its lane there.</summary>
    [MethodImpl(Compile.Inline)]
    public (Fork? Fork, int Lane) UserOf(int slot)
    {
        var known = uses;
        return (uint)slot < (uint)known.Length && known[slot] is { User: not Several } use && use.Serial == serials[use.User]
            ? (forks[use.User - 1], use.Lane)
            : default;
    }

    [MethodImpl(Compile.Alone)]
    private int TakeWhileFree(ReadOnlySpan<int> slots, int lane, int user)
    {
        ref var use = ref MemoryMarshal.GetArrayDataReference(uses);
        ref var serial = ref MemoryMarshal.GetArrayDataReference(serials);
        var own = serials[user];
        for (; (uint)lane < (uint)slots.Length; lane++)
        {
            ref var present = ref Unsafe.Add(ref use, (uint)slots[lane]);
            if (present.Serial == Unsafe.Add(ref serial, (uint)present.User))
            {
                break;
            }

            present = new(user, own, lane);
        }

        return lane;
    }

    private readonly record struct Use(int User, int Serial, int Lane);
}
