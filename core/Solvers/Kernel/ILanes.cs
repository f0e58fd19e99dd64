namespace GnrpaCluster.Solvers;

/// <summary>Sixteen floats, however many registers they take. The operations that cross lanes fix their order.</summary>
internal interface ILanes<T> : IFloats<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Lane 0.</summary>
    float First { get; }

    /// <summary>From its parts. Where one part holds all sixteen, that is the lower.</summary>
    static abstract T Join<TPart>(TPart lower, TPart upper)
        where TPart : unmanaged, IFloats<TPart>;

    /// <summary>Adds lanes 8 apart, then 4, then 2, then 1.</summary>
    float Sum();

    /// <summary>
    /// Running totals. Within each four, a lane adds the lane before it, then the lane two before. The second and fourth
    /// four then add the last of the four before them, and the upper eight add lane 7.
    /// </summary>
    /// <param name="total">The last running total, in every lane.</param>
    T Prefix(out T total);
}
