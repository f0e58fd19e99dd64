using GnrpaCluster.Experiments;
using GnrpaCluster.Storage;

namespace GnrpaCluster.Grains;

/// <summary>One for each experiment, by name. It keeps nothing that is not in the store, so it may move at any time.</summary>
[Alias("coordinator")]
internal interface ICoordinatorGrain : IGrainWithStringKey
{
    /// <summary>Has it watch over its runs for a while. Repeating it is free.</summary>
    [Alias("wake")]
    [ResponseTimeout("00:00:05")]
    Task WakeAsync();

    /// <summary>
    /// Gives a silo the next runs that fit its room. Each call gives other runs; if the answer is lost, the silo
    /// finds them in the store and hands them back.
    /// </summary>
    [Alias("deal")]
    [ResponseTimeout("00:00:05")]
    Task<List<Claim>> DealAsync(Room room);

    /// <summary>The best-of-k tables and sweeps of the results so far. It changes nothing.</summary>
    [Alias("tables")]
    [ResponseTimeout("00:10:00")]
    Task<ExperimentTables> TablesAsync();
}
