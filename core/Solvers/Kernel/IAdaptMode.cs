namespace GnrpaCluster.Solvers;

/// <summary>Tells the playouts which <see cref="IAdapter"/> they work with. As a type, it costs a step nothing.</summary>
internal interface IAdaptMode
{
    static abstract bool IsEager { get; }
}

/// <summary>With <see cref="LazyAdapter{T, TPart}"/>: the policy holds the bias, and some Adapts have yet to reach it.</summary>
internal readonly struct LazyMode : IAdaptMode
{
    public static bool IsEager => false;
}

/// <summary>With <see cref="EagerAdapter"/>: the policy is up to date, and <see cref="LiveBias"/> is added to it.</summary>
internal readonly struct EagerMode : IAdaptMode
{
    public static bool IsEager => true;
}
