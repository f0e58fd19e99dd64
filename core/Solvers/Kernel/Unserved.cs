using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>The customers that a playout has still to serve.</summary>
internal unsafe struct Unserved<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Each lane's demand, or infinity once it is served: one comparison tests both the load and the visit.</summary>
    public readonly float* Demand;

    public readonly nint End;

    /// <summary>The blocks before this lane hold nobody.</summary>
    public nint First;

    /// <summary>Sixteen lanes read from here, less an offset, are infinite in that one lane and 0 in the others.</summary>
    private readonly float* oneInfinity;

    private readonly float* demand, latest;

    public Unserved(Arena arena, Layout layout)
    {
        End = layout.Stride;
        demand = layout.Demand;
        latest = layout.Latest;
        Demand = arena.Zeroed<float>(End);
        oneInfinity = arena.Zeroed<float>(2 * Layout.Block) + Layout.Block;
        *oneInfinity = float.PositiveInfinity;
    }

    [MethodImpl(Jit.Inline)]
    public readonly bool Contains(int lane) => ((int*)Demand)[(uint)lane] < 0x7F800000;

    /// <summary>Leaves the customers that a path serves at this step or later.</summary>
    [MethodImpl(Jit.Inline)]
    public void Seek(BestPath path, int step)
    {
        var now = T.All(step);
        var served = T.All(float.PositiveInfinity);
        var turn = path.Turn;
        for (nint block = 0; block < End; block += Layout.Block)
        {
            T.IfAtMost(now, T.Load(turn + block), T.Load(demand + block), served).Store(Demand + block);
        }

        First = path.Waypoints[step].FirstBlock;
    }

    /// <summary>Writing the one lane would stall the next step's load of its block, so the whole block is written.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Remove(int lane)
    {
        var block = Demand + ((uint)lane & ~15u);
        (T.Load(block) + T.Load(oneInfinity - ((uint)lane & 15))).Store(block);
    }

    /// <summary>Sets one lane of a row to 0, in the same way.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Clear(float* row, int lane)
    {
        var block = row + ((uint)lane & ~15u);
        T.IfAtMost(T.Load(oneInfinity - ((uint)lane & 15)), T.All(0), T.Load(block), T.All(0)).Store(block);
    }

    public readonly void Restore(int lane) => Demand[lane] = demand[lane];

    [MethodImpl(Jit.Inline)]
    public void SkipEmptyBlocks()
    {
        while (First < End && T.AtMost(T.Load(Demand + First), T.All(float.MaxValue)) == 0)
        {
            First += Layout.Block;
        }
    }

    /// <summary>Whether it is already too late to serve one of them.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly bool AnyMissed(float clock)
    {
        var earliest = T.All(float.PositiveInfinity);
        for (var block = First; block < End; block += Layout.Block)
        {
            var closes = T.IfAtMost(T.Load(Demand + block), T.All(float.MaxValue), T.Load(latest + block), earliest);
            earliest = T.Min(earliest, closes);
        }

        return T.AtMost(T.All(clock), earliest) != 0xFFFF;
    }
}
