using CsCheck;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Tests;

public class VariantTests
{
    /// <summary>
    /// The longest arc is 10 and the widest window 100. After customer 1, a vehicle reaches customer 2 five late.
    /// </summary>
    private static readonly Instance Pair = Instance.FromMatrix(
        "pair", 2, 10, [new(0, 0, 100, 0), new(1, 10, 30, 0), new(1, 0, 9, 0)], [0, 5, 2, 10, 0, 4, 6, 3, 0]);

    private static readonly Gen<NestedSettings> AnyMix = Gen.Select(
        Gen.Enum<MoveCode>(), Gen.Bool, Gen.Enum<WindowRule>(), Gen.Enum<SearchEngine>(), Gen.Int[0, 3],
        (code, early, windows, engine, kind) => kind switch
        {
            0 => (NestedSettings)new NrpaSettings(),
            1 => new NrpadSettings(),
            2 => new GnrpaSettings { Temperature = 2, Alpha = 3 },
            _ => new GnrpaSettings { BiasRate = 4 },
        } with
        { MoveCode = code, EarlyReturn = early, Windows = windows, Engine = engine, Level = 1 });

    /// <summary>
    /// With weights 1, 2 and 3, the biases are: from the depot, -0.5 - 0.1 - 0.6 to customer 1 and -0.2 - 0.21 to customer 2;
    /// from 2, -0.3 - 0.1 - 0.6 to 1 and -0.6 home; from 1, -0.4 - 0.1 to 2 (late) and -1 home.
    /// </summary>
    [Theory]
    [InlineData(false, WindowRule.Hard, "1 | 2", 0.31217)]
    [InlineData(false, WindowRule.Hard, "2 1", 0.68783)]
    [InlineData(true, WindowRule.Hard, "2 1", 0.68783 * 0.40131)]
    [InlineData(true, WindowRule.Hard, "2 | 1", 0.68783 * 0.59869)]
    [InlineData(true, WindowRule.Hard, "1 2", 0)]
    [InlineData(false, WindowRule.Penalised, "1 2", 0.31217 * 0.62246)]
    [InlineData(false, WindowRule.Penalised, "1 | 2", 0.31217 * 0.37754)]
    public void Playouts_follow_the_worked_probabilities(bool early, WindowRule windows, string routes, double chance)
    {
        const int Playouts = 40_000;
        var settings = SmallBias with { EarlyReturn = early, Windows = windows };
        using var engine = new PlainEngine(new(Pair, settings), seed: 1);
        engine.Enter(1);

        var hits = Enumerable.Range(0, Playouts).Count(_ => Play(engine) == routes);

        Assert.Equal(chance, hits / (double)Playouts, chance == 0 ? 0 : 0.008);
    }

    /// <summary>The only choice in "2 1" is the first: customer 2, of chance 0.68783, over customer 1.</summary>
    [Fact]
    public void Adapt_moves_the_bias_weights_by_the_worked_amounts()
    {
        var plain = new PlainGnrpa(Pair, SmallBias with { BiasRate = 10 });
        var policy = plain.FirstPolicy();

        plain.Learn(policy, new Solution([[2, 1]]));

        var bias = policy.Bias;
        Assert.Equal(1 + 3.1217 * (0.5 - 0.2), bias.Distance, 1e-4);
        Assert.Equal(2 + 3.1217 * (0.05 - 0), bias.Waiting, 1e-4);
        Assert.Equal(3 + 3.1217 * (0.2 - 0.07), bias.Lateness, 1e-4);
    }

    [Fact]
    public void Every_mix_scores_its_routes_as_the_checker_does() => Gen.Select(Gen.Int, AnyMix).ForAll((seed, settings) =>
    {
        Solver solver =
            settings switch { NrpaSettings => new NrpaSolver(), NrpadSettings => new NrpadSolver(), _ => new GnrpaSolver() };
        var instance = AwkwardInstances.WithWaysHome(seed, 40);
        instance = seed % 2 == 0 ? instance : instance.WithOtherDistances(seed);

        var result = solver.Solve(instance, settings with { Level = 2, Iterations = 6, Period = 2 }, seed);

        Assert.Equal(72, result.Playouts);
        Assert.Equal(result.Score, result.Trace[^1].Score, 1e-12 * result.Score);
    }, count: 400);

    [Fact]
    public void So_do_a_beam_and_Nmcs_on_any_problem() => Gen.Int.ForAll(seed =>
    {
        var instance = seed % 2 == 0 ? AwkwardInstances.WithWaysHome(seed, 12) : Fleets.Of(seed, 8);

        var beam = new GnrpaSolver().Solve(instance, new GnrpaSettings { Level = 2, Iterations = 4, Beam = 3 }, seed);
        var nmcs = new NmcsSolver().Solve(instance, new NmcsSettings { EarlyReturn = seed % 3 == 0 }, seed);

        Assert.Equal(48, beam.Playouts);
        Assert.All([beam, nmcs], result => Assert.Equal(result.Score, result.Trace[^1].Score, 1e-6 + 1e-10 * result.Score));
    }, count: 100);

    [Fact]
    public void Nmcs_gives_the_pinned_score_and_restarts_until_its_limit()
    {
        var instance = InstanceGenerator.Generate("rc1", 30, 1);

        var once = new NmcsSolver().Solve(instance);
        var often = new NmcsSolver().Solve(instance, new NmcsSettings { Restart = true, PlayoutLimit = 5000 });

        Assert.Equal((286, 6671.5525170152632), (once.Playouts, once.Score));
        Assert.True(often.Playouts == 5000 && often.Score < once.Score);
        Assert.Throws<InputException>(() => new NmcsSolver().Solve(instance, new NmcsSettings { Restart = true }));
    }

    [Fact]
    public void The_default_beam_is_no_part_of_a_key() =>
        Assert.DoesNotContain("beam", new GnrpaSettings { Beam = 1 }.Identity(new GnrpaSettings()));

    [Fact]
    public void A_move_is_legal_exactly_if_the_checker_takes_the_route_that_ends_with_it() => Gen.Int.ForAll(seed =>
    {
        var instance = AwkwardInstances.WithWaysHome(seed, 20).WithOtherDistances(seed);
        var tour = new PlainGnrpa(instance, new NrpaSettings()).NewTour();
        var route = new List<int>();
        while (route is not [.., Tour.Depot])
        {
            int[] expected = [.. tour.Unserved.ToArray().Where(next => Checker.Check(instance, new([[.. route, next]]))
                .Violations.All(violation => violation.Kind == ViolationKind.Unserved))];

            Assert.Equal(expected, tour.LegalMoves().ToArray().Where(move => move != Tour.Depot));
            route.Add(expected.LastOrDefault());
            tour.Play(route[^1]);
        }
    }, count: 200);

    [Fact]
    public void Nrpad_starts_from_the_distances_for_every_vehicle()
    {
        var plain = new PlainGnrpa(Pair, new NrpadSettings { MoveCode = MoveCode.ArcVehicle, EarlyReturn = true });

        var steps = plain.Replay(plain.FirstPolicy(), new([[2], [1]]));

        Assert.Equal([-4.5, -9, -7.5], [.. steps[1].Biases, .. steps[2].Biases], (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void A_late_result_declares_its_violations_and_pays_for_them()
    {
        var instance = Instance.FromMatrix("late", 1, 1, [new(0, 0, 3, 0), new(1, 0, 1, 0)], [0, 2, 2, 0]);

        var result = new GnrpaSolver().Solve(instance, new GnrpaSettings { Level = 1, Windows = WindowRule.Penalised });

        Assert.Equal([ViolationKind.Late, ViolationKind.Late], result.Verdict.Violations.Select(violation => violation.Kind));
        Assert.Equal(2_001_004, result.Score);
    }

    /// <summary>If this fails, stored runs no longer repeat: undo the change, or raise the solver's revision.</summary>
    [Theory]
    [InlineData("move-code", "arc-vehicle", 9152.6370564805857)]
    [InlineData("early-return", "true", 10207.963914070635)]
    [InlineData("windows", "penalised", 10272.239351577431)]
    [InlineData("bias-rate", "1", 9039.9900921839908)]
    [InlineData("engine", "plain", 9124.1811146557156)]
    [InlineData("engine", "literal", 9077.9324636320744)]
    [InlineData("beam", "3", 9026.6136950710716)]
    public void A_seed_gives_the_pinned_score(string name, string value, double score)
    {
        var solver = new GnrpaSolver();
        var settings = new GnrpaSettings { Level = 2, Iterations = 40, VehicleCost = 1000, UnvisitedCost = 1e6 }
            .With(name, value);

        var result = solver.Solve(InstanceGenerator.Generate("rc1", 50, 1), settings);

        Assert.Equal(score, result.Score);
    }

    [Fact]
    public void A_table_for_each_vehicle_is_refused_where_it_would_not_fit()
    {
        var settings = new GnrpaSettings { MoveCode = MoveCode.ArcVehicle };

        var error =
            Assert.Throws<InputException>(() => new GnrpaSolver().Solve(InstanceGenerator.Generate("r2", 1000, 1), settings));

        Assert.Contains("needs 3.0 GB of memory for generated-r2-n1000-s1 (250 vehicles, level 3)", error.Message);
    }

    private static GnrpaSettings SmallBias => new() { Level = 1, DistanceWeight = 1, WaitingWeight = 2, LatenessWeight = 3 };

    private static string Play(PlainEngine engine)
    {
        engine.Playout(double.PositiveInfinity);
        return string.Join(" | ", engine.Best(0).Routes.Select(route => string.Join(' ', route)));
    }
}
