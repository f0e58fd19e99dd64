using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

[assembly: AssemblyFixture(typeof(GnrpaCluster.Storage.Tests.Stores))]

namespace GnrpaCluster.Storage.Tests;

public enum Engine
{
    Sqlite,
    Postgres,
}

/// <summary>Empty stores of both kinds. All PostgreSQL ones are on one server, which starts when it is first needed.</summary>
public sealed class Stores : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Lazy<Task<PostgresServer>> server = new(() => PostgresServer.StartAsync());

    public Task<PostgresServer> Server => server.Value;

    public void Dispose()
    {
        if (server.IsValueCreated && Server.IsCompletedSuccessfully)
        {
            Server.Result.Dispose();
        }

        folder.Dispose();
    }

    internal static async Task<string> QueryAsync(StoreAddress address, string sql)
    {
        await using Database database = address.IsPostgres ? new PostgresDatabase(address, "test") : new SqliteDatabase(address);
        return await database.WriteAsync(transaction => transaction.ScalarAsync<string>(sql), default);
    }

    internal async Task<StoreAddress> NewAddressAsync(Engine engine) => StoreAddress.Parse(
        engine == Engine.Postgres ? await (await Server).CreateDatabaseAsync() : folder.File($"{Guid.NewGuid()}/results.db"));

    internal async Task<Store> NewAsync(Engine engine) => await Store.OpenAsync(await NewAddressAsync(engine));
}

/// <summary>Small experiments, and a silo's part in them.</summary>
internal static class Sample
{
    public static readonly SolverRegistry Solvers = SolverRegistry.BuiltIn;
    public static readonly Solver Solver = Solvers.Get("gnrpa");
    public static readonly SolverSettings Quick = Solver.Defaults.With("level", "1").With("iterations", "20");
    public static readonly Instance Instance = InstanceGenerator.Generate("r1", 10, 1);
    public static readonly string[] Known = [SiloReport.SolverName(Solver.Kind, Solver.Revision)];

    public static Experiment Experiment(string name, int seeds, int first = 1) =>
        new(name, [new("it's \"r1\"; --", Instance)], [Configuration.Of(
            Solver, Quick, "GNRPA ü", [.. Enumerable.Range(first, seeds)])]);

    public static RunResult Result(int seed, string silo) =>
        new(Solver.Solve(Instance, Quick, seed), silo, "cpu", "1.0.0", DateTimeOffset.FromUnixTimeMilliseconds(
            1_700_000_000_123));

    public static AttemptOutcome Finished(this Assignment run, string silo) =>
        new(run.Id, Ending.Finished, ResultRow.Of(run.Key, Result(run.Seed, silo)));

    public static SiloReport Report(string silo) => new(new(silo, "here", 100, 0, "cpu", "1.0.0"), Known, []);

    public static Task SaveAsync(this Store store, string name, int seeds, int first = 1, bool redo = false) =>
        store.SaveAsync(Experiment(name, seeds, first), Solvers, redo);

    /// <summary>Has a silo report, and claim the next runs. Returns those that it got.</summary>
    public static async Task<List<Assignment>> ClaimAsync(this Store store, string name, int runs, string silo = "one")
    {
        var next = await store.Queue.PendingAsync(name, Known, runs);
        var answer = await store.Queue.UpdateAsync(new(silo) { Claims = next.ConvertAll(run => run.Id), Report = Report(silo) });
        return [.. next.DistinctBy(run => run.Id).Where(run => answer.Held.Contains(run.Id))];
    }

    /// <summary>Returns the outcomes that the store accepted.</summary>
    public static async Task<List<AttemptOutcome>> FinishAsync(this Store store, string silo, List<AttemptOutcome> outcomes)
    {
        var answer = await store.Queue.UpdateAsync(new(silo) { Outcomes = outcomes });
        return outcomes.FindAll(outcome => answer.HeldBefore.Contains(outcome.Id));
    }

    public static async Task ComputeAsync(this Store store, string name, int runs, string silo = "one") =>
        await store.FinishAsync(silo, (await store.ClaimAsync(name, runs, silo)).ConvertAll(run => run.Finished(silo)));

    /// <summary>
    /// Each run's state as one letter: pending, running, done, failed, cancelled. It checks the running totals too.
    /// </summary>
    public static async Task<string> StatesAsync(this Store store, string name)
    {
        var letters = string.Concat(
            (await store.LoadAsync(name, details: false)).Runs.Select(run => RunStates.Text(run.State)[0]));
        var status = (await store.StatusAsync(name)).Experiments[0];
        int[] totals = [status.Pending, status.Running, status.Done, status.Failed, status.Cancelled];
        Assert.Equal("prdfc".Select(letter => letters.Count(letter.Equals)), totals);
        return letters;
    }
}
