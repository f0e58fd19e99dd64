using System.Text.Json.Nodes;
using GnrpaCluster.Experiments;
using GnrpaCluster.Storage;

namespace GnrpaCluster.Client.Tests;

/// <summary>The base of tests that run experiments with the real command, each in a folder of its own.</summary>
public abstract class ExperimentTest : IDisposable
{
    protected const string Top = "instances = [\"demo-c1\", \"demo-r1\"]\ncustomers = 15\n";
    protected const string Quick = "[[algorithm]]\nkind = \"gnrpa\"\nlevel = 2\niterations = 10\n";

    /// <summary>A search that only cancellation ends.</summary>
    protected const string Endless = "[[algorithm]]\nkind = \"nrpa\"\nlevel = 7\nseeds = 1\n";

    protected Gnrpa Gnrpa { get; } = new();

    public void Dispose()
    {
        Gnrpa.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static List<JsonNode> Lines(string jsonLines) =>
        [.. jsonLines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line))];

    protected static bool IsDone(JsonNode run) => (string)run["state"] == "done";

    /// <summary>Runs a command that must succeed. Its words are separated by spaces.</summary>
    protected async Task<Outcome> OkAsync(string command) => (await Gnrpa.RunAsync(command.Split(' '))).Expect(0);

    protected async Task<List<JsonNode>> ExportAsync(string arguments = "x") =>
        Lines((await OkAsync($"export --json {arguments}")).Output);

    /// <summary>Waits on the default store from this process, which is much quicker than asking a new one each time.</summary>
    private protected Task UntilAsync(GnrpaProcess run, Func<ExperimentStatus, bool> holds) => run.UntilAsync(async () =>
    {
        try
        {
            await using var store = await Store.OpenExistingAsync(StoreAddress.Parse(Gnrpa.Folder.File("gnrpa-out/results.db")));
            return store is not null && (await store.StatusAsync()).Experiments.Any(holds);
        }
        catch (OutOfReachException)
        {
            // The store is being created.
            return false;
        }
    });
}
