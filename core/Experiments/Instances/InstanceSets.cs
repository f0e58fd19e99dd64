using System.IO.Enumeration;
using GnrpaCluster.Routing;
using static System.FormattableString;

namespace GnrpaCluster.Experiments;

/// <summary>The names of built-in instances, and of sets of them: solomon, solomon/r1, homberger/200/rc2, tsptw, demo.</summary>
internal static class InstanceSets
{
    private static readonly ILookup<string, string> ByName = Catalogue.All.Concat(Catalogue.Tsptw)
        .SelectMany(benchmark => SetsOf(benchmark).Select(set => (Set: set, benchmark.Name)))
        .Concat(InstanceGenerator.DemoNames.SelectMany(name => new[] { (Set: "demo", Name: name), (Set: name, Name: name) }))
        .ToLookup(pair => pair.Set, pair => pair.Name, StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> Names => ByName.Select(set => set.Key);

    /// <summary>The instances that a name, a set or a pattern such as r1?? stands for; none if it is unknown.</summary>
    public static IReadOnlyList<string> Members(string entry) => Glob.IsPattern(entry) && char.IsAsciiLetter(entry[0])
        ? [.. NamesFor(entry).Where(name => FileSystemName.MatchesSimpleExpression(entry, name))]
        : [.. ByName[entry.Trim().TrimEnd('/')]];

    public static bool LooksLikeName(string entry) => !Path.HasExtension(entry) && entry.Length < 100
        && (entry.Split('/', '\\') is var parts && (parts.Length == 1 || ByName.Contains(parts[0])));

    /// <summary>rc* means the instances with several vehicles, and rc_2* those of the TSPTW.</summary>
    private static IEnumerable<string> NamesFor(string pattern) =>
        (pattern.StartsWith("rc_", StringComparison.OrdinalIgnoreCase) ? Catalogue.Tsptw : Catalogue.All)
            .Select(benchmark => benchmark.Name).Concat(InstanceGenerator.DemoNames);

    private static string[] SetsOf(Benchmark benchmark)
    {
        var family = benchmark.Family;
        var kind = benchmark.Class.ToLowerInvariant();
        var size = Invariant($"{family}/{benchmark.Customers}");
        return benchmark.IsTsptw
            ? [benchmark.Name, family, $"{family}/{benchmark.Name}"]
            : [benchmark.Name, family, $"{family}/{kind}", size, $"{size}/{kind}", $"{family}/{benchmark.Name}"];
    }
}
