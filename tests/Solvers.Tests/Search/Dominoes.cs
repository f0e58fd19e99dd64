namespace GnrpaCluster.Solvers.Tests;

/// <summary>
/// A made-up problem whose codes repeat within a playout, and even within a step. Tiles are laid in a row until none fits. Each
/// costs something after the one before it, and its code is only its colour with that one's.
/// </summary>
/// <remarks>Moves are numbered <c>spacing</c> apart. With few <c>faces</c>, situations repeat too.</remarks>
internal sealed class Dominoes(int tiles, int colours, bool hashed, bool keyed, int spacing = 1, int faces = 64) : SearchProblem
{
    private readonly int[] legal = new int[tiles];
    private readonly ulong[] legalSet = new ulong[tiles * spacing / 64 + 1];
    private ulong laid;
    private int last;
    private double cost;

    public override double Score => cost + 3 * (tiles - (int)ulong.PopCount(laid));

    public override ulong? Key => keyed ? Hashes.Mix(laid, (ulong)last) : null;

    public override ulong? Situation => keyed ? (ulong)last : null;

    /// <summary>With hashes, one code in the table keeps both kinds in use.</summary>
    public override int TabledCodes => hashed ? 1 : colours * colours;

    public override void Restart() => (laid, last, cost) = (0, 0, 0);

    public override ReadOnlySpan<int> LegalMoves()
    {
        var count = 0;
        for (var tile = 0; tile < tiles; tile++)
        {
            if ((laid >> tile & 1) == 0 && Cost(tile) != 6)
            {
                legal[count++] = tile * spacing;
            }
        }

        return legal.AsSpan(0, count);
    }

    public override void Play(int move)
    {
        var tile = move / spacing;
        (laid, cost, last) = (laid | 1UL << tile, cost + Cost(tile), tile % faces);
    }

    public override int Code(int move) => (last % colours * colours + move / spacing % colours) * (hashed ? -123_456_789 : 1);

    public override double Bias(int move) => -0.5 * Cost(move / spacing);

    public override bool MustExceed(double score) => keyed && cost > score;

    public override ReadOnlySpan<ulong> LegalSet()
    {
        Array.Clear(legalSet);
        foreach (var move in LegalMoves())
        {
            legalSet[move / 64] |= 1UL << move;
        }

        return legalSet;
    }

    private int Cost(int tile) => (int)(Hashes.Mix((ulong)last, (ulong)tile) % 7);
}
