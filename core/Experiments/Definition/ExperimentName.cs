using System.Text.RegularExpressions;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Experiments.Definition;

/// <summary>An experiment's name is its report's folder, on any system, and is typed as an argument.</summary>
internal static partial class ExperimentName
{
    public const int Longest = 80;

    /// <exception cref="InputException">The name cannot be used.</exception>
    public static string Checked(string name) => name.Length is 0 or > Longest || Unsafe().IsMatch(name)
        ? throw new InputException(
            $"{Echo.Quote(name)} cannot be an experiment's name, since it also names a folder. "
            + $"Use up to {Longest} letters, digits, hyphens and underscores, starting with a letter or a digit.")
        : name;

    // Characters that some system forbids or hides, Windows' device names, and the default store, which lies beside the reports.
    [GeneratedRegex("""[/\\:*?"<>|\p{Cc}\p{Cf}]|^[\s.-]|[\s.]$|^(con|prn|aux|nul|com[0-9]|lpt[0-9]|results\.db.*)($|\.)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unsafe();
}
