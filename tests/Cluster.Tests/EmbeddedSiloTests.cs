using GnrpaCluster.Client;
using GnrpaCluster.Experiments;
using GnrpaCluster.Grains;
using GnrpaCluster.Routing;
using GnrpaCluster.Silo;
using GnrpaCluster.Storage;
using GnrpaCluster.Trials;

namespace GnrpaCluster.Cluster.Tests;

public sealed class EmbeddedSiloTests : IAsyncLifetime
{
    private readonly TempFolder folder = new();
    private SolverRegistry solvers;
    private Store store;

    public async ValueTask InitializeAsync()
    {
        solvers = new([.. SolverRegistry.BuiltIn.All, new TrialSolver(folder.File("gate"))]);
        store = await Store.OpenAsync(StoreAddress.Parse(folder.File("results.db")));
    }

    public async ValueTask DisposeAsync()
    {
        await store.DisposeAsync();
        folder.Dispose();
    }

    [Fact]
    public async Task The_coordinator_computes_the_matrix_and_gives_its_tables()
    {
        await using var session = await StartAsync(2);
        var experiment = Matrix.Of("e", Matrix.Gnrpa(300), Matrix.Trial("naive", 3, new()));
        await session.SubmitAsync(experiment, solvers);
        await UntilAsync("e", status => status.Finished);

        var runs = (await store.LoadAsync("e")).Runs;
        Assert.All(runs, run => Assert.Equal(Matrix.Solve(run.Spec).Routes, run.Result!.Solve.Solution.Routes));
        Assert.All(runs, run => Assert.Equal(1, run.Attempts));
        var tables = await session.TablesAsync("e");
        Assert.Equal(["GNRPA", "naive"], tables.Labels);
        Assert.Equal([(300, true), (3, false)], Assert.Single(tables.Best).Cells.Select(cell => (cell.Runs, cell.Winner)));
        Assert.Equal(runs.Take(300).Min(run => run.Result!.Solve.Verdict.Vehicles), tables.Overall!.Columns[0].Vehicles);
        Assert.Contains("no experiment 'f'", (await Assert.ThrowsAsync<InputException>(() => session.TablesAsync("f"))).Message);
    }

    [Fact]
    public async Task Cancelling_through_the_store_frees_the_slots_for_other_work()
    {
        await using var session = await StartAsync(2);
        await session.SubmitAsync(Gated("stuck", 5), solvers);
        var live = await UntilAsync("stuck", status => status.Live.Count(run => run.BestScore is not null) == 2);
        Assert.Equal((3, 2), (live.Pending, live.Running));

        Assert.Equal(5, await store.CancelAsync("stuck"));
        await session.SubmitAsync(Matrix.Of("next", Matrix.Gnrpa(4)), solvers);
        await UntilAsync("next", status => status.Done == 4);
        Assert.Equal(5, (await UntilAsync("stuck", _ => true)).Cancelled);
    }

    [Fact]
    public async Task Two_experiments_get_half_the_slots_each_and_a_common_run_is_computed_once()
    {
        var common = Matrix.Trial("common", 2, new());
        await store.SaveAsync(Matrix.Of("a", common, Matrix.Trial("gated", 9, new() { Gated = true })), solvers);
        await store.SaveAsync(Matrix.Of("b", common, Matrix.Trial("gated", 9, new() { Gated = true, Bytes = 1 })), solvers);
        await using var session = await StartAsync(4);
        await UntilAsync("a", status => status.Live.Count(run => run.Label == "gated") == 2);
        await UntilAsync("b", status => status.Live.Count(run => run.Label == "gated") == 2);

        folder.Write("gate", "");
        await UntilAsync("a", status => status.Done == 11);
        await UntilAsync("b", status => status.Done == 11);
        Assert.All(
            (await store.LoadAsync("a")).Runs.Concat((await store.LoadAsync("b")).Runs), run => Assert.Equal(1, run.Attempts));
    }

    [Fact]
    public async Task Runs_that_do_not_fit_into_memory_together_take_turns()
    {
        await using var session = await StartAsync(4);
        await session.SubmitAsync(
            Matrix.Of("big", Matrix.Trial("big", 4, new() { Sleep = 0.2, Bytes = Machine.BytesForRuns * 2 / 3 })), solvers);
        var mostAtOnce = 0;
        await UntilAsync("big", status => (mostAtOnce = Math.Max(mostAtOnce, status.Live.Count)) > 1 || status.Done == 4);

        var ends = (await store.LoadAsync("big")).Runs.Select(run => run.Result?.FinishedAt).Order().ToList();
        Assert.InRange(mostAtOnce, 0, 1);
        Assert.True(ends[^1] - ends[0] > TimeSpan.FromSeconds(0.3), "The runs overlapped.");
    }

    [Fact]
    public async Task A_silo_declines_a_revision_that_it_does_not_have()
    {
        var newer = new TrialSolver(null, revision: 2);
        await store.SaveAsync(Matrix.Of("e", Configuration.Of(newer, newer.Defaults, "newer", [1]), Matrix.Gnrpa(2)), solvers);
        await using var session = await StartAsync(2);

        var status = await UntilAsync("e", status => status.Done == 2);
        Assert.Equal((1, 0), (status.Pending, status.Running));
        Assert.Equal(["trial revision 2"], status.MissingSolvers);
    }

    [Fact]
    public async Task Stopping_hands_runs_back_and_the_next_silo_takes_them_up()
    {
        await using (var first = await StartAsync(2))
        {
            await first.SubmitAsync(Gated("e", 3), solvers);
            await UntilAsync("e", status => status.Live.Count == 2);
        }

        Assert.Empty(await store.Silos.KnownAsync());
        folder.Write("gate", "");
        await using var second = await StartAsync(1);
        await UntilAsync("e", status => status.Done == 3);
        Assert.Equal([2, 2, 1], (await store.LoadAsync("e")).Runs.Select(run => run.Attempts));
    }

    [Fact]
    public async Task A_claim_whose_answer_was_lost_is_handed_back_uncounted()
    {
        await using var session = await StartAsync(1);
        await session.SubmitAsync(Gated("e", 2), solvers);
        var silo = (await UntilAsync("e", status => status.Live.Count == 1)).Live[0].Silo;
        Assert.Single(await store.Queue.ClaimAsync("e", new(silo, ["trial revision 1"], 1, 0, 1, long.MaxValue, true, true)));

        folder.Write("gate", "");
        await UntilAsync("e", status => status.Done == 2);
        Assert.Equal([1, 1], (await store.LoadAsync("e")).Runs.Select(run => run.Attempts));
    }

    private static Experiment Gated(string name, int runs) =>
        Matrix.Of(name, Matrix.Trial("gated", runs, new() { Gated = true }));

    private Task<ClusterSession> StartAsync(int slots) => ClusterSession.StartEmbeddedAsync(store, solvers, new(slots));

    private Task<ExperimentStatus> UntilAsync(string name, Func<ExperimentStatus, bool> holds) => store.UntilAsync(name, holds);
}
