using GnrpaCluster.Experiments;

namespace GnrpaCluster.Reporting;

/// <summary>
/// Two algorithms compared instance by instance. <paramref name="Adjusted"/> is the p-value after Holm's correction.
/// </summary>
internal sealed record PairedTest(string First, string Second, HeadToHead Record, Wilcoxon Test, double Adjusted)
{
    public const double Level = 0.05;

    /// <summary>The one that the test finds better; null if the difference is not significant.</summary>
    public string? Better => Adjusted >= Level ? null : Test.Positive > Test.Negative ? First : Second;
}

/// <summary>
/// Every pair of algorithms, over the instances that all have in common. The one with better totals stands first.
/// </summary>
internal sealed class PairedTests
{
    /// <summary>The pairs of more configurations would take too long to test, and nobody would read them.</summary>
    public const int MostTested = 40;

    private readonly Study study;

    /// <summary>The pairs among all configurations, tested or not.</summary>
    private readonly long family;

    public PairedTests(Study study)
    {
        this.study = study;
        var all = study.Tested?.Columns ?? [];
        family = all.Count * (all.Count - 1L) / 2;
        var ranked = all.OrderBy(totals => totals.Standing).Take(MostTested).ToList();
        var pairs = ranked.SelectMany((_, i) => ranked.Skip(i + 1), (first, second) =>
        {
            var record = new HeadToHead([.. Standings(first).Zip(Standings(second))]);
            return new PairedTest(
                study.NameOf(first.Configuration), study.NameOf(second.Configuration), record, record.Test(), 1);
        }).ToList();
        var adjusted = Holm.Adjust([.. pairs.Select(pair => pair.Test.P)], family);
        All = [.. pairs.Select((pair, i) => pair with { Adjusted = adjusted[i] })];
    }

    public IReadOnlyList<PairedTest> All { get; }

    /// <summary>The fewest instances on which winning them all is significant after the correction.</summary>
    public int InstancesNeeded => (int)Math.Floor(Math.Log2(2 * family / PairedTest.Level)) + 1;

    public Table? ToTable()
    {
        const string Record = "A against B", Test = "Wilcoxon signed-rank test";
        return All.Count == 0 ? null : new(
            "pairs", $"Each pair of algorithms by their best runs, over {study.Cover(study.Tested)}. {study.RunCounts}",
            [
                Heading.Names("A"), Heading.Names("B"), new("Wins", Record), new("Ties", Record), new("Losses", Record),
                new("W+", Test), new("W−", Test), new("p", Test), new("Holm p", Test), Heading.Names("Better"),
            ],
            [.. All.Select(pair => new[]
            {
                pair.First, pair.Second,
                Entry.Whole(pair.Record.Wins), Entry.Whole(pair.Record.Ties), Entry.Whole(pair.Record.Losses),
                Entry.Real(pair.Test.Positive, "N1"), Entry.Real(pair.Test.Negative, "N1"),
                Entry.Probability(pair.Test.P), Entry.Probability(pair.Adjusted) with { Bold = pair.Better is not null },
                pair.Better ?? "not significant",
            })])
        {
            Notes =
            [
                "W+ and W− sum the ranks of A's wins and of its losses, ranked by size; ties are dropped. "
                + $"The test is two-sided, and exact up to {Wilcoxon.MostExactPairs} differences. "
                + $"Holm's correction covers {Prose.Count(family, "pair")}, at the {PairedTest.Level} level."
                + (study.Tested!.Instances.Count < InstancesNeeded
                    ? $" With fewer than {InstancesNeeded} instances, this test can find no difference significant." : ""),
            ],
            Caveats = All.Count == family ? [] :
            [
                $"Only the pairs among the {MostTested} best configurations are listed. The correction covers every pair, "
                + "and takes the others for not significant.",
            ],
        };
    }

    private static IEnumerable<Standing> Standings(Totals totals) => totals.Cells.Select(cell => cell.Standing!.Value);
}
