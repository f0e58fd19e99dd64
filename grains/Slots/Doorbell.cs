namespace GnrpaCluster.Grains;

/// <summary>Wakes one loop. Rings that come while it is busy count as one.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design", "CA1001", Justification = "A semaphore whose wait handle is never asked for holds nothing to free.")]
internal sealed class Doorbell
{
    private readonly SemaphoreSlim rings = new(0);

    public void Ring()
    {
        if (rings.CurrentCount == 0)
        {
            rings.Release();
        }
    }

    /// <summary>Returns whether it rang in time.</summary>
    public Task<bool> WaitAsync(TimeSpan most, CancellationToken stop) => rings.WaitAsync(most, stop);
}
