namespace GnrpaCluster.Search;

internal static class Logarithms
{
    /// <summary>Turns a power of e into one of 2.</summary>
    public const double Log2E = 1.4426950408889634;
}
