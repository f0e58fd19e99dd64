using System.Globalization;

namespace GnrpaCluster.Storage.Tests;

public sealed class ModelTests(Stores stores)
{
    /// <summary>The seeds of the sequences to play, as in <c>1-10000</c>.</summary>
    private const string Variable = "GNRPA_TEST_SEQUENCES";

    private static readonly string[] Tables =
        ["experiments", "instances", "runs", "results", "experiment_runs", "experiment_counts", "silos"];

    [Theory, Engines]
    public async Task Any_sequence_of_commands_and_faults_leaves_what_the_model_says(Engine engine)
    {
        var range = Array.ConvertAll(
            (Environment.GetEnvironmentVariable(Variable) ?? "1-100").Split('-'),
            end => int.Parse(end, CultureInfo.InvariantCulture));
        await using var store = await stores.NewAsync(engine);
        await using Database cleaner =
            engine == Engine.Postgres ? new PostgresDatabase(store.Address, "test") : new SqliteDatabase(store.Address);
        for (var seed = range[0]; seed <= range[^1]; seed++)
        {
            var player = new Player(store, new Random(seed));
            try
            {
                await player.PlayAsync();
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"With {Variable}={seed}, after:\n{string.Join('\n', player.Steps)}", error);
            }

            var emptyAll = string.Join("; ", Tables.Select(table => $"DELETE FROM {table}"));
            await cleaner.WriteAsync(transaction => transaction.ExecuteAsync(emptyAll), default);
        }
    }
}
