using GnrpaCluster.Experiments;

namespace GnrpaCluster.Reporting;

/// <summary>An experiment's answer in a few sentences, the main one first.</summary>
internal static class Headline
{
    public static List<string> Of(ReportContent content)
    {
        var study = content.Study;
        if (study.Overall is not { } overall)
        {
            return content.Details.Count == 0
                ? ["No run has finished yet."]
                : ["No instance has a result from every algorithm yet, so there are no totals."];
        }

        var best = overall.Columns.Min(totals => totals.Standing);
        var leaders = study.Started.Where((_, i) => overall.Columns[i].Standing == best).Select(column => column.Name).ToList();
        var among = study.Paper is { Table1: not null, Levels: not null } ? " in Table 1" : "";
        var verb = overall.Columns.Count == 1 ? "reaches" : $"{(leaders.Count == 1 ? "ranks" : "tie for")} first{among}, with";
        List<string> sentences =
        [
            $"{(study.Runs.All(run => run.Result is not null) ? "" : "So far: ")}{Prose.List(leaders)} {verb} "
            + (study.Objective == Objective.Distance ? "" : $"{Prose.Count(best.Vehicles, "vehicle")} and ")
            + $"a distance of {best.Distance:N2} "
            + $"over {Prose.Count(overall.Instances.Count, "instance")}"
            + (best.Faults > 0
                ? $", but with {Prose.Count(best.Faults, "customer")} {study.FaultsHeading.ToLowerInvariant()}." : "."),
        ];
        if (study.Tested?.Instances.Count > 1 && content.Pairs.All is [var pair, ..])
        {
            sentences.Add($"Against {pair.Second}, which is next, {pair.First} "
                + $"wins on {Prose.Count(pair.Record.Wins, "instance")}, ties on {pair.Record.Ties:N0} "
                + $"and loses on {pair.Record.Losses:N0}. {Significance(content, pair)}");
        }

        if (study.Paper?.Table1?[(int)PaperAlgorithm.Gnrpa] is { } gnrpa && overall[gnrpa.Configuration] is { } totals)
        {
            var (vehicles, distance) = PaperTables.Sum(overall.Instances, PaperAlgorithm.Gnrpa);
            sentences.Add($"GNRPA's best of {study.RunsOf(gnrpa)} totals {totals.Vehicles} vehicles and {totals.Distance:N0}; "
                + $"the paper's best of 10 on the same instances totals {vehicles} and {distance:N0}.");
        }

        if (content.Claims.Count > 0)
        {
            sentences.Add("The paper's claims: " + Prose.List(
                content.Claims.OrderByDescending(claim => claim.Held).CountBy(claim => claim.Verdict)
                    .Select(count => $"{count.Value} {count.Key}")) + ".");
        }

        return sentences;
    }

    private static string Significance(ReportContent content, PairedTest pair)
    {
        var p = Prose.Probability(pair.Adjusted);
        return content.Study.Tested!.Instances.Count < content.Pairs.InstancesNeeded
            ? "These are too few instances for Wilcoxon's test."
            : pair.Better is { } better ? $"Wilcoxon's test favours {better} (p {p} after Holm's correction)."
            : $"The difference is not significant (Wilcoxon's test, p {p} after Holm's correction).";
    }
}
