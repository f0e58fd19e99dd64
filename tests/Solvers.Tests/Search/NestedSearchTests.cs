using CsCheck;

namespace GnrpaCluster.Solvers.Tests;

/// <summary>The search for any problem, through its public members.</summary>
public sealed class NestedSearchTests
{
    private static Dominoes Twenty => new(tiles: 20, colours: 20, hashed: true, keyed: true);

    [Fact]
    public void Each_search_returns_the_moves_that_it_scored_after_the_playouts_that_it_should() =>
        Gen.Select(Gen.Int, Gen.Int[1, 3], Gen.Int[1, 3], Gen.Bool, Gen.Bool).ForAll(drawn =>
        {
            var (seed, beam, period, hashed, keyed) = drawn;
            var problem = new Dominoes(tiles: 1 + (seed & 7), colours: 4, hashed, keyed);
            var options = new SearchOptions { Level = 2, Iterations = 5, Beam = beam, Period = period, Seed = seed };

            SearchResult[] results =
            [
                NestedSearch.Nrpa(problem, options), NestedSearch.Literal(new LiteralNrpa(problem, options)),
                NestedSearch.Nmcs(problem, options),
            ];

            Assert.All(results[..2], result => Assert.Equal(25 * beam * period, result.Playouts));
            Assert.All(results, result => Assert.Equal(result.Score, ScoreOf(problem, result.Moves)));
        }, count: 150);

    /// <summary>CI repeats this at every vector width.</summary>
    [Fact]
    public void A_seed_gives_the_pinned_moves()
    {
        var result = NestedSearch.Nrpa(Twenty, new() { Level = 2, Iterations = 8, Beam = 2 });

        Assert.Equal("2 1 12 7 15 19 0 14 11 9 5 18 10 8 6 17 3 13 4 16", string.Join(' ', result.Moves));
    }

    /// <summary>With as many levels as there are moves, it tries every sequence.</summary>
    [Fact]
    public void Nmcs_deep_enough_is_exhaustive()
    {
        var problem = new Dominoes(tiles: 5, colours: 5, hashed: false, keyed: true);

        Assert.Equal(Least([]), NestedSearch.Nmcs(problem, new() { Level = 5 }).Score);

        double Least(int[] start)
        {
            problem.Restart();
            problem.PlayAll(start);
            return problem.LegalMoves().ToArray() is [_, ..] moves ? moves.Min(move => Least([.. start, move])) : problem.Score;
        }
    }

    [Fact]
    public void Nmcs_at_level_1_tries_each_move_along_its_best_sequence_once()
    {
        var problem = Twenty;

        var result = NestedSearch.Nmcs(problem, new() { Level = 1 });

        problem.Restart();
        Assert.Equal(result.Playouts, result.Moves.Sum(move =>
        {
            var count = problem.LegalMoves().Length;
            problem.Play(move);
            return count;
        }));
    }

    [Fact]
    public void A_beam_adapts_its_best_sequences_of_different_scores_each_in_a_policy_of_its_own()
    {
        var problem = new Noted(Twenty);
        var algorithm = new Watched(problem, new() { Level = 1, Iterations = 12, Beam = 4 });

        NestedSearch.Literal(algorithm);

        var rounds = algorithm.Calls.GroupBy(call => call.Playouts).ToList();
        Assert.Equal(11, rounds.Count);
        Assert.All(rounds, round =>
        {
            Assert.Equal(problem.Scores.Take(round.Key).Distinct().Order().Take(4), round.Select(call => call.Score));
            Assert.Distinct(round.Select(call => call.Policy));
        });
    }

    [Fact]
    public void A_search_goes_on_from_an_earlier_ones_policy()
    {
        var learned = NestedSearch.Nrpa(Twenty, new() { Level = 2, Iterations = 40 });
        var weights = learned.Policy.Weights.ToList();
        var brief = new SearchOptions { Level = 1, Iterations = 5 };

        var resumed = NestedSearch.Nrpa(Twenty, brief with { FirstPolicy = learned.Policy });

        Assert.True(resumed.Score < NestedSearch.Nrpa(Twenty, brief).Score - 5);
        Assert.Equal(weights, learned.Policy.Weights);
    }

    [Fact]
    public void A_policy_holds_any_code_as_a_dictionary_would() => Gen.Int.Array[0, 300].ForAll(codes =>
    {
        var (policy, expected) = (new Policy(tabled: 5), new Dictionary<int, double>());
        foreach (var (index, code) in codes.Select(code => code % 3 == 0 ? code % 9 : code).Index())
        {
            policy[code] = expected[code] = index % 4;
        }

        Assert.Equal(expected.Where(pair => pair.Value != 0).Select(pair => (pair.Key, pair.Value)).Order(),
            policy.Copy().Weights.Order());
        Assert.All(codes, code => Assert.Equal(expected.GetValueOrDefault(code), policy[code]));
    });

    [Fact]
    public void Limits_end_a_search_and_one_without_an_end_is_refused()
    {
        var endless = new SearchOptions { Level = 1, Iterations = 3, Restart = true };

        Assert.Equal(500, NestedSearch.Nrpa(Twenty, endless with { PlayoutLimit = 500 }).Playouts);
        Assert.Equal(500, NestedSearch.Nmcs(Twenty, endless with { PlayoutLimit = 500 }).Playouts);
        Assert.Equal(1, NestedSearch.Nrpa(Twenty, endless, new CancellationToken(canceled: true)).Playouts);
        Assert.Contains("never end", Assert.Throws<ArgumentException>(() => NestedSearch.Nrpa(Twenty, endless)).Message);
        Assert.Contains("Level", Assert.Throws<ArgumentException>(() => NestedSearch.Nmcs(Twenty, new() { Level = 0 })).Message);
    }

    [Fact]
    public void A_problem_with_no_move_has_its_score()
    {
        var problem = new Dominoes(tiles: 0, colours: 1, hashed: false, keyed: false);

        Assert.Empty(NestedSearch.Nrpa(problem, new() { Iterations = 3 }).Moves);
        Assert.Equal(0, NestedSearch.Nmcs(problem, new()).Score);
    }

    private static double ScoreOf(SearchProblem problem, IEnumerable<int> moves)
    {
        new Sequence().Record(problem, [.. moves]);
        Assert.Empty(problem.LegalMoves().ToArray());
        return problem.Score;
    }

    /// <summary>Notes each score that is asked for, which the literal search does once a playout.</summary>
    private sealed class Noted(SearchProblem inner) : SearchProblem
    {
        public List<double> Scores { get; } = [];

        public override double Score
        {
            get
            {
                Scores.Add(inner.Score);
                return inner.Score;
            }
        }

        public override void Restart() => inner.Restart();

        public override ReadOnlySpan<int> LegalMoves() => inner.LegalMoves();

        public override void Play(int move) => inner.Play(move);

        public override int Code(int move) => inner.Code(move);
    }

    private sealed class Watched(Noted problem, SearchOptions options) : LiteralNrpa(problem, options)
    {
        public List<(int Playouts, double Score, Policy Policy)> Calls { get; } = [];

        public override void Adapt(Policy policy, Sequence sequence)
        {
            var moves = Enumerable.Range(0, sequence.Count).Select(i => sequence[i].Moves[sequence[i].Chosen]);
            Calls.Add((problem.Scores.Count, ScoreOf(Twenty, moves), policy));
            base.Adapt(policy, sequence);
        }
    }
}
