namespace GnrpaCluster.Solvers.Tests;

/// <summary>
/// A made-up problem of any shape. A move leads to a place, which is the situation. Which moves are legal also goes by the depth
/// and by a little memory of the way there.
/// </summary>
internal sealed class Maze(MazeShape shape) : SearchProblem
{
    private readonly int[] legal = new int[shape.Moves];
    private readonly ulong[] legalSet = new ulong[(shape.Moves + 63) / 64];
    private int depth, place, memory;
    private double cost;

    public override double Score => cost + 5 * (shape.Depth - depth);

    public override ulong? Key => shape.IsKeyed ? Hash(0, depth, place, memory) : null;

    public override ulong? Situation => place % 4 < shape.Situated ? (ulong)place : null;

    public override int TabledCodes => shape.IsHashed ? 5 : shape.Places * shape.Moves * (shape.IsLayered ? shape.Depth : 1);

    public override void Restart() => (depth, place, memory, cost) = (0, 0, 0, 0);

    public override ReadOnlySpan<int> LegalMoves()
    {
        var count = 0;
        for (var move = 0; move < shape.Moves && depth < shape.Depth; move++)
        {
            if ((int)(Hash(1, depth, memory, move) % 100) < shape.Legal)
            {
                legal[count++] = move;
            }
        }

        return legal.AsSpan(0, count);
    }

    public override ReadOnlySpan<ulong> LegalSet()
    {
        Array.Clear(legalSet);
        foreach (var move in LegalMoves())
        {
            legalSet[move / 64] |= 1UL << move;
        }

        return legalSet;
    }

    public override void Play(int move)
    {
        cost += Hash(2, depth, place, move) % 10;
        memory = (int)(Hash(3, memory, place, move) % (ulong)shape.Memories);
        depth++;
        place = (int)(Hash(4, 0, place, move) % (ulong)shape.Places) + (shape.IsLayered ? depth * shape.Places : 0);
    }

    public override int Code(int move) => shape.Codes > 0
        ? (int)(Hash(5, 0, place, move) % (ulong)shape.Codes)
        : place / shape.PlacesPerTable * shape.Moves + move;

    public override double Bias(int move) => shape.Steepness * (Hash(6, 0, place, move) % 1000) / 1000;

    private ulong Hash(int use, int a, int b, int c) =>
        Hashes.Mix(Hashes.Mix(Hashes.Mix(Hashes.Mix((ulong)(8 * shape.Seed + use), (ulong)a), (ulong)b), (ulong)c), 0);
}
