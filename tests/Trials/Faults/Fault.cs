namespace GnrpaCluster.Trials;

internal enum FaultKind
{
    Kill,
    KillCoordinator,
    KillAll,
    Terminate,
    Pause,
    FreezeUntilVotedDead,
    CrashDatabase,

    // The partitions.
    CutFromSilos,
    CutFromDatabase,
    CutOneWay,
}

/// <summary>One blow of the soak. All that is random in it is drawn beforehand, so a seed means the same at any speed.</summary>
/// <param name="Kind">What happens.</param>
/// <param name="Target">To which of the silos.</param>
/// <param name="Delay">How long after the runs have begun.</param>
/// <param name="Outage">For how long, where it has an end.</param>
/// <param name="Cut">What a partition drops; null for another fault.</param>
/// <param name="Lasting">Whether a partition stays until the others have finished every run.</param>
internal sealed record Fault(FaultKind Kind, int Target, TimeSpan Delay, TimeSpan Outage, Cut? Cut, bool Lasting)
{
    /// <summary>Every third one is a partition.</summary>
    public static List<Fault> Draw(int count, int silos, Random random) => [.. Enumerable.Range(1, count).Select(number =>
    {
        var partitions = (int)FaultKind.CutFromSilos;
        var kind = (FaultKind)(number % 3 == 0 ? partitions + random.Next(3) : random.Next(partitions));
        var cut = kind switch
        {
            FaultKind.CutFromSilos => new Cut(Peers.Silos, Direction.Both),
            FaultKind.CutFromDatabase => new Cut(Peers.Database, Direction.Both),
            FaultKind.CutOneWay => new Cut((Peers)random.Next(3), (Direction)random.Next(2)),
            _ => null,
        };
        var target = random.Next(silos);
        var delay = TimeSpan.FromSeconds(1.5 * random.NextDouble());
        var outage = TimeSpan.FromSeconds(1 + (cut is null ? 9 : 19) * random.NextDouble());
        return new Fault(kind, target, delay, outage, cut, Lasting: cut is not null && random.Next(2) == 0);
    })];

    public override string ToString() => Cut is null ? $"{Kind}" : $"{Cut}, {(Lasting ? "lasting" : $"{Outage.Seconds} s")}";
}
