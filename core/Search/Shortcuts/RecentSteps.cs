using System.Runtime.CompilerServices;

namespace GnrpaCluster.Search.Shortcuts;

/// <summary>
/// Stands in for a problem that has no situations, and remembers the moves, codes and biases of the latest state at each
/// depth. Playouts often repeat one another, and Adapt goes through the one that has just won.
/// </summary>
internal sealed class RecentSteps : SearchProblem
{
    private readonly SearchProblem problem;
    private readonly bool hasKeys;
    private Step?[] steps = [];
    private Step present = new();
    private int depth;

    /// <summary>Of the moves so far. It stands in for a key.</summary>
    private ulong hash;

    private RecentSteps(SearchProblem problem) => (this.problem, hasKeys) = (problem, problem.Key is not null);

    public override double Score => problem.Score;

    public override ulong? Key => problem.Key;

    public override int TabledCodes => problem.TabledCodes;

    /// <summary>The problem itself, if its root has a situation.</summary>
    public static SearchProblem Around(SearchProblem problem)
    {
        problem.Restart();
        return problem.Situation is null ? new RecentSteps(problem) : problem;
    }

    [MethodImpl(Compile.Early)]
    public override void Restart()
    {
        problem.Restart();
        (depth, hash) = (0, 0);
    }

    [MethodImpl(Compile.Early)]
    public override void Play(int move)
    {
        problem.Play(move);
        Note(move);
    }

    [MethodImpl(Compile.Early)]
    public override void PlayAll(ReadOnlySpan<int> moves)
    {
        problem.PlayAll(moves);
        foreach (var move in moves)
        {
            Note(move);
        }
    }

    [MethodImpl(Compile.Early)]
    public override ReadOnlySpan<int> LegalMoves()
    {
        var key = hasKeys ? problem.Key!.Value : hash;
        if (depth >= steps.Length)
        {
            Array.Resize(ref steps, 2 * (depth + 1));
        }

        present = steps[depth] ??= new();
        if (present.Key != key)
        {
            present.Ask(problem, key);
        }

        return present.Moves.AsSpan(0, present.Count);
    }

    /// <summary>Only of all the moves that <see cref="LegalMoves"/> has just given.</summary>
    [MethodImpl(Compile.Early)]
    public override void Describe(ReadOnlySpan<int> moves, Span<int> codes, Span<double> biases)
    {
        present.Codes.AsSpan(0, present.Count).CopyTo(codes);
        present.Biases.AsSpan(0, present.Count).CopyTo(biases);
    }

    public override int Code(int move) => present.Codes[Array.IndexOf(present.Moves, move)];

    public override double Bias(int move) => present.Biases[Array.IndexOf(present.Moves, move)];

    [MethodImpl(Compile.Early)]
    public override bool MustExceed(double score) => problem.MustExceed(score);

    [MethodImpl(Compile.Inline)]
    private void Note(int move) => (depth, hash) = (depth + 1, Hashes.Mix(hash, (uint)move));

    private sealed class Step
    {
        public ulong? Key { get; private set; }

        public int Count { get; private set; }

        public int[] Moves { get; private set; } = [];

        /// <summary>A forced move has none.</summary>
        public int[] Codes { get; private set; } = [];

        public double[] Biases { get; private set; } = [];

        [MethodImpl(Compile.Early)]
        public void Ask(SearchProblem problem, ulong key)
        {
            var legal = problem.LegalMoves();
            if (Moves.Length < legal.Length)
            {
                var size = legal.Length + legal.Length / 4;
                (Moves, Codes, Biases) = (new int[size], new int[size], new double[size]);
            }

            (Key, Count) = (key, legal.Length);
            legal.CopyTo(Moves);
            if (Count > 1)
            {
                problem.Describe(Moves.AsSpan(0, Count), Codes.AsSpan(0, Count), Biases.AsSpan(0, Count));
            }
        }
    }
}
