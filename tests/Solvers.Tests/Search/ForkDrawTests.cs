using GnrpaCluster.Routing;
using GnrpaCluster.Search.Nesting;
using GnrpaCluster.Search.Shortcuts;

namespace GnrpaCluster.Solvers.Tests;

/// <summary>Single draws by a fork, and single confirmations, have the probabilities of <see cref="LiteralNrpa"/>.</summary>
public sealed class ForkDrawTests
{
    private const int Draws = 2000;

    private static readonly Dictionary<string, Func<int, SearchProblem>> Problems = new()
    {
        ["routes"] = seed => new PlainGnrpa(InstanceGenerator.Generate("R1", 24, seed), new GnrpaSettings()).NewTour(),
        ["own codes"] = seed => new Maze(new(seed, Depth: 6, Places: 2, Moves: 9) { Memories = 9, Legal = 40, IsLayered = true }),
        ["shared codes"] = seed => new Maze(new(seed, Depth: 4, Places: 4, Moves: 24) { Memories = 9, Legal = 15, Codes = 60 }),
    };

    public static TheoryData<string> Names => [.. Problems.Keys];

    /// <summary>Each state is off the sequence, and comes straight after the Adapts, while those still wait.</summary>
    [Theory, MemberData(nameof(Names))]
    public void In_a_situation_of_the_sequence_moves_are_drawn_by_their_literal_probabilities(string name)
    {
        var (states, worst) = (0, 0.0);
        for (var seed = 0; seed < 150; seed++)
        {
            var problem = Problems[name](seed);
            var (twin, random, drawer) = (Searched(name, problem, seed), new RandomSource(seed), new ForkDrawer(problem));
            var line = twin.Quick.Line;
            var moves = Astray(problem, line.Moves.ToArray(), ref random);
            problem.Restart();
            foreach (var (move, (legal, _, probabilities)) in moves.Zip(twin.LiteralSteps([.. moves])))
            {
                var depth = Enumerable.Range(0, line.Length).FirstOrDefault(line.IsInSituationOf, -1);
                if (depth >= 0 && drawer.Draw(line, depth, ref random) != ForkDrawer.None)
                {
                    var counts = new int[legal.Length];
                    for (var draw = 0; draw < Draws; draw++)
                    {
                        counts[Array.IndexOf(legal, drawer.Draw(line, depth, ref random))]++;
                    }

                    states++;
                    worst = Math.Max(worst, counts.Zip(probabilities, Deviations).Max());
                }

                problem.Play(move);
            }
        }

        Assert.InRange(states, 100, int.MaxValue);
        Assert.InRange(worst, 0, 5);
    }

    [Theory, MemberData(nameof(Names))]
    public void A_move_is_confirmed_with_its_true_odds_over_those_in_the_policy(string name)
    {
        var overstated = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var twin = Searched(name, Problems[name](seed), seed);
            var line = twin.Quick.Line;
            foreach (var fork in Enumerable.Range(0, line.Length).Select(depth => line.StepAt(depth).Fork).OfType<Fork>())
            {
                // These problems' codes are their slots.
                foreach (var (lane, code) in fork.Slots.ToArray().Index())
                {
                    var share = (float)Math.Exp(-twin.Overstatement(code));
                    Assert.True(fork.Confirms(lane, share * 0.999f) && !fork.Confirms(lane, share * 1.001f), $"seed {seed}");
                    overstated += share < 0.99 ? 1 : 0;
                }
            }
        }

        Assert.InRange(overstated, 20, int.MaxValue);
    }

    /// <summary>In standard deviations, with some allowance for rare moves.</summary>
    private static double Deviations(int count, double probability) =>
        Math.Abs(count - Draws * probability) / Math.Sqrt(Draws * probability * (1 - probability) + 2);

    /// <summary>Level 1 after the second of its searches.</summary>
    private static TwinLearner Searched(string name, SearchProblem problem, int seed)
    {
        var options = new SearchOptions { Level = 1, Iterations = 2 + seed % 20, Alpha = seed % 2 == 0 ? 1 : 0.2, Seed = seed };
        var quick = (QuickLearner)new Playouts(problem, options).NewLearner();
        var twin = new TwinLearner(quick, new(Problems[name](seed), options), [], _ => { });
        var loop = new NrpaLoop(new Levels(() => twin, options), options, new CountingReferee(null, default));
        loop.Run(_ => { });
        loop.Run(_ => { });
        return twin;
    }

    /// <summary>A whole sequence of random moves, most of which follow the one before as they do in a given sequence.</summary>
    private static List<int> Astray(SearchProblem problem, int[] usual, ref RandomSource random)
    {
        var moves = new List<int>();
        problem.Restart();
        while (problem.LegalMoves() is [_, ..] legal)
        {
            var next = moves.Count == 0 ? -1 : usual.SkipWhile(move => move != moves[^1]).Skip(1).FirstOrDefault(-1);
            moves.Add(legal.Contains(next) && random.Next(8) > 0 ? next : legal[random.Next(legal.Length)]);
            problem.Play(moves[^1]);
        }

        return moves;
    }
}
