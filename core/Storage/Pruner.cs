namespace GnrpaCluster.Storage;

/// <summary>What a store holds that no experiment lists.</summary>
internal sealed record Leftovers(int Results, int Instances);

/// <summary>Removes what no command can reach: results of earlier definitions, and what an interrupted command left.</summary>
internal sealed class Pruner(Database database, CancellationToken cancellation)
{
    public Task<Leftovers> CountAsync() => database.ReadAsync(
        async transaction =>
        {
            var kept = $"SELECT id FROM experiments WHERE NOT ({Discarded})";
            var results = await transaction.ScalarAsync<int>($"""
                SELECT count(*) FROM results
                WHERE NOT EXISTS (SELECT 1 FROM experiment_runs WHERE run_key = key AND experiment_id + 0 IN ({kept}))
                """);
            var used = await ExperimentRemover.InstancesOfAsync(transaction, $"NOT ({Discarded})");
            var instances = await transaction.ScalarAsync<int>(
                $"SELECT count(*) FROM instances WHERE NOT (id {transaction.InKeys})", transaction.Keys(used));
            return new Leftovers(results, instances);
        },
        cancellation);

    /// <summary>Returns how many results it removed.</summary>
    public async Task<int> PruneAsync()
    {
        var discarded = await database.ReadAsync(
            transaction => transaction.QueryAsync<long>($"SELECT id FROM experiments WHERE {Discarded}"), cancellation);
        await new ExperimentRemover(database, cancellation).RetireAsync(discarded, stopRuns: true);

        var removed = 0;
        var after = "";
        while (await database.WriteAsync(NextAsync, cancellation))
        {
        }

        await database.WriteAsync(ExperimentRemover.DropUnusedInstancesAsync, cancellation);
        return removed;

        async Task<bool> NextAsync(Transaction transaction)
        {
            var keys = await transaction.QueryAsync<string>(
                $"SELECT key FROM runs WHERE key > @after ORDER BY key LIMIT {RunStates.ChunkSize}", new { after });
            var unlisted = ExperimentRemover.Unlisted(transaction);
            removed += await transaction.ExecuteAsync($"DELETE FROM results WHERE {unlisted}", transaction.Keys(keys));
            await transaction.ExecuteAsync($"DELETE FROM runs WHERE {unlisted}", transaction.Keys(keys));
            after = keys.LastOrDefault("");
            return keys.Count == RunStates.ChunkSize;
        }
    }

    /// <summary>A nameless definition that is not one of these is being written by another command.</summary>
    private string Discarded => $"active = {ExperimentRemover.BeingRemoved} OR ({ExperimentRemover.Abandoned(database)})";
}
