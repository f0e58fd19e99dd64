using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>
/// What the Adapts that wait take off a rival's exponent: first × odds − second × odds² + third × odds³.
/// After one Adapt that is exact.
/// </summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct RivalLoss(float first, float second, float third)
{
    private readonly Vector256<float> first = Eights.All(first), second = Eights.All(-second), third = Eights.All(third);

    public bool IsNothing => first.ToScalar() == 0;

    [MethodImpl(Compile.Inline)]
    public Vector256<float> Of(Vector256<float> odds) =>
        odds * Vector256.FusedMultiplyAdd(odds, Vector256.FusedMultiplyAdd(odds, third, second), first);
}
