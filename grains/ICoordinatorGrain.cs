using GnrpaCluster.Storage;

namespace GnrpaCluster.Grains;

/// <summary>One for each experiment, by name. All that it holds can be read from the store, so it may move at any time.</summary>
[Alias("coordinator")]
internal interface ICoordinatorGrain : IGrainWithStringKey
{
    /// <summary>Says that the experiment has just been stored. It reads its queue afresh, and tells idle silos.</summary>
    [Alias("announce")]
    [ResponseTimeout("00:00:05")]
    Task AnnounceAsync();

    /// <summary>Has it watch over its runs for a while. Repeating it is free.</summary>
    [Alias("wake")]
    [ResponseTimeout("00:00:05")]
    Task WakeAsync();

    /// <summary>
    /// Gives a silo the next runs that fit its capacity, from memory. Each call gives other runs; those that the silo does not
    /// claim in the store, as when the answer is lost, are dealt again after a few seconds.
    /// </summary>
    [Alias("deal")]
    [ResponseTimeout("00:00:05")]
    Task<Deal> DealAsync(Capacity capacity);

    /// <summary>Each algorithm's best feasible solution of each instance so far. It changes nothing.</summary>
    [Alias("best")]
    [ResponseTimeout("00:10:00")]
    Task<List<BestFound>> BestAsync();
}
