using System.Runtime.InteropServices;
using GnrpaCluster.Routing;
using GnrpaCluster.Search.Nesting;
using GnrpaCluster.Search.Shortcuts;

namespace GnrpaCluster.Solvers.Tests;

/// <summary>
/// The general search's shortcuts keep the distribution of <see cref="LiteralNrpa"/>. Seeds are fixed, and each bound is about
/// four standard deviations. <c>GNRPA_TEST_DRAWS</c> multiplies the draws.
/// </summary>
public sealed class ShortcutTests
{
    private static readonly int Factor =
        int.TryParse(Environment.GetEnvironmentVariable("GNRPA_TEST_DRAWS"), out var factor) ? factor : 1;

    private static readonly Dictionary<string, Func<SearchProblem>> Problems = new()
    {
        ["tight windows"] = () => TourOf("R1", new GnrpaSettings()),
        ["clusters"] = () => TourOf("C1", new GnrpaSettings()),
        ["wide windows"] = () => TourOf("RC2", new GnrpaSettings()),
        ["early return"] = () => TourOf("RC1", new NrpadSettings { EarlyReturn = true }),
        ["penalised"] = () => TourOf("R1", new GnrpaSettings { Windows = WindowRule.Penalised }),
        ["fleet"] = () => new PlainGnrpa(Fleets.Of(seed: 4, 10), new NrpadSettings { DistanceWeight = 3 }).NewTour(),
        ["bias by load"] = () => new ByLoad(InstanceGenerator.Generate("C1", 24, seed: 3)).NewTour(),
        ["bias by unserved"] = () => new ByUnserved(InstanceGenerator.Generate("R1", 24, seed: 3)).NewTour(),
        ["bias by vehicle"] = () => new ByVehicle(InstanceGenerator.Generate("R1", 24, seed: 3)).NewTour(),
        ["steep bias"] = () => TourOf("R1", new GnrpaSettings { WaitingWeight = 400 }),
        ["table for each vehicle"] = () => TourOf("C1", new GnrpaSettings { MoveCode = MoveCode.ArcVehicle }),
        ["codes repeat"] = () => new Dominoes(tiles: 14, colours: 3, hashed: false, keyed: false),
        ["hashes repeat"] = () => new Dominoes(tiles: 14, colours: 5, hashed: true, keyed: true),
        ["some hashes repeat"] = () => new Dominoes(tiles: 14, colours: 12, hashed: true, keyed: true),
        ["situations repeat"] = () => new Dominoes(tiles: 20, colours: 20, hashed: false, keyed: true, spacing: 23, faces: 6),
        ["both repeat"] = () => new Dominoes(tiles: 14, colours: 12, hashed: true, keyed: true, spacing: 9, faces: 13),
    };

    public static TheoryData<string> Names => [.. Problems.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Probabilities_and_weights_agree_Adapt_after_Adapt(string name)
    {
        SearchOptions[] searches =
        [
            new() { Level = 2, Iterations = 12 },
            new() { Level = 1, Iterations = 300 },
            new() { Level = 2, Iterations = 6, Beam = 3, Alpha = 0.3, Temperature = 2 },
            new() { Level = 3, Iterations = 5, Alpha = 2 },
        ];
        foreach (var options in searches)
        {
            var worst = 0.0;
            var twins = Search(
                name, options, twin => worst = Math.Max(worst, Math.Max(twin.LeavingError(), twin.ChosenError())));

            Assert.InRange(worst, 1e-9, 2e-4);
            Assert.All(twins, twin => Assert.InRange(twin.WeightError(), 0, 2e-4));
        }
    }

    [Theory]
    [InlineData("tight windows", 100, 1)]
    [InlineData("codes repeat", 100, 1)]
    [InlineData("situations repeat", 20, 0.2)]
    [InlineData("wide windows", 1e6, 1e-6)]
    public void They_agree_where_odds_outgrow_a_float(string name, double alpha, double temperature)
    {
        // Large steps magnify any rounding, so these searches are short.
        var options = new SearchOptions { Level = 1, Iterations = 2, Alpha = alpha, Temperature = temperature };

        Search(name, options, twin => Assert.InRange(twin.LeavingError(), 0, 2e-3));
    }

    /// <summary>Moves are grouped by what sends a playout down different paths, and by probability.</summary>
    [Theory, MemberData(nameof(Names))]
    public void Every_kind_of_step_is_drawn_with_its_literal_probability(string name)
    {
        var groups = new Dictionary<(bool OnLine, bool Usual, bool Overstated, int Size), (double Surplus, double Variance)>();
        var moves = new List<int>();

        // A rejected draw makes a step pay what it owes, so no one policy is drawn from for long.
        for (var seed = 0; seed < 30 * Factor; seed++)
        {
            var options = new SearchOptions { Level = 1, Iterations = 1 + 3 * (seed % 15), Alpha = seed % 2 == 0 ? 1 : 0.1 };
            var twin = Search(name, options with { Seed = seed }, _ => { })[0];
            var overstated = twin.Overstated();
            var line = twin.Quick.Line.Moves.ToArray();
            var usual = line.Zip(line.Skip(1)).ToHashSet();
            for (var playout = 0; playout < 30; playout++)
            {
                var score = twin.Playout(double.PositiveInfinity, moves);

                var steps = twin.LiteralSteps(CollectionsMarshal.AsSpan(moves));
                Assert.Equal(twin.LiteralScore, score);
                var onLine = true;
                foreach (var (index, (legal, codes, probabilities)) in steps.Index())
                {
                    foreach (var group in Enumerable.Range(0, legal.Length).GroupBy(m => (
                        onLine, index > 0 && usual.Contains((moves[index - 1], legal[m])), overstated.Contains(codes[m]),
                        (int)Math.Min(3, -Math.Log(probabilities[m], 4)))))
                    {
                        var (expected, sums) = (group.Sum(m => probabilities[m]), groups.GetValueOrDefault(group.Key));
                        groups[group.Key] = (sums.Surplus + (group.Any(m => legal[m] == moves[index]) ? 1 : 0) - expected,
                            sums.Variance + expected * (1 - expected));
                    }

                    onLine &= index < line.Length && line[index] == moves[index];
                }
            }
        }

        Assert.All(groups, group => Assert.True(
            Math.Abs(group.Value.Surplus) <= 2 + 4 * Math.Sqrt(Math.Max(0, group.Value.Variance)),
            $"{group.Key}: {group.Value}"));
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    [InlineData(true, 1)]
    public void Whole_searches_end_on_each_score_equally_often(bool routing, int beam)
    {
        SearchProblem problem = routing
            ? new PlainGnrpa(InstanceGenerator.Generate("R1", 9, seed: 5), new NrpaSettings()).NewTour()
            : new Dominoes(tiles: 10, colours: 6, hashed: true, keyed: true);
        var options = new SearchOptions { Level = 2, Iterations = 3, Beam = beam };
        var runs = 2400 * Factor;

        var scores = Enumerable.Range(1, runs).SelectMany(seed => new[]
        {
            (Side: 1, Score: Math.Round(NestedSearch.Nrpa(problem, options with { Seed = seed }).Score, 6)),
            (Side: -1, Score: Math.Round(NestedSearch.Literal(new LiteralNrpa(problem, options with { Seed = -seed })).Score, 6)),
        }).ToList();

        // A two-sample chi-square test over up to a dozen ranges of scores that are about equally likely.
        var edges = scores.Select(run => run.Score).Order().Where((_, index) => index % (runs / 6) == 0).Distinct().ToList();
        var bins = scores.GroupBy(run => edges.Count(edge => edge <= run.Score)).ToList();
        Assert.True(bins.Count >= 4, "the searches nearly always agree, so this problem shows nothing");
        Assert.InRange(bins.Sum(bin => Math.Pow(bin.Sum(run => run.Side), 2) / bin.Count()), 0, 40);
    }

    [Fact]
    public void Playouts_and_Adapts_allocate_only_while_their_buffers_grow()
    {
        var problem = Problems["tight windows"]();
        var options = new SearchOptions { Level = 2, Iterations = 20, FirstPolicy = new(problem.TabledCodes) };
        var levels = new Levels(new Playouts(problem, options).NewLearner, options);
        var loop = new NrpaLoop(levels, options, new CountingReferee(null, default));

        var bytes = Enumerable.Range(0, 30).Select(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            loop.Run(static _ => { });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });

        Assert.Equal(0, bytes.Min());
    }

    private static Tour TourOf(string className, NestedSettings settings) =>
        new PlainGnrpa(InstanceGenerator.Generate(className, 24, seed: 3), settings).NewTour();

    /// <summary>Returns the learners, of which level 1's is the first.</summary>
    private static List<TwinLearner> Search(string name, SearchOptions options, Action<TwinLearner> adapted)
    {
        var (playouts, other) = (new Playouts(Problems[name](), options), Problems[name]());
        var twins = new List<TwinLearner>();
        var levels = new Levels(NewTwin, options);
        new NrpaLoop(levels, options, new CountingReferee(null, default)).Run(_ => { });
        return twins;

        ILearner NewTwin()
        {
            twins.Add(new((QuickLearner)playouts.NewLearner(), new(other, options), twins, adapted));
            return twins[^1];
        }
    }

    private sealed class ByLoad(Instance instance) : PlainGnrpa(instance, new GnrpaSettings())
    {
        public override double Bias(Tour tour, int move, BiasWeights weights) =>
            base.Bias(tour, move, weights) / 2 + 4 * tour.Load / Instance.Capacity * (move % 3);
    }

    private sealed class ByVehicle(Instance instance) : PlainGnrpa(instance, new GnrpaSettings())
    {
        public override double Bias(Tour tour, int move, BiasWeights weights) =>
            base.Bias(tour, move, weights) / 2 + 2 * ((tour.Vehicle + move) % 3);
    }

    private sealed class ByUnserved(Instance instance) : PlainGnrpa(instance, new GnrpaSettings())
    {
        public override double Bias(Tour tour, int move, BiasWeights weights) =>
            base.Bias(tour, move, weights) / 2 + 3 * ((tour.Unserved.Length + move) % 3);
    }
}
