using GnrpaCluster.Reporting;
using MathNet.Numerics.Statistics;

namespace GnrpaCluster.Tuning.Report;

/// <summary>The figures of <see cref="TuningReport"/>.</summary>
internal static class TuningFigures
{
    /// <summary>A few hopeless candidates would flatten all the others, so the frame holds only this share for certain.</summary>
    private const double ShareInFrame = 0.85;

    private const int MostMedians = 8, LongestTick = 14;

    private static readonly SeriesStyle WinnerStyle = new(new("#d55e00", 2), Marker.Diamond);
    private static readonly SeriesStyle StartStyle = new(new("#009e73", 2), Marker.Square);
    private static readonly SeriesStyle OtherStyle = new(new("#0072b2", 0.8), Marker.Circle, Hollow: true);
    private static readonly SeriesStyle MedianStyle = new(new(Drawing.Ink, 1.7));

    /// <summary>A line for each candidate, from when it entered to when it left.</summary>
    public static Figure Lifelines(Scoreboard board)
    {
        var entrants = board.Candidates.Where(candidate => candidate.Entered is not null).ToList();
        var end = board.Now.Runs;
        var chart = new Chart(
            $"{Prose.Count(entrants.Count, "candidate")} in {Prose.Count(end, "run")}",
            Axis.Linear("Tuning runs", 0, 1.02 * end), Axis.Linear("Candidate", 0, 1.03 * entrants[^1].Number + 0.5), 300);
        foreach (var (name, style, members) in Groups(board, entrants))
        {
            var lines =
                from candidate in members
                let first = chart.At(candidate.Entered!.Value.Runs, candidate.Number)
                select Shape.Line(first, chart.At(candidate.Out?.At.Runs ?? end, candidate.Number));
            chart.Add(new(string.Concat(lines), style.Pen));
            chart.Explain(name, new(style.Pen));
        }

        return new("figures/tuning-course", "Each line is a candidate, from when it entered until it was out.", chart.Draw());
    }

    /// <summary>Each candidate's score against its value on one axis. Null if no candidate has both.</summary>
    public static Figure? Dependence(Scoreboard board, TuningAxis axis, int index, Dictionary<Candidate, double> gaps)
    {
        var name = string.Join(", ", axis.Names);
        var (across, places) = axis is RangeAxis range ? Along(range, name, gaps.Keys) : Among((ChoiceAxis)axis, name, gaps.Keys);
        if (places.Count == 0)
        {
            return null;
        }

        var low = gaps.Values.Min();
        var high = Math.Clamp(1.5 * gaps.Values.Quantile(ShareInFrame), 0.1, Math.Max(0.1, gaps.Values.Max()));
        var margin = 0.04 * (high - low);
        var chart = new Chart($"Score by {name}", across, Axis.Linear("Score above the winner (%)", low - margin, high + margin));
        foreach (var (group, style, members) in Groups(board, places.Keys))
        {
            chart.Add(style.Markers(members.Select(candidate => chart.At(places[candidate], gaps[candidate])),
                style == OtherStyle ? 2.2 : 4));
            chart.Explain(group, style with { Pen = style.Pen with { Width = 0 } });
        }

        var medians = Bins(places, axis is ChoiceAxis).Select(bin =>
            chart.At(bin.Select(candidate => places[candidate]).Median(), bin.Select(candidate => gaps[candidate]).Median()));
        var bars = medians.Select(point => Shape.Line((point.X - 14, point.Y), (point.X + 14, point.Y)));
        chart.Add(new(axis is ChoiceAxis ? string.Concat(bars) : Shape.Line(medians), MedianStyle.Pen));
        chart.Explain("Median", MedianStyle);
        return new($"figures/tuning-{index + 1}-{axis.Names[0]}",
            $"How the score depends on {name}. Lower is better. Candidates differ in the other settings too. "
            + TuningReport.GapNote + (gaps.Values.Max() > high ? " Higher scores lie on the frame." : ""), chart.Draw());
    }

    private static (Axis, Dictionary<Candidate, double>) Along(RangeAxis range, string name, IEnumerable<Candidate> candidates)
    {
        // The start may be off, or at 0 beside a logarithmic range.
        var places = (
            from candidate in candidates
            let value = range.ValueIn(candidate.Settings)
            where range.IsLogarithmic ? value > 0 : value is not null
            select (candidate, value!.Value)).ToDictionary();
        var values = places.Values.DefaultIfEmpty(1).ToList();
        var margin = 0.03 * (values.Max() - values.Min());
        var axis = range.IsLogarithmic
            ? Axis.Logarithmic(name, values.Min() / 1.1, values.Max() * 1.1)
            : Axis.Linear(name, values.Min() - margin, values.Max() + margin);
        return (axis, places);
    }

    private static (Axis, Dictionary<Candidate, double>) Among(ChoiceAxis choice, string name, IEnumerable<Candidate> candidates)
    {
        var texts = choice.Texts.Union(candidates.Select(candidate => choice.Text(candidate.Settings))).ToList();
        var ticks = texts.Select((text, place) => ((double)place, Prose.Shorten(Prose.Printable(text), LongestTick)));
        var places = candidates.ToDictionary(one => one, double (one) => texts.IndexOf(choice.Text(one.Settings)));
        return (new(name, -0.5, texts.Count - 0.5, IsLogarithmic: false, [.. ticks]), places);
    }

    /// <summary>Those with one value, where there are few values, and otherwise equally many neighbours.</summary>
    private static IEnumerable<IEnumerable<Candidate>> Bins(Dictionary<Candidate, double> places, bool isChoice)
    {
        var sorted = places.Keys.OrderBy(candidate => places[candidate]).ToList();
        return isChoice || places.Values.Distinct().Count() <= MostMedians
            ? sorted.GroupBy(candidate => places[candidate])
            : sorted.Index().GroupBy(entry => (long)entry.Index * MostMedians / sorted.Count, entry => entry.Item);
    }

    /// <summary>In the order of drawing, so that the winner is on top.</summary>
    private static IEnumerable<(string Name, SeriesStyle Style, List<Candidate> Members)> Groups(
        Scoreboard board, IEnumerable<Candidate> candidates)
    {
        (string Name, SeriesStyle Style, List<Candidate> Members)[] groups =
        [
            ("Others", OtherStyle, [.. candidates.Except([board.Start, board.Winner])]),
            ("Start", StartStyle, [.. candidates.Intersect([board.Start])]),
            ("Winner", WinnerStyle, [.. candidates.Intersect([board.Winner])]),
        ];
        return groups.Where(group => group.Members.Count > 0);
    }
}
