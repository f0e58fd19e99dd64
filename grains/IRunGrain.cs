namespace GnrpaCluster.Grains;

/// <summary>One for each (instance, algorithm, seed) run, by the run's key. It lives while an attempt does.</summary>
[Alias("run")]
internal interface IRunGrain : IGrainWithStringKey
{
    /// <summary>
    /// Starts an attempt that the named silo holds, and answers at once. Any earlier attempt that the grain still has is stopped,
    /// since the store has given it up. Repeating the call starts nothing.
    /// </summary>
    [Alias("start")]
    [ResponseTimeout("00:00:05")]
    Task<StartAnswer> StartAsync(string silo, int attempt);
}

internal enum StartAnswer
{
    Started,

    /// <summary>Another silo has this attempt, or a later one.</summary>
    Taken,

    /// <summary>The grain was still on another silo, and is leaving it. Call again.</summary>
    Moving,
}
