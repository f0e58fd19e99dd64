using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>A playout under way.</summary>
internal unsafe struct PartialPlayout
{
    public Position Position;
    public double Distance;

    /// <summary>How far the lower bound of its score is still below the score to equal.</summary>
    public double Headroom;

    public int Step, Vehicles;

    /// <summary>
    /// The latest turn, on the path, of any customer served. While it is below the step, both have served the same ones.
    /// </summary>
    public float Furthest;

    [MethodImpl(Jit.Inline)]
    public void MoveTo(int to, Arc arc, Place* place, Move* moves, float* turn)
    {
        moves[(uint)Step++] = new(Position.At, to);
        Position = place->After(Position, to, arc.Time);
        Distance += arc.Distance;
        Headroom += place->LeastCost - arc.Distance;
        Furthest = float.MaxNative(Furthest, turn[(uint)to]);
    }
}
