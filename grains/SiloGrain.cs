using Orleans.Concurrency;
using Orleans.Placement;

namespace GnrpaCluster.Grains;

/// <summary>
/// One on each silo, by the silo's name. It lets an idle silo look at the store rarely, yet start new work at once.
/// </summary>
[Alias("silo")]
internal interface ISiloGrain : IGrainWithStringKey
{
    /// <summary>Has the silo look for work now. If the message is lost, it does so within a few seconds anyway.</summary>
    [Alias("look")]
    [OneWay]
    Task LookForWorkAsync();
}

[RandomPlacement]
[GrainType("silo")]
internal sealed class SiloGrain(StoreLink link) : Grain, ISiloGrain
{
    public Task LookForWorkAsync()
    {
        link.ReportNow();
        return Task.CompletedTask;
    }
}
