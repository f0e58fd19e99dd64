using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>The sums of a step's rivals' odds, and of their squares and cubes, each still in eight parts.</summary>
internal struct RivalSums()
{
    public Vector256<float> Odds = Vector256<float>.Zero, Squares = Vector256<float>.Zero, Cubes = Eights.All(Eights.Tiny);

    [MethodImpl(Compile.Inline)]
    public void Add(Vector256<float> eight)
    {
        var squares = Eights.Times(eight, eight);
        Odds += eight;
        Squares += squares;
        Cubes = Vector256.FusedMultiplyAdd(squares, eight, Cubes);
    }
}
