namespace GnrpaCluster.Routing;

/// <summary>The best published result, its distance to two decimals.</summary>
internal sealed record BestKnown(int Vehicles, double Distance);

/// <summary>One of Solomon's, Gehring and Homberger's, or Potvin and Bengio's instances.</summary>
/// <param name="Name">In lower case: c101, rc2_10_1, rc_201.1.</param>
/// <param name="Path">Where the first mirror keeps it.</param>
/// <param name="Sha256">Of that file.</param>
/// <param name="Fingerprint">Of its content, however it is saved.</param>
/// <param name="Best">Its best known result. For an instance at hand, ask <see cref="Catalogue.BestKnownFor"/>.</param>
/// <param name="Shortest">The best known for distance alone. Ask <see cref="Catalogue.ShortestKnownFor"/>.</param>
internal sealed record Benchmark(string Name, string Path, string Sha256, string Fingerprint, BestKnown Best, BestKnown Shortest)
{
    public bool IsSolomon => !Name.Contains('_');

    /// <summary>Whether it is a travelling salesman problem: one vehicle, no loads, and a matrix.</summary>
    public bool IsTsptw => Name.Contains('.');

    /// <summary>The set that holds it: solomon, homberger or tsptw.</summary>
    public string Family => IsTsptw ? "tsptw" : IsSolomon ? "solomon" : "homberger";

    /// <summary>C1, C2, R1, R2, RC1, RC2 or TSPTW.</summary>
    public string Class => IsTsptw ? Catalogue.TsptwClass : Name[..(Name.AsSpan().IndexOfAny('1', '2') + 1)].ToUpperInvariant();

    public required int Customers { get; init; }

    /// <summary>The fleet that its file gives.</summary>
    public int Fleet => IsTsptw ? 1 : Customers / 4;
}
