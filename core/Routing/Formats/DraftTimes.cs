namespace GnrpaCluster.Routing;

/// <summary>Brings windows and service times into minutes, and doubts numbers that look like something else.</summary>
internal static class DraftTimes
{
    /// <summary>The rows in minutes, if travel times are, and whether they are then times of day.</summary>
    public static (List<DraftRow> Rows, bool HasClockTimes) Settle(InstanceDraft draft, bool travelInMinutes)
    {
        if (draft.MinutesInUnit is { } minutes and not 1 && travelInMinutes)
        {
            var rows = draft.Rows.ConvertAll(row => row with { Node = InMinutes(row.Node, minutes) });
            return (rows, !draft.Legend.LacksWindows && rows[0].Node.Due <= 2 * Clock.MinutesInDay);
        }

        if (draft is { MinutesInUnit: null, IsFinished: false, Legend.LacksWindows: false })
        {
            Doubt(draft, travelInMinutes);
        }

        return (draft.Rows, draft.Legend.HasClockTimes);
    }

    private static Node InMinutes(Node node, double minutes) => new(node.Demand,
        Clock.ToMinutes(node.Ready, minutes), Clock.ToMinutes(node.Due, minutes), Clock.ToMinutes(node.Service, minutes));

    private static void Doubt(InstanceDraft draft, bool travelInMinutes)
    {
        const string Remedy = "Write clock times such as 8:30, or name the unit in the heading, as in 'due (min)' or 'due (h)'.";
        var (line, depot) = (draft.Rows[0].Line, draft.Rows[0].Node);
        var ends = draft.Rows.SelectMany(row => new[] { row.Node.Ready, row.Node.Due }).ToList();

        // A spreadsheet drops the zero of 0830. Such times never have 60 to 99 as their last digits.
        var lookLikeClock = depot.Ready >= 300 && ends.TrueForAll(end => end <= 2400 && double.IsInteger(end) && end % 100 < 60)
            && (ends.Max() > Clock.MinutesInDay || ends.TrueForAll(end => end % 100 % 15 == 0));
        if (lookLikeClock)
        {
            var doubt = Invariant($"the windows look like clock times, but {depot.Due} is read as a number. ") + Remedy;
            draft.Warn(line, travelInMinutes ? throw line.Error(doubt) : doubt);
        }
        else if (travelInMinutes && ends.Max() <= 24)
        {
            throw line.Error($"the windows look like hours or parts of a day, and travel times are minutes. {Remedy}");
        }
        else if (travelInMinutes && depot.Due > 7 * Clock.MinutesInDay)
        {
            draft.Warn(line, Invariant($"the windows are read as minutes, so the day ends after {depot.Due / 60:N0} hours. ") +
                "If they are seconds, say so in the heading, as in 'due (s)'.");
        }
    }
}
