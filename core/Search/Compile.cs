using System.Runtime.CompilerServices;

namespace GnrpaCluster.Search;

/// <summary>How the search's methods are compiled.</summary>
internal static class Compile
{
    /// <summary>Optimised from the first call, so that a process's first search is as fast as its last.</summary>
    public const MethodImplOptions Early = MethodImplOptions.AggressiveOptimization;

    /// <summary>The same, and never inlined, so that its loop has the registers to itself.</summary>
    public const MethodImplOptions Alone = Early | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
