using GnrpaCluster.Storage;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Messaging;

namespace GnrpaCluster.Silo;

/// <summary>How silos and clients find each other in PostgreSQL. One database is one cluster.</summary>
internal static class Membership
{
    public const string ClusterName = "gnrpa";

    /// <summary>
    /// How often a silo writes its sign of life, and reads the table. Deaths are found by probes and spread by gossip, so this
    /// decides only how soon a cluster whose silos were all killed forms again: after three missed signs.
    /// </summary>
    public static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    public static ISiloBuilder UseMembership(this ISiloBuilder silo, MembershipTable table) => silo
        .Configure<ClusterOptions>(Name)
        .ConfigureServices(services => services.AddSingleton<IMembershipTable>(table))
        .Configure<ClusterMembershipOptions>(options =>
        {
            // With Orleans' defaults, a frozen silo holds its runs for a minute, and a cluster whose silos were all
            // killed needs nearly two to form again. Three probes in a row must still fail before a silo is suspected.
            options.ProbeTimeout = TimeSpan.FromSeconds(2);
            options.MaxProbeTimeout = TimeSpan.FromSeconds(5);
            options.IAmAliveTablePublishTimeout = Heartbeat;
            options.TableRefreshTimeout = Heartbeat;
        });

    public static IClientBuilder UseMembership(this IClientBuilder client, Store store) => client
        .Configure<ClusterOptions>(Name)
        .ConfigureServices(services => services.AddSingleton<IGatewayListProvider>(new GatewayList(store)))
        .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = GatewayList.RefreshEvery);

    private static void Name(ClusterOptions options) => options.ClusterId = options.ServiceId = ClusterName;
}
