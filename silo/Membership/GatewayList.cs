using System.Net;
using GnrpaCluster.Storage;
using Orleans.Messaging;

namespace GnrpaCluster.Silo;

/// <summary>Where a client finds silos. It asks through the store, so it needs no connection of its own.</summary>
internal sealed class GatewayList(Store store) : IGatewayListProvider
{
    public static readonly TimeSpan RefreshEvery = TimeSpan.FromSeconds(3);

    public TimeSpan MaxStaleness => RefreshEvery;

    public bool IsUpdatable => true;

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public Task<IList<Uri>> GetGateways() => GetGatewaysAsync(CancellationToken.None);

    public async Task<IList<Uri>> GetGatewaysAsync(CancellationToken cancellationToken) =>
        (await store.Silos.MembersAsync(cancellationToken))
        .ConvertAll(member => new IPEndPoint(IPAddress.Parse(member.Address), member.GatewayPort).ToGatewayUri());
}
