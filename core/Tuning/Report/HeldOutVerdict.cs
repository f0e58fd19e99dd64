using GnrpaCluster.Experiments;
using GnrpaCluster.Reporting;

namespace GnrpaCluster.Tuning.Report;

/// <summary>Whether tuning has gained anything. Settings that are no better have the better totals half the time.</summary>
internal static class HeldOutVerdict
{
    /// <summary>A few sentences, by the same test as the report's headline.</summary>
    /// <param name="heldOut">The start and then the winner, as <see cref="TuningPlan.HeldOut"/> has them.</param>
    /// <param name="builtIn">The solvers that a report can ask about their columns.</param>
    public static string Of(ExperimentResults heldOut, SolverRegistry builtIn)
    {
        var study = new Study(heldOut, builtIn);
        if (!study.Summary.Cells.All(cell => cell.Complete))
        {
            return "The held-out runs were cancelled, so the tuned settings are not checked.";
        }

        var (start, tuned) = (study.Contest!.Entrants[0], study.Contest.Entrants[1]);
        var tests = new PairedTests(study);
        var pair = tests.All[0];
        if (pair.Better == study.NameOf(tuned.Configuration))
        {
            return $"The tuned settings also did better on the instances and seeds held out. {tests.Verdict(pair)}";
        }

        return pair.Better is null && tuned.Total < start.Total
            ? $"The tuned settings have the better totals on what was held out, but no gain is established. {tests.Verdict(pair)}"
            : "The gain did not carry over to the instances and seeds held out.";
    }
}
