using GnrpaCluster.Search.Nesting;
using GnrpaCluster.Search.Shortcuts;

namespace GnrpaCluster.Solvers.Tests;

/// <summary>Odds that are kept by situation agree with those of <see cref="LiteralNrpa"/>.</summary>
public sealed class ForkTests
{
    [Fact]
    public void Probabilities_and_weights_agree_in_mazes_of_many_shapes()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var (shape, options) = Case(seed);
            var (playouts, twins, worst) = (new Playouts(new Maze(shape), options), new List<TwinLearner>(), 0.0);

            new NrpaLoop(new Levels(NewTwin, options), options, new CountingReferee(null, default)).Run(_ => { });

            Assert.True(Math.Max(worst, twins.Max(twin => twin.WeightError())) < 3e-4, $"{shape} {options}");

            ILearner NewTwin()
            {
                twins.Add(new((QuickLearner)playouts.NewLearner(), new(new Maze(shape), options), twins,
                    twin => worst = Math.Max(worst, twin.Quick.Line.Length > 0 ? twin.LeavingError() : 0)));
                return twins[^1];
            }
        }
    }

    /// <summary>The two first moves lead to different situations with the same codes.</summary>
    [Fact]
    public void A_move_that_was_a_rival_before_it_was_chosen_is_not_drawn_too_often()
    {
        var shape = new MazeShape(Seed: 1, Depth: 2, Places: 64, Moves: 2) { PlacesPerTable = 64, IsLayered = true };
        var options = new SearchOptions();
        var (playouts, moves) = (new Playouts(new Maze(shape), options), new List<int>());
        var (surplus, variance) = (0.0, 0.0);
        for (var draw = 0; draw < 10_000; draw++)
        {
            var twin = Twin(playouts, shape, options);
            foreach (var sequence in (int[][])[[1, 1], [1, 1], [0, 0], [0, 1]])
            {
                twin.Adapt(sequence);
            }

            twin.Playout(double.PositiveInfinity, moves);
            if (moves[0] == 1)
            {
                var expected = twin.LiteralSteps([.. moves])[1].Probabilities[1];
                (surplus, variance) = (surplus + moves[1] - expected, variance + expected * (1 - expected));
            }
        }

        Assert.InRange(surplus / Math.Sqrt(variance), -4, 4);
    }

    [Theory]
    [InlineData(350, 1)]
    [InlineData(35, 10)]
    [InlineData(24, 15)]
    public void One_Adapt_may_raise_a_move_by_more_than_a_float_holds(int depth, double alpha)
    {
        var (shape, options) = (new MazeShape(Seed: 1, depth, Places: 1, Moves: 300), new SearchOptions { Alpha = alpha });
        var twin = Twin(new(new Maze(shape), options), shape, options);

        twin.Adapt(new int[depth]);

        Assert.InRange(twin.LeavingError(), 0, 2e-4);
    }

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(64, 1)]
    [InlineData(256, 1)]
    [InlineData(700, 8)]
    public void A_move_that_the_legal_set_cannot_have_is_refused(int move, int words)
    {
        var error = Assert.Throws<InvalidOperationException>(() => NestedSearch.Nrpa(new TwoMoves(move, words, bias: 0), new()));

        Assert.Contains("LegalSet", error.Message);
    }

    [Fact]
    public void Every_move_may_have_the_lowest_bias() =>
        Assert.Equal([3, 3], NestedSearch.Nrpa(new TwoMoves(3, words: 1, double.MinValue), new() { Level = 1 }).Moves);

    private static (MazeShape, SearchOptions) Case(int seed)
    {
        var random = new RandomSource(seed);
        var shape = new MazeShape(seed, Depth: Any(1, 3, 8, 9, 17, 70), Places: Any(1, 2, 3, 8, 30), Any(2, 3, 8, 9, 21, 300))
        {
            Memories = Any(1, 2, 50),
            Legal = Any(100, 80, 50, 20),
            PlacesPerTable = Any(1, 1, 2, 3),
            Codes = Any(0, 0, 0, 3, 50, 2000),
            Steepness = Any(0, 1, 5, 60, 130, 400, -100),
            Situated = Any(4, 4, 4, 2, 0),
            IsHashed = Any(true, false, false),
            IsKeyed = Any(true, true, false),
            IsLayered = Any(true, false),
        };

        // Where many steps have one code, a high rate overshoots and magnifies any rounding.
        var (level, steps) = (Any(1, 2, 2, 3), shape is { IsLayered: true, Codes: 0 or 2000 } ? 1 : shape.Depth);
        return (shape, new()
        {
            Seed = seed,
            Level = level,
            Iterations = level == 1 ? Any(20, 150) : level == 2 ? 7 : 3,
            Beam = Any(1, 1, 3),
            Period = Any(1, 1, 3),
            Alpha = Any(0.02, 0.3, 1) / steps,
            Temperature = Any(1, 1, 2),
        });

        T Any<T>(params T[] values) => values[random.Next(values.Length)];
    }

    private static TwinLearner Twin(Playouts playouts, MazeShape shape, SearchOptions options) =>
        new((QuickLearner)playouts.NewLearner(), new(new Maze(shape), options), [], _ => { });

    /// <summary>Twice, the moves are 1 and a better one.</summary>
    private sealed class TwoMoves(int better, int words, double bias) : SearchProblem
    {
        private int depth, ones;

        public override double Score => ones;

        public override ulong? Situation => 0;

        public override void Restart() => depth = ones = 0;

        public override ReadOnlySpan<int> LegalMoves() => depth < 2 ? new[] { 1, better } : [];

        public override ReadOnlySpan<ulong> LegalSet()
        {
            var set = new ulong[words];
            set[0] = depth < 2 ? 1UL << 1 | 1UL << better : 0;
            return set;
        }

        public override void Play(int move) => (depth, ones) = (depth + 1, ones + (move == 1 ? 1 : 0));

        public override int Code(int move) => move;

        public override double Bias(int move) => bias;
    }
}
