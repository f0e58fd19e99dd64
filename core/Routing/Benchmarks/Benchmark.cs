namespace GnrpaCluster.Routing;

/// <summary>The best published result, its distance to two decimals.</summary>
internal sealed record BestKnown(int Vehicles, double Distance);

/// <summary>One of Solomon's, or Gehring and Homberger's, instances.</summary>
/// <param name="Name">In lower case: c101, rc2_10_1.</param>
/// <param name="Path">Where the first mirror keeps it.</param>
/// <param name="Sha256">Of that file.</param>
/// <param name="Fingerprint">Of its content, however it is saved.</param>
/// <param name="Best">Its best known result. For an instance at hand, ask <see cref="Catalogue.BestKnownFor"/>.</param>
/// <param name="Shortest">The best known for distance alone. Ask <see cref="Catalogue.ShortestKnownFor"/>.</param>
internal sealed record Benchmark(string Name, string Path, string Sha256, string Fingerprint, BestKnown Best, BestKnown Shortest)
{
    public bool IsSolomon => !Name.Contains('_');

    /// <summary>The set that holds it: solomon or homberger.</summary>
    public string Family => IsSolomon ? "solomon" : "homberger";

    /// <summary>C1, C2, R1, R2, RC1 or RC2.</summary>
    public string Class => Name[..(Name.AsSpan().IndexOfAny('1', '2') + 1)].ToUpperInvariant();

    public int Customers =>
        IsSolomon ? 100 : 100 * int.Parse(Name.Split('_')[1], System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>The fleet that its file gives.</summary>
    public int Fleet => Customers / 4;
}
