using System.Runtime.Intrinsics.X86;
using CsCheck;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Tests;

public class VariantEngineTests
{
    /// <summary>
    /// The longest arc is 10 and the widest window 100. After customer 1, a vehicle reaches customer 2 five late.
    /// </summary>
    private static readonly Instance Pair = Instance.FromMatrix(
        "pair", 2, 10, [new(0, 0, 100, 0), new(1, 10, 30, 0), new(1, 0, 9, 0)], [0, 5, 2, 10, 0, 4, 6, 3, 0]);

    private static readonly Gen<NestedSettings> AnyMix = Gen.Select(
        Gen.Enum<MoveCode>(), Gen.Bool, Gen.Enum<WindowRule>(), Gen.Int[0, 3],
        (code, early, windows, kind) => kind switch
        {
            0 => (NestedSettings)new NrpaSettings(),
            1 => new NrpadSettings(),
            2 => new GnrpaSettings { Temperature = 2, Alpha = 3 },
            _ => new GnrpaSettings { BiasRate = 4 },
        } with
        { MoveCode = code, EarlyReturn = early, Windows = windows, Level = 1 });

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
        using var engine = Entered(Pair, settings, 1);

        var hits = Enumerable.Range(0, Playouts).Count(_ => Text(Play(engine)) == routes);

        Assert.Equal(chance, hits / (double)Playouts, chance == 0 ? 0 : 0.008);
    }

    /// <summary>The only choice in "2 1" is the first: customer 2, of chance 0.68783, over customer 1.</summary>
    [Fact]
    public void Adapt_moves_the_bias_weights_by_the_worked_amounts()
    {
        using var engine = Entered(Pair, SmallBias with { BiasRate = 10 }, 1);
        while (Text(Play(engine)) != "2 1")
        {
        }

        engine.Adapt(1);

        var bias = engine.PolicyOf(1).Bias;
        Assert.Equal(1 + 3.1217 * (0.5 - 0.2), bias.Distance, 1e-4);
        Assert.Equal(2 + 3.1217 * (0.05 - 0), bias.Waiting, 1e-4);
        Assert.Equal(3 + 3.1217 * (0.2 - 0.07), bias.Lateness, 1e-4);
    }

    [Fact]
    public void Every_mix_plays_and_adapts_as_the_plain_version_does() => Gen.Select(Gen.Int, AnyMix).ForAll((seed, settings) =>
    {
        var instance = AwkwardInstances.Of(seed, 36);
        var (size, tables) = (instance.Nodes.Count, VariantPolicy.TablesOf(instance, settings));
        using var engine = Entered(instance, settings, seed);
        for (var round = 0; round < 3; round++)
        {
            var before = Weights(engine, settings, tables, size);
            var plain = new PlainVariants(instance, settings)
            {
                Weight = (v, from, to) => before[v, from, to],
                Bias = engine.PolicyOf(1).Bias,
            };
            var solution = Play(engine);
            Assert.All(plain.Steps(solution), step => Assert.Contains(step.Moves, move => move.To == step.Chosen));

            engine.Adapt(1);

            // Times near 1.7e12 are themselves rounded to 0.0002, which the smallest unit feels.
            var tolerance = instance.Nodes[0].Ready > 1e9 ? 0.3 : 1e-3;
            var ((changes, bias), after) = (plain.Adapt(solution), Weights(engine, settings, tables, size));
            var errors =
                from v in Enumerable.Range(0, tables)
                from a in Enumerable.Range(0, size)
                from b in Enumerable.Range(0, size)
                select Math.Abs(before[v, a, b] + changes.GetValueOrDefault((v, a, b)) - after[v, a, b]);
            Assert.InRange(errors.Max(), 0, tolerance);
            Assert.Equal(bias.Distance, engine.PolicyOf(1).Bias.Distance, tolerance);
            Assert.Equal(bias.Waiting, engine.PolicyOf(1).Bias.Waiting, tolerance);
            Assert.Equal(bias.Lateness, engine.PolicyOf(1).Bias.Lateness, tolerance);
        }
    }, count: 150);

    [Fact]
    public void Every_mix_scores_its_routes_as_the_checker_does() => Gen.Select(Gen.Int, AnyMix).ForAll((seed, settings) =>
    {
        Solver solver =
            settings switch { NrpaSettings => new NrpaSolver(), NrpadSettings => new NrpadSolver(), _ => new GnrpaSolver() };
        var result = solver.Solve(AwkwardInstances.Of(seed, 40), settings with { Level = 2, Iterations = 6, Period = 2 }, seed);

        Assert.Equal(72, result.Playouts);
        Assert.Equal(result.Score, result.Trace[^1].Score, 1e-12 * result.Score);
    }, count: 200);

    [Fact]
    public void Nrpad_starts_each_vehicles_table_from_the_distances()
    {
        var settings = new NrpadSettings { Level = 1, MoveCode = MoveCode.ArcVehicle };
        using var engine = Entered(Pair, settings, 1);

        Assert.Equal(-15 * 0.6, Weights(engine, settings, 2, 3)[1, 2, 0], 1e-5);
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
    [InlineData("move-code", "arc-vehicle", 9255.64613858506)]
    [InlineData("early-return", "true", 11293.896704259745)]
    [InlineData("windows", "penalised", 1013418.7088961063)]
    [InlineData("bias-rate", "1", 9096.387297078127)]
    public void A_seed_gives_the_pinned_score_at_every_vector_width(string name, string value, double score)
    {
        var instance = InstanceGenerator.Generate("rc1", 50, 1);
        var settings = (GnrpaSettings)new GnrpaSettings { Level = 2, Iterations = 20 }.With(name, value);
        var result = new GnrpaSolver().Solve(instance, settings);

        Assert.Equal(score, result.Score);
        Assert.Equal(Text(result.Solution), Search<Lanes128>());
        if (Avx2.IsSupported)
        {
            Assert.Equal(Text(result.Solution), Search<Lanes256>());
        }

        string Search<T>()
            where T : unmanaged, ILanes<T>
        {
            using var engine = new VariantEngine<T>(instance, settings, 1);
            return Text(new NestedSearch(engine, settings, new(settings, null, default)).Run());
        }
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

    private static VariantEngine<Lanes128> Entered(Instance instance, NestedSettings settings, int seed)
    {
        var engine = new VariantEngine<Lanes128>(instance, settings, seed);
        engine.Enter(1);
        return engine;
    }

    private static Solution Play(VariantEngine<Lanes128> engine)
    {
        engine.Playout(double.PositiveInfinity);
        engine.Keep(1);
        return engine.Best(1);
    }

    private static double[,,] Weights(VariantEngine<Lanes128> engine, NestedSettings settings, int tables, int size)
    {
        var weights = new double[tables, size, size];
        for (var index = 0; index < weights.Length; index++)
        {
            var (vehicle, from, to) = (index / size / size, index / size % size, index % size);
            weights[vehicle, from, to] = engine.PolicyOf(1).From(vehicle, from)[to] * settings.Rules.Temperature * Math.Log(2);
        }

        return weights;
    }

    private static string Text(Solution solution) => string.Join(" | ", solution.Routes.Select(route => string.Join(' ', route)));
}
