using GnrpaCluster.Tuning;
using static GnrpaCluster.Experiments.Tests.Landscape;
using static GnrpaCluster.Experiments.Tests.Sample;

namespace GnrpaCluster.Experiments.Tests;

public class RacingTests
{
    private static readonly string[] Pair = ["distance-weight=0..200", "waiting-weight=0..200"];

    [Fact]
    public async Task It_follows_a_valley_that_one_setting_at_a_time_cannot()
    {
        const string Start = Demo + Block + "distance-weight = 20\nwaiting-weight = 20";

        var raced = await Of(Valley, noise: 20).RaceAsync(Start, 1000, Pair);
        var stepped = await Of(Valley, noise: 20).StepAsync(Start, 4, Pair);

        Assert.InRange(Valley(Settings(raced.Winner)), 0, 80);
        Assert.InRange(Valley(Settings(stepped.Winner)), 200, 300);

        static double Valley(Func<string, double> value) =>
            4 * Math.Abs(value("distance-weight") - value("waiting-weight"))
            + Math.Abs(value("distance-weight") + value("waiting-weight") - 300);
    }

    [Fact]
    public async Task The_very_ends_of_a_range_are_tried()
    {
        var landscape = Of(value => 200 + value("waiting-weight") - value("distance-weight"));

        var board = await landscape.RaceAsync(Demo + Block, 600, Pair);

        Assert.Equal((200, 0), (Settings(board.Winner)("distance-weight"), Settings(board.Winner)("waiting-weight")));
    }

    [Fact]
    public void The_cloud_moves_to_the_best_and_stretches_along_them()
    {
        double[][] diagonal = [[0.7, 0.7], [0.4, 0.4], [1, 1]];
        var cloud = Enumerable.Range(0, 10).Aggregate(Cloud.Everywhere(2), (before, _) => before.Towards(diagonal));
        var dice = new Dice([1]);

        var draws = Enumerable.Range(0, 500).Select(_ => cloud.Draw(width: 1, dice)).ToList();

        // The weights are 0.64, 0.28 and 0.08, which give a mean of 0.638 and a deviation of 0.17.
        Assert.Equal(0.638, cloud.Centre[0], 0.001);
        Assert.Equal(0.17, Math.Sqrt(draws.Average(places => Math.Pow(places[0] - 0.638, 2))), 0.02);
        Assert.All(draws, places => Assert.Equal(places[0], places[1], 0.06));
    }

    [Fact]
    public async Task Whole_numbers_logarithms_times_and_choices_mix()
    {
        var landscape = new Landscape(run => Done(run, 1, Luck(run) + Math.Abs(Value(run, "level") - 7)
            + 3 * Math.Abs(Math.Log10(Value(run, "alpha") / 0.01))
            + ((bool)run.Configuration.Settings["early-return"] ? 0 : 5)));

        var board = await landscape.RaceAsync(
            Demo + Block, 1200, "level=2..12", "alpha=0.0001..100:log", "early-return", "cpu-limit=1s..1m");

        var winner = (Solvers.GnrpaSettings)board.Winner.Settings;
        Assert.InRange(winner.Level, 6, 8);
        Assert.InRange(winner.Alpha, 0.003, 0.03);
        Assert.True(winner.EarlyReturn);
        var drawn = board.Candidates.Skip(1).Select(candidate => (Solvers.GnrpaSettings)candidate.Settings).ToList();
        Assert.Equal((2, 12), (drawn.Min(settings => settings.Level), drawn.Max(settings => settings.Level)));
        Assert.All(drawn, settings => Assert.InRange(settings.CpuLimit.Value.TotalSeconds, 1, 60));
    }

    [Fact]
    public async Task The_model_sees_through_luck_hard_heats_and_disasters()
    {
        // The best weight is 50. The start's 75 is lucky by 15 in all its runs, and 0 is a disaster.
        var landscape = new Landscape(run => Done(run, 1, 1000 * run.Seed + Value(run, "waiting-weight") switch
        {
            75 => 10,
            0 => 1e6,
            var weight => Math.Abs(weight - 50) + 30 * (Luck(run) - 0.5),
        }));
        var board = await landscape.BoardAsync(Demo + Block, ["waiting-weight=0..100"]);
        var supply = new HeatSupply(board.Instances, board.Plan, new([1]));
        var entrants = Enumerable.Range(0, 41).Select(step => board.Register(Weighing(2 * step))).ToList();
        var model = new ScoreModel(board);
        foreach (var third in entrants.Index().GroupBy(entrant => entrant.Index % 3, entrant => entrant.Item))
        {
            await board.RunAsync([board.Start, .. third], [.. Enumerable.Range(0, 6).Select(_ => supply.Next())]);
            model.Learn();
        }

        var ranked = model.Ranked(board.Candidates);

        Assert.InRange(Settings(ranked[0])("waiting-weight"), 42, 58);
        Assert.Equal(0, Settings(ranked[^1])("waiting-weight"));
        Assert.True(model.Predict(Weighing(51)) < model.Predict(board.Start.Settings));

        Solvers.SolverSettings Weighing(int weight) => board.Start.Settings.With("waiting-weight", $"{weight}");
    }

    [Fact]
    public async Task Some_draws_keep_a_value_of_the_start_exactly_unless_it_lies_outside_its_range()
    {
        const string Start = Demo + Block + "distance-weight = 1.234\nwaiting-weight = 500";

        var board = await Of(value => 1000 - value("distance-weight"), noise: 1).RaceAsync(Start, 600, Pair);

        var drawn = board.Candidates.Skip(1).Select(Settings).ToList();
        Assert.Contains(drawn, value => value("distance-weight") == 1.234);
        Assert.All(drawn, value => Assert.InRange(value("waiting-weight"), 0, 200));
    }

    [Fact]
    public void A_bend_stretches_one_end_of_its_own_range()
    {
        // The scales are two lengths, a choice's length, two bends and the spread.
        var geometry = Geometry.Even(ranges: 2, choices: 1).Changed(3, 0.5);

        Assert.Equal([0, 0], Bent(0));
        Assert.Equal(1, Bent(1)[0], 1e-12);
        Assert.Equal(2.0 / 3, Bent(0.5)[0], 1e-12);
        Assert.Equal(0.5, Bent(0.5)[1]);

        double[] Bent(double place) => geometry.Bent(new([place, place], ["arc"])).Places;
    }

    /// <summary>Small budgets have the odd cases: one race, races without newcomers, and spaces that are used up.</summary>
    [Theory(Timeout = 300_000)]
    [InlineData("alpha=1,2")]
    [InlineData("level=1..4")]
    [InlineData("alpha=0..5", "waiting-weight=0..200", "early-return")]
    public async Task Every_small_budget_ends(params string[] settings)
    {
        for (var budget = 24; budget <= 150; budget++)
        {
            TestContext.Current.CancellationToken.ThrowIfCancellationRequested();
            var landscape = Of(value => value("alpha") + value("level"), noise: budget % 3 * 5);

            var board = await landscape.RaceAsync(Demo + Block, budget, settings);

            Assert.InRange(board.Asked, 10, budget);
            Assert.InRange(landscape.Steps.Count, 1, 12 * board.Stages.Count);
        }
    }

    [Theory, InlineData(1000, 5), InlineData(1500, 5), InlineData(30_000, 100)]
    public void A_great_budget_buys_more_heats_and_not_more_candidates(int runs, int heats) =>
        Assert.Equal(heats, new RacingBudget(runs, axes: 3).OpeningHeats);

    [Fact]
    public async Task No_budget_is_overdrawn_and_no_run_is_taken_back()
    {
        var random = new Random(1);
        string[][] spaces = [["alpha=1,2,3"], ["level=1..9"], Pair, [.. Pair, "alpha", "period=1..64:log"]];
        for (var trial = 0; trial < 40; trial++)
        {
            var settings = spaces[trial % spaces.Length];
            var budget = trial < spaces.Length ? 6 * (3 + int.Log2(settings.Length)) : random.Next(30, 400);
            var landscape = Of(value => value("alpha") + value("level") + value("waiting-weight"), noise: random.Next(100));

            var board = await landscape.RaceAsync(Demo + Block, budget, settings);

            var asked = landscape.Steps.Append(board.ToExperiment()).Select(step => step.Runs.Select(run => run.Key).ToHashSet());
            Assert.InRange(asked.Aggregate(Grown).Count, 10, budget);
            Assert.Same(board.Winner, Assert.Single(board.Candidates, candidate => candidate.Out is null));
            Assert.InRange(landscape.Steps.Count, 1, 12 * board.Stages.Count);
            Assert.NotEmpty(TuningReport.Sections(board, Pricing.Paper));
        }

        static HashSet<string> Grown(HashSet<string> before, HashSet<string> after)
        {
            Assert.Superset(before, after);
            return after;
        }
    }

    [Fact]
    public async Task Behind_the_runs_that_it_waits_for_there_are_others_for_idle_slots()
    {
        var landscape = Of(value => value("waiting-weight"), noise: 100);

        await landscape.RaceAsync(Demo + Block, 1000, Pair);

        // Only the last step has nothing to come after it.
        Assert.All(landscape.Steps.Index().SkipLast(1), step =>
        {
            var judged = landscape.Steps.Take(step.Index).SelectMany(earlier => earlier.Urgent);
            var queue = RunOrder.Of(step.Item, SolverRegistry.BuiltIn).Select(run => run.Key).Except(judged).ToList();
            Assert.True(step.Item.Urgent.SetEquals(queue.Take(step.Item.Urgent.Count)));
            Assert.NotEmpty(queue.Skip(step.Item.Urgent.Count));
        });
    }

    [Fact]
    public async Task Losers_are_dropped_early_and_a_setting_without_effect_stays_as_it_was()
    {
        var clear = await Of(value => value("alpha"), noise: 0.5).RaceAsync(Demo + Block, 300, "alpha=0,5,9");
        var flat = await Of(_ => 1).RaceAsync(Demo + Block, 300, "alpha=0..9");

        Assert.Equal(0, Settings(clear.Winner)("alpha"));
        Assert.All(clear.Candidates.Except([clear.Winner]),
            loser => Assert.Equal((Fate.Dropped, 5), (loser.Out.Fate, loser.Runs.Count)));
        Assert.Same(flat.Start, flat.Winner);
    }

    [Fact]
    public async Task An_elite_is_not_dropped_until_the_newcomers_have_run_its_heats()
    {
        // The start is the better on the 18 heats of its first three seeds, and the worse on all later ones.
        var landscape = new Landscape(run => Done(run, 1, (Value(run, "alpha") == 1) == (run.Seed <= 5) ? 1 : 2));
        var board = await landscape.BoardAsync(Demo + Block, ["alpha"]);
        var supply = new HeatSupply(board.Instances, board.Plan, new([1]));
        await board.RunAsync([board.Start], [.. Enumerable.Range(0, 18).Select(_ => supply.Next())]);
        var race = new Race(board, supply, openingHeats: 5);
        race.Enter(board.Register(board.Start.Settings.With("alpha", "2")));
        race.Enter(board.Register(board.Start.Settings.With("alpha", "3")));
        race.Begin([board.Start], 55);
        List<int> places = [];

        while (race.TryStep(survivors: 1))
        {
            await race.JudgeAsync();
            places.Add(race.Alive.ToList().IndexOf(board.Start));
        }

        Assert.Equal((2, 0), (places[0], places[^1]));
    }

    [Fact]
    public async Task Candidates_that_fail_or_are_refused_lose_and_an_instance_that_fails_for_all_does_not_count()
    {
        var landscape = new Landscape(run =>
            Value(run, "alpha") > 6 || run.Instance.Label == "demo-r1" ? Failed(run) : Done(run, 1, 10 - Value(run, "alpha")));

        // Restarts need a limit, which there is not.
        var board = await landscape.RaceAsync(Demo + Block, 500, "alpha=0..10", "restart");

        Assert.InRange(Settings(board.Winner)("alpha"), 5.5, 6);
        Assert.Contains(board.Candidates, loser => loser.Out is { Fate: Fate.Failed } end && end.Message.EndsWith("it broke"));
        Assert.Contains(board.Candidates, loser => loser.Out is { Fate: Fate.Refused } && loser.Runs.Count == 0);
        await Assert.ThrowsAsync<NothingRunsException>(() => new Landscape(Failed).RaceAsync(Demo + Block, 100, "alpha"));
    }

    [Fact]
    public async Task The_report_compares_candidates_as_if_they_had_run_the_same_heats()
    {
        var landscape = new Landscape(run =>
            Done(run, 1, (100 + Value(run, "waiting-weight")) * run.Seed * run.Instance.Label.Length));

        var board = await landscape.RaceAsync(Demo + Block, 600, Pair);

        var winner = 100 + Settings(board.Winner)("waiting-weight");
        Assert.All(CandidateGaps.Of(board, new(0, 0)).Select(gap => (Weight: Settings(gap.Key)("waiting-weight"), gap.Value)),
            gap => Assert.Equal(100 * ((100 + gap.Weight) / winner - 1), gap.Value, 0.01));
    }

    /// <summary>With five heats t must exceed 2.776. Against the first, the others have 2.83 and 2.69.</summary>
    [Fact]
    public void The_judge_drops_those_who_are_significantly_worse_than_the_leader()
    {
        var rows = Enumerable.Range(0, 5).Select(heat =>
            new[] { 0, heat, heat - 0.1m }.Select(extra => new Merit(0, 0, 1, 100 * heat + extra)).ToList());

        Assert.Equal([false, true, false], RaceJudge.Judge([.. rows], 3).Select(verdict => verdict.Beaten));
    }

    [Theory, InlineData(0.001), InlineData(1000)]
    public async Task A_vehicle_saved_on_one_instance_outweighs_distance_lost_on_all_in_any_unit(double unit)
    {
        var landscape = new Landscape(run => Value(run, "alpha") == 2
            ? Done(run, run.Instance.Label is "demo-r1" or "demo-r2" ? 2 : 3, 120 * unit)
            : Done(run, 3, 100 * unit));

        var board = await landscape.RaceAsync(Demo + Block, 200, "alpha=2,3");

        Assert.Equal(2, Settings(board.Winner)("alpha"));
    }

    private static Func<string, double> Settings(Candidate candidate) => name => (double)candidate.Settings.ToJson()[name];
}
