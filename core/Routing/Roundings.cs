using System.Runtime.CompilerServices;

namespace GnrpaCluster.Routing;

/// <summary>What each <see cref="Rounding"/> does, and what flags, keys and JSON call it.</summary>
internal static class Roundings
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Apply(this Rounding rounding, double length) => rounding switch
    {
        // A length given as 8.2 is a hair below that in binary, and must not become 8.1.
        Rounding.Dimacs => Math.Floor(length * 10 + 1e-9) / 10,
        Rounding.Nearest => Math.Round(length, MidpointRounding.AwayFromZero),
        _ => length,
    };

    public static string Name(this Rounding rounding) => rounding.ToString().ToLowerInvariant();

    /// <exception cref="InputException">There is no such rounding.</exception>
    public static Rounding Parse(string name) => name.Trim().ToLowerInvariant() switch
    {
        "exact" => Rounding.Exact,
        "dimacs" => Rounding.Dimacs,
        "nearest" => Rounding.Nearest,
        _ => throw new InputException($"there is no rounding {Echo.Quote(name)}. Choose exact, dimacs or nearest."),
    };
}
