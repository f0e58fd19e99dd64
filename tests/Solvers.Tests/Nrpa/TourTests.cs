using CsCheck;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Tests;

/// <summary>What routing promises the search for any problem.</summary>
public sealed class TourTests
{
    [Fact]
    public void A_playout_is_stopped_only_if_it_would_have_lost()
    {
        var stops = 0;
        for (var seed = 0; seed < 1200; seed++)
        {
            var (vehicle, unvisited) = new[] { (1000, 1e6), (0, 1e6), (5, 20), (1000, 0) }[seed / 4 % 4];
            var settings = Variant(seed) with { VehicleCost = vehicle, UnvisitedCost = unvisited };
            var tour = new PlainGnrpa(Plain(seed), settings).NewTour();
            var result = NestedSearch.Literal(new LiteralNrpa(tour, new() { Level = 1, Iterations = 1 + seed % 4, Seed = seed }));

            tour.Restart();
            foreach (var move in result.Moves)
            {
                Assert.False(tour.MustExceed(result.Score), $"seed {seed}");
                stops += tour.MustExceed(result.Score - vehicle / 2 - 1) ? 1 : 0;
                tour.Play(move);
            }

            Assert.False(tour.MustExceed(result.Score), $"seed {seed}");
        }

        Assert.InRange(stops, 2000, int.MaxValue);
    }

    [Fact]
    public void States_with_one_key_have_the_same_moves_codes_and_biases() => Gen.Int[0, 1_000_000].ForAll(seed =>
    {
        var isFleet = seed % 2 == 0;
        var instance = isFleet ? Fleets.Of(seed, 6) : seed % 4 == 1 ? Streets.Tiny(seed) : AwkwardInstances.WithWaysHome(seed, 6);
        var tour = new PlainGnrpa(instance, isFleet ? new GnrpaSettings { EarlyReturn = true } : Variant(seed / 4)).NewTour();
        var (random, seen) = (new RandomSource(seed), new Dictionary<ulong, string>());
        for (var playout = 0; playout < 20; playout++)
        {
            tour.Restart();
            while (tour.LegalMoves().ToArray() is [_, ..] moves)
            {
                var step = string.Join(
                    ' ', moves.Select(move => (move, tour.Code(move), moves.Length > 1 ? tour.Bias(move) : 0)));
                Assert.Equal(step, seen.TryAdd(tour.Key.Value, step) ? step : seen[tour.Key.Value]);
                tour.Play(moves[random.Next(moves.Length)]);
            }
        }
    }, count: 60);

    /// <summary>Each bias but the first goes by something that only some states have in common.</summary>
    [Theory]
    [InlineData("load", true)]
    [InlineData("vehicle", true)]
    [InlineData("unserved", false)]
    [InlineData("rank", false)]
    [InlineData("legal", false)]
    [InlineData("key", false)]
    public void In_one_situation_a_move_has_one_code_and_one_bias(string goesBy, bool anyDo)
    {
        var alike = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var instance = seed % 2 == 0 || !anyDo
                ? InstanceGenerator.Generate("R1", 8, seed)
                : AwkwardInstances.WithWaysHome(seed, 8);
            var tour = new GoingBy(instance, Variant(seed), goesBy).NewTour();
            Assert.True(Steadiness.Holds(tour));
            var (random, seen) = (new RandomSource(seed), new Dictionary<(ulong, int), (int, int, double)>());
            for (var playout = 0; playout < 8; playout++)
            {
                tour.Restart();
                while (StepOf(tour) is [_, ..] step)
                {
                    foreach (var one in step)
                    {
                        if (tour.Situation is { } situation && !seen.TryAdd((situation, one.Move), one))
                        {
                            alike++;
                            Assert.Equal(seen[(situation, one.Move)], one);
                        }
                    }

                    tour.Play(step[random.Next(step.Length)].Move);
                }
            }
        }

        Assert.Equal(anyDo, alike > 0);

        static (int Move, int Code, double Bias)[] StepOf(Tour tour)
        {
            var moves = tour.LegalMoves().ToArray();
            var (codes, biases) = (new int[moves.Length], new double[moves.Length]);
            tour.Describe(moves, codes, biases);
            return [.. moves.Zip(codes, biases)];
        }
    }

    [Fact]
    public void A_span_of_biases_that_has_had_no_trial_has_no_situations() =>
        Assert.Null(new GoingBy(Plain(seed: 1), new GnrpaSettings(), "rank").NewTour().Situation);

    /// <summary>Whole numbers often arrive just in time, and one far deadline makes the ticks coarse.</summary>
    [Fact]
    public void The_legal_customers_are_those_whom_exact_sums_allow() => Gen.Int[0, 1_000_000].ForAll(seed =>
    {
        var random = new RandomSource(seed);
        var (count, unit) = (2 + random.Next(seed % 3 == 0 ? 200 : 40), new[] { 1, 0.1, 1e-7, 1e7 / 3 }[seed % 4]);
        var tour = new PlainGnrpa(InstanceGenerator.Generate("R2", count - 1, seed), new GnrpaSettings()).NewTour();
        double[] demands = [.. Enumerable.Range(0, count).Select(_ => random.Next(9) * 0.1)];
        for (var step = 0; step < 12 && tour.LegalMoves() is [var move, ..]; step++)
        {
            double[] times = [.. Enumerable.Range(0, count * count).Select(_ => random.Next(50) * unit)];
            double[] latest = [.. demands.Select(_ => tour.Time + random.Next(seed % 5 == 0 ? 50 : 5000) * unit)];
            times[tour.At * count + random.Next(count)] = Arcs.Closed;
            latest[random.Next(count)] = new[] { -1, double.MaxValue, 1e12, tour.Time }[random.Next(4)];
            var capacity = tour.Load + random.Next(12) * 0.1;
            var scan = new LegalCustomers(times, latest, demands, capacity);
            var (bits, list) = (new ulong[(count + 63) / 64], new int[count + LegalCustomers.Padding]);

            var any = scan.Find(tour, bits);

            var expected = tour.Unserved.ToArray()
                .Where(node => tour.Time + times[tour.At * count + node] <= latest[node])
                .Where(node => tour.Load + demands[node] <= capacity);
            Assert.Equal(expected, list[..scan.List(bits, list)]);
            Assert.Equal(expected.Any(), any);
            tour.Play(move);
        }
    }, count: 200);

    [Fact]
    public void The_legal_set_has_the_legal_moves() => Gen.Int[0, 1_000_000].ForAll(seed =>
    {
        var (tour, random) = (new PlainGnrpa(Plain(seed), Variant(seed)).NewTour(), new RandomSource(seed));
        while (true)
        {
            var held = tour.LegalSet();
            var (set, moves) = (held.ToArray(), tour.LegalMoves().ToArray());

            Assert.Equal(moves.Order(), Enumerable.Range(0, 64 * set.Length).Where(move => (set[move / 64] >> move & 1) == 1));
            Assert.Equal(set, held.ToArray());
            if (moves.Length == 0)
            {
                return;
            }

            tour.Play(moves[random.Next(moves.Length)]);
        }
    }, count: 100);

    [Fact]
    public void A_steps_biases_at_once_are_those_of_each_move() => Gen.Int[0, 1_000_000].ForAll(seed =>
    {
        var plain = new PlainGnrpa(Plain(seed), Variant(seed));
        var (tour, random, weights) = (plain.NewTour(), new RandomSource(seed), new BiasWeights(15, 75, 10));
        while (tour.LegalMoves().ToArray() is [_, ..] moves)
        {
            var (codes, biases) = (new int[moves.Length], new double[moves.Length]);

            tour.Describe(moves, codes, biases);

            Assert.Equal(moves.Select(move => plain.Code(tour, move)), codes);
            Assert.Equal(moves.Select(move => plain.Bias(tour, move, weights)), biases);
            tour.Play(moves[random.Next(moves.Length)]);
        }
    }, count: 100);

    private static GnrpaSettings Variant(int seed) => new()
    {
        EarlyReturn = seed % 5 == 0,
        Windows = seed % 11 == 0 ? WindowRule.Penalised : WindowRule.Hard,
        MoveCode = seed % 3 == 0 ? MoveCode.ArcVehicle : MoveCode.Arc,
    };

    private static Instance Plain(int seed)
    {
        var instance = seed % 10 == 9 ? Streets.Tiny(seed)
            : seed % 2 == 0 ? AwkwardInstances.WithWaysHome(seed, 25)
            : InstanceGenerator.Generate(seed % 4 == 1 ? "R1" : "RC2", 25, seed);
        return seed % 7 < 2 && !instance.HasClosedArcs ? instance.WithOtherDistances(seed) : instance;
    }

    private sealed class GoingBy(Instance instance, GnrpaSettings settings, string what) : PlainGnrpa(instance, settings)
    {
        public override void Biases(Tour tour, ReadOnlySpan<int> moves, BiasWeights weights, Span<double> biases)
        {
            base.Biases(tour, moves, weights, biases);
            for (var m = 0; m < moves.Length; m++)
            {
                biases[m] += what switch
                {
                    "load" => tour.Load,
                    "vehicle" => tour.Vehicle,
                    "rank" => m,
                    "legal" => tour.LegalMoves().Length,
                    "key" => tour.Key.Value % 7,
                    _ => tour.Unserved.Length,
                };
            }
        }
    }
}
