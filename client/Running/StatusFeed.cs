using System.Diagnostics;
using GnrpaCluster.Experiments;
using GnrpaCluster.Storage;

namespace GnrpaCluster.Client;

/// <summary>Reads a store's status again and again, and sits out a restart of its database server.</summary>
internal sealed class StatusFeed(Store store, string? name, Action<string> say)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5), Pause = TimeSpan.FromSeconds(1);

    public async Task<StoreStatus> NextAsync(CancellationToken cancellation)
    {
        Stopwatch? away = null;
        while (true)
        {
            try
            {
                return await store.StatusAsync(name, cancellation);
            }
            catch (OutOfReachException trouble) when (store.Address.IsPostgres && !(away?.Elapsed > Patience))
            {
                if (away is null)
                {
                    say($"The database is away; trying again for {RoughTime.Of(Patience.TotalSeconds)}. ({trouble.Message})");
                    away = Stopwatch.StartNew();
                }

                await Task.Delay(Pause, cancellation);
            }
        }
    }
}
