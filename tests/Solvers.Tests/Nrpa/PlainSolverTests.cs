using GnrpaCluster.Routing;
using GnrpaCluster.Search.Literal;

namespace GnrpaCluster.Solvers.Tests;

/// <summary>The bias, the move code and Adapt can each be overridden alone.</summary>
public sealed class PlainSolverTests
{
    private static readonly Instance Thirty = InstanceGenerator.Generate("R1", 30, seed: 1);
    private static readonly GnrpaSettings Short = new() { Level = 2, Iterations = 12 };

    [Fact]
    public void With_nothing_overridden_it_is_the_plain_engine() =>
        AssertSameRoutes(Short, (instance, settings) => new(instance, settings));

    [Fact]
    public void An_overridden_bias_is_used_in_playouts_and_in_Adapt() => AssertSameRoutes(
        Short with { DistanceWeight = 30, WaitingWeight = 150, LatenessWeight = 20 },
        (instance, settings) => new Biased(instance, settings, factor: 2));

    [Fact]
    public void So_are_a_steps_biases_at_once() => AssertSameRoutes(
        Short with { DistanceWeight = 30, WaitingWeight = 150, LatenessWeight = 20 },
        (instance, settings) => new SpanBiased(instance, settings));

    /// <summary>Between searches of level 1, hashed codes keep their moves in another order, and so draw other routes.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(-987_654_321)]
    public void An_overridden_code_is_too_and_may_be_any_number(int factor) => AssertSameRoutes(
        Short with { MoveCode = MoveCode.ArcVehicle, Level = 1, Iterations = 300 },
        (instance, settings) => new Coded(instance, settings, factor));

    [Fact]
    public void An_Adapt_can_be_written_with_public_members_alone() =>
        AssertSameRoutes(Short, (instance, settings) => new OwnAdapt(instance, settings), SearchEngine.Literal);

    [Fact]
    public void An_overridden_Adapt_replaces_the_papers() => AssertSameRoutes(
        Short with { Alpha = 0 }, (instance, settings) => new Unadapted(instance, settings), SearchEngine.Literal);

    [Fact]
    public void A_bias_that_does_not_follow_from_the_state_gets_no_shortcut() =>
        AssertSameRoutes(Short, (instance, settings) => new Counting(instance, settings), SearchEngine.Literal);

    [Theory]
    [InlineData(double.NaN, SearchEngine.Plain)]
    [InlineData(double.PositiveInfinity, SearchEngine.Plain)]
    [InlineData(double.NaN, SearchEngine.Literal)]
    public void A_bias_that_cannot_be_used_is_named(double factor, SearchEngine engine)
    {
        var biased = new Trial((instance, settings) => new Biased(instance, settings, factor));

        var error = Assert.Throws<InvalidOperationException>(() => biased.Solve(Thirty, Short with { Engine = engine }));

        Assert.Contains("not a finite", error.Message);
    }

    [Fact]
    public void Probabilities_are_those_of_the_librarys_exponential()
    {
        var random = new Random(1);
        for (var count = 1; count < 40; count++)
        {
            var exponents = Enumerable.Range(0, count).Select(_ => 200 * random.NextDouble() - 100).ToArray();
            var total = exponents.Sum(Math.Exp);
            var expected = Array.ConvertAll(exponents, exponent => Math.Exp(exponent) / total);

            var probabilities = Softmax.InPlace([.. exponents, .. new double[Softmax.Padding]], count).ToArray();

            Assert.Equal(expected, probabilities, (a, b) => Math.Abs(a - b) <= 1e-10 * a);
        }
    }

    /// <summary>The override has the effect of other settings, which must themselves make a difference.</summary>
    private static void AssertSameRoutes(
        GnrpaSettings equivalent, Func<Instance, GnrpaSettings, PlainGnrpa> create, SearchEngine engine = SearchEngine.Plain)
    {
        var expected = new GnrpaSolver().Solve(Thirty, equivalent with { Engine = engine });
        var plain = Short with { Level = equivalent.Level, Iterations = equivalent.Iterations };
        var usual = new GnrpaSolver().Solve(Thirty, plain with { Engine = engine });

        Assert.Equal(expected.Solution.Routes, new Trial(create).Solve(Thirty, plain).Solution.Routes);
        Assert.Equal(equivalent == plain, expected.Score == usual.Score);
    }

    private sealed class Trial(Func<Instance, GnrpaSettings, PlainGnrpa> create) : PlainSolver<GnrpaSettings>
    {
        public override string Kind => "trial";

        public override string Label => "Trial";

        public override int Revision => 1;

        protected override PlainGnrpa Create(Instance instance, GnrpaSettings settings) => create(instance, settings);
    }

    private sealed class Biased(Instance instance, NestedSettings settings, double factor) : PlainGnrpa(instance, settings)
    {
        public override double Bias(Tour tour, int move, BiasWeights weights) => factor * base.Bias(tour, move, weights);
    }

    private sealed class SpanBiased(Instance instance, NestedSettings settings) : PlainGnrpa(instance, settings)
    {
        public override void Biases(Tour tour, ReadOnlySpan<int> moves, BiasWeights weights, Span<double> biases)
        {
            base.Biases(tour, moves, weights, biases);
            foreach (ref var bias in biases)
            {
                bias *= 2;
            }
        }
    }

    /// <summary>It drifts by far too little to change a draw.</summary>
    private sealed class Counting(Instance instance, NestedSettings settings) : PlainGnrpa(instance, settings)
    {
        private int calls;

        public override double Bias(Tour tour, int move, BiasWeights weights) => base.Bias(tour, move, weights) + 1e-16 * calls++;
    }

    private sealed class Coded(Instance instance, NestedSettings settings, int factor) : PlainGnrpa(instance, settings)
    {
        public override int Code(Tour tour, int move) => factor * (base.Code(tour, move) * Instance.Fleet + tour.Vehicle);
    }

    private sealed class OwnAdapt(Instance instance, NestedSettings settings) : PlainGnrpa(instance, settings)
    {
        public override void Adapt(Policy policy, Sequence sequence)
        {
            var all = Enumerable.Range(0, sequence.Count).Select(i => Probabilities(policy, sequence[i]).ToArray()).ToList();
            foreach (var (i, probabilities) in all.Index())
            {
                foreach (var (m, probability) in probabilities.Index())
                {
                    policy[sequence[i].Codes[m]] -= Settings.Alpha * (probability - (m == sequence[i].Chosen ? 1 : 0));
                }
            }
        }
    }

    private sealed class Unadapted(Instance instance, NestedSettings settings) : PlainGnrpa(instance, settings)
    {
        public override void Adapt(Policy policy, Sequence sequence)
        {
        }
    }
}
