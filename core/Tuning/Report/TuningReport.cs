using GnrpaCluster.Experiments;
using GnrpaCluster.Reporting;

namespace GnrpaCluster.Tuning.Report;

/// <summary>What tuning adds to the held-out report: its course, and how the score depends on each setting.</summary>
internal static class TuningReport
{
    public const string GapNote =
        "Scores are on the tuning instances, corrected for how hard each candidate's heats were. "
        + "Those of candidates with few runs are rough, and the winner's is flattered by its having been chosen.";

    private const int LongestMessage = 200;

    public static Section[] Sections(Scoreboard board, Pricing pricing)
    {
        if (board.Stages.Count == 0)
        {
            return [];
        }

        var gaps = CandidateGaps.Of(board, pricing);
        var figures = board.Plan.Axes.Select((axis, index) => TuningFigures.Dependence(board, axis, index, gaps));
        return
        [
            new("tuning-settings", "Score by setting", [], [.. figures.OfType<Figure>()]),
            new("tuning", "The course of tuning", [Stages(board), Candidates(board, gaps)], [TuningFigures.Lifelines(board)]),
        ];
    }

    private static Table Stages(Scoreboard board) => new(
        "tuning-stages", "The stages of tuning, and who led after each. A heat is one instance with one seed.",
        [Heading.Names("Stage"), new("Candidates"), new("Heats"), new("Leader"), .. SettingHeadings(board)],
        [
            .. board.Stages.Select(Entry[] (stage) =>
            [
                stage.Name, Entry.Whole(stage.Entrants), Entry.Whole(stage.Heats), Entry.Whole(stage.Leader.Number),
                .. Values(board, stage.Leader),
            ]),
        ]);

    private static Table Candidates(Scoreboard board, Dictionary<Candidate, double> gaps)
    {
        var ordered = board.Candidates.OrderByDescending(candidate => candidate.Out?.At.Runs ?? int.MaxValue)
            .ThenBy(candidate => gaps.GetValueOrDefault(candidate, double.MaxValue));
        return new(
            "tuning-candidates", "Every candidate, those that lasted longest first. Number 1 has the settings at the start.",
            [
                new("Candidate"), .. SettingHeadings(board), new("Runs"), new("Score above the winner (%)"),
                Heading.Names("Entered in"), Heading.Names("Left in"), new("After tuning runs"), Heading.Sentences("Outcome"),
            ],
            [.. ordered.Select(Row)])
        {
            Notes =
            [
                "A candidate is dropped when a test finds it worse than the leader, and outranked when its stage ends. "
                + "A race ranks those who are left by a model of all runs, so one that ran luckier may lose.",
                GapNote,
            ],
        };

        Entry[] Row(Candidate candidate) =>
        [
            Entry.Whole(candidate.Number), .. Values(board, candidate), Entry.Whole(candidate.Runs.Count),
            Entry.Signed(gaps.TryGetValue(candidate, out var gap) ? gap : null),
            StageAt(candidate.Entered), StageAt(candidate.Entered is null ? null : candidate.Out?.At),
            Entry.Whole(candidate.Out?.At.Runs), Outcome(candidate.Out),
        ];

        Entry StageAt(Moment? moment) => moment is { Stage: var stage } ? board.Stages[stage - 1].Name : Entry.None;
    }

    private static string Outcome(Elimination? end) => end switch
    {
        null => "Won",
        { Message: { } message } => $"{end.Fate}: {Prose.Shorten(Prose.Printable(message), LongestMessage)}",
        _ => $"{end.Fate}",
    };

    private static IEnumerable<Heading> SettingHeadings(Scoreboard board) => board.Plan.Names.Select(name => new Heading(name));

    private static IEnumerable<Entry> Values(Scoreboard board, Candidate candidate) =>
        from setting in board.Plan.Names.Select(candidate.Settings.Named)
        let text = setting.Text(candidate.Settings)
        select new Entry(text, setting.IsNumber && double.TryParse(text, out var number) ? number : text);
}
