using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>What one row's moves have lost to the Adapts in its <see cref="AdaptSeries{T}"/>.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Loss<T>(float l1, float l2, float l3, float l4, float l5, float l6)
    where T : unmanaged, IFloats<T>
{
    private readonly T l1 = T.All(l1), l2 = T.All(l2), l3 = T.All(l3), l4 = T.All(l4), l5 = T.All(l5), l6 = T.All(l6);

    /// <summary>Until the second Adapt the higher terms are 0, and at deep levels most series end before it.</summary>
    private readonly bool linear = l2 == 0;

    /// <summary>For moves whose odds were r.</summary>
    [MethodImpl(Jit.Inline)]
    public T ExponentChange(T r)
    {
        var loss = l1;
        if (!linear)
        {
            loss = T.MultiplyAdd(T.MultiplyAdd(l6, r, l5), r, l4);
            loss = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(loss, r, l3), r, l2), r, l1);
        }

        return loss * r * T.All(-(float)PowersOfTwo.Log2E);
    }
}
