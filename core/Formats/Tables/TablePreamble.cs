using System.Text.RegularExpressions;

namespace GnrpaCluster.Formats.Tables;

/// <summary>A value that stands outside a table's rows.</summary>
/// <param name="Line">Where it stands.</param>
/// <param name="Cell">The number.</param>
/// <param name="Label">The text that may name its unit.</param>
internal sealed record TableFact(Line Line, string Cell, string Label = "")
{
    public Unit? UnitOf(Measure measure) => Unit.In(Label).FirstOrDefault(unit => unit.Measure == measure);
}

/// <summary>Reads the lines around a table: its title, and the fleet and capacity however they are labelled.</summary>
internal sealed partial class TablePreamble(InstanceDraft draft, TableLayout layout, Numbers numbers)
{
    private const string Remedy = "Write lines such as 'vehicles: 25' and 'capacity: 200'.";

    private readonly Dictionary<Role, TableFact> facts = [];
    private readonly List<TableFact> unlabelled = [];
    private readonly List<Line> prose = [];

    /// <summary>The last line of words and its headings, which a line of numbers below it answers to.</summary>
    private (string Text, List<ColumnTitle> Headings) above = ("", []);

    /// <summary>A service time for every customer: a number, or a duration such as 0:15.</summary>
    public TableFact? Service => facts.GetValueOrDefault(Role.Service) is { } fact
        ? HoursAndMinutes().Match(fact.Line.Text) is { Success: true } time ? fact with { Cell = time.Value } : fact
        : null;

    public void Read(TableRow row)
    {
        var line = row.Line;
        var words = Words(row);
        if (words.Count > 0 && words.All(Numbers.IsNumber))
        {
            ReadNumbers(line, words);
            return;
        }

        above = (line.Text, Vocabulary.Facts.Group(words));
        if (NameLine().Match(line.Text) is { Success: true } named)
        {
            draft.Name = Tidy(named.Groups[1].Value);
        }
        else if (!TryReadLabelled(row) && above.Headings.Any(heading => heading.Role == Role.Unknown)
            && row.Key is not ("customer" or "depot"))
        {
            prose.Add(line);
        }
    }

    /// <summary>Takes a line such as "Vehicles: 4, capacity: 50". False if it is something else.</summary>
    public bool TryReadLabelled(TableRow row)
    {
        var line = row.Line;
        var found = new List<(Role Role, string Cell)>();
        for (var rest = Words(row); rest.Count > 0;)
        {
            // A unit may follow a number, as in "capacity 50 kg".
            rest = found.Count > 0 && Unit.Named(rest[0]) is not null ? rest[1..] : rest;
            var label = rest.TakeWhile(word => !Numbers.IsNumber(word)).ToList();
            var values = rest.Skip(label.Count).TakeWhile(Numbers.IsNumber).ToList();
            var headings = Vocabulary.Facts.Group(label);
            rest = rest[(label.Count + values.Count)..];
            if (headings is [{ Role: Role.Capacity }] && values.Count > 1)
            {
                throw line.Refuse("more than one capacity", Unsupported.MixedFleet);
            }

            if (headings.Count == values.Count && headings.All(heading => heading.Role != Role.Unknown))
            {
                found.AddRange(headings.Select(heading => heading.Role).Zip(values));
            }
            else if (values is [_, ..] and not ["1"] && Unsupported.NamedBy(string.Concat(label)) is { } feature
                && (rest.Count == 0 || feature == Unsupported.RouteLimit || Unit.Named(rest[0]) is not null))
            {
                throw line.Refuse(Echo.Quote(Tidy(line.Text)), feature, "Remove the line to plan without it.");
            }
            else if (found.Count == 0 || values.Count > 0 || label.Count > 1)
            {
                return false;
            }
        }

        found.ForEach(fact => Set(fact.Role, new(line, fact.Cell, line.Text)));
        return found.Count > 0;
    }

    /// <summary>Takes a fact from wherever it stands. The same one twice must agree.</summary>
    public void Set(Role role, TableFact fact)
    {
        if (!facts.TryAdd(role, fact) && facts[role] is var first && Value(first) != Value(fact))
        {
            var clash = Invariant($"{Echo.Quote(fact.Cell)} after {Echo.Quote(first.Cell)} on line {first.Line.Number}");
            throw role is Role.Fleet or Role.Capacity
                ? fact.Line.Refuse(clash, Unsupported.MixedFleet)
                : fact.Line.Error($"{clash} contradicts it.");
        }
    }

    /// <summary>Puts what was found into the draft, once its rows are read.</summary>
    public void Finish()
    {
        PlaceUnlabelled();
        if (facts.TryGetValue(Role.Fleet, out var fleet))
        {
            draft.Fleet = numbers.Count(fleet.Cell, fleet.Line, "the number of vehicles");
        }

        if (facts.TryGetValue(Role.Capacity, out var capacity))
        {
            draft.Capacity = Value(capacity);
            draft.CapacityUnit = Unit.In(capacity.Label).FirstOrDefault(unit => unit.IsLoad);
        }

        if (facts.TryGetValue(Role.Speed, out var speed))
        {
            draft.Speed = Speed(speed);
        }

        // A count of nodes holds the depot.
        if (facts.TryGetValue(Role.Count, out var count) && !draft.LacksColumns && (!CountsRows(count)
            || (Numbers.Whole(count.Cell) == draft.Rows.Count && CountsCustomers().IsMatch(count.Label))))
        {
            draft.Ask(count.Line, Invariant($"it says {count.Cell} and there are {draft.Rows.Count - 1} customers. ") +
                "Is the file cut short? To count the depot too, write 'nodes'.");
        }

        draft.UnreadFleet = prose.Where(line => FleetInProse().IsMatch(line.Text)).Cast<Line?>().FirstOrDefault();
        prose.FindAll(line => LabelledNumber().IsMatch(line.Text))
            .ForEach(line => draft.Warn(line, $"{Echo.Quote(Tidy(line.Text))} is not used."));

        // A spreadsheet's title describes; its file name names. In Solomon's layout the first line is the name.
        if (prose is [var first, ..] && !Cells.IsComment(first.Text) && Tidy(first.Text) is var title
            && (draft.Capacity is not null || (layout.Loose && !title.Contains(' '))))
        {
            draft.Name ??= title;
        }
    }

    private static string Tidy(string text) => text.Trim(' ', '\t', ',', ';', '"', '|');

    /// <summary>A time such as 0:15 stays one word, and counts as a number.</summary>
    private static List<string> Words(TableRow row) =>
    [
        .. Vocabulary.WithoutUnits(string.Join('\n', row.Cells)).Split('\n').SelectMany(cell => Numbers.IsNumber(cell) ? [cell]
            : Cells.Words(Attached().Replace(HoursAndMinutes().Replace(cell, "0"), " ")))
            .Select(word => word.Trim(',')).Where(word => word.Any(char.IsLetterOrDigit)).Take(100),
    ];

    private double Value(TableFact fact) => numbers.Parse(fact.Cell, fact.Line);

    /// <summary>In km/h. In a plane, files say "speed 1" to mean that times are distances.</summary>
    private double? Speed(TableFact fact)
    {
        var unit = SpeedUnit().Match(fact.Label).Value.ToLowerInvariant();
        var factor = unit switch { "mph" or "mi/h" => 1.609344, "m/s" => 3.6, "km/min" => 60, "m/min" => 0.06, _ => 1 };
        var speed = Value(fact) * factor;
        if (unit.Length == 0 && !draft.IsGeographic)
        {
            return speed == 1 ? null : throw fact.Line.Error("the speed names no unit. Write 'speed (km/h)'.");
        }

        return InstanceRules.SpeedFault(speed) is { } fault ? throw fact.Line.Error(fault) : speed;
    }

    private void ReadNumbers(Line line, List<string> values)
    {
        if (above.Headings.Count != values.Count || above.Headings.TrueForAll(heading => heading.Role == Role.Unknown))
        {
            unlabelled.AddRange(values.Select(cell => new TableFact(line, cell)));
            return;
        }

        foreach (var (heading, cell) in above.Headings.Zip(values))
        {
            if (heading.Role == Role.Unknown)
            {
                throw line.Refuse(Echo.Quote(heading.Title),
                    Unsupported.NamedBy(heading.Title) ?? "something about the vehicles");
            }

            if (heading.Role == Role.Fleet && facts.ContainsKey(Role.Fleet))
            {
                throw line.Refuse("a second row of vehicles", Unsupported.MixedFleet);
            }

            Set(heading.Role, new(line, cell, above.Text));
        }
    }

    private void PlaceUnlabelled()
    {
        // A number alone on its line, beside the fleet or without it, may count the rows.
        if (unlabelled.Count is 1 or 3
            && unlabelled.FindAll(value => unlabelled.Count(other => other.Line == value.Line) == 1 && CountsRows(value))
                is [var count])
        {
            unlabelled.Remove(count);
        }

        switch (unlabelled)
        {
            case []:
                break;
            case [var name] when name.Line.Number == 1 && facts.ContainsKey(Role.Capacity):
                draft.Name ??= name.Cell;
                break;

            // That is their order in Solomon's layout.
            case [var fleet, var capacity] when fleet.Line == capacity.Line || (layout.Loose && Value(fleet) < Value(capacity)):
                Set(Role.Fleet, fleet);
                Set(Role.Capacity, capacity);
                break;
            default:
                var line = unlabelled[0].Line;
                draft.Ask(line, $"it is not clear what {Echo.Quote(Tidy(line.Text))} means. {Remedy}");
                break;
        }
    }

    private bool CountsRows(TableFact count) => draft.Rows.Count - Numbers.Whole(count.Cell) is 0 or 1;

    [GeneratedRegex("""^[\s#"]*(?:instance[ _]?name|name|instance)"?\s*[:=,;\t](.*\w.*)""", RegexOptions.IgnoreCase)]
    private static partial Regex NameLine();

    [GeneratedRegex(@"^[^#]*\b([0-9]{1,4} (vehicle|truck|van)s?|(vehicles|trucks|vans|fleet)\b[^0-9,(]{0,15}[0-9]{1,3})\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex FleetInProse();

    /// <summary>What ties a number to its label, or to its unit as in 50kg.</summary>
    [GeneratedRegex(@"[:=]|(?<=[0-9])(?=(kg|t|min|h|s)\b)")]
    private static partial Regex Attached();

    [GeneratedRegex(@"(?<![0-9:])[0-9]{1,2}:[0-5][0-9](:[0-5][0-9])?(?![0-9:])")]
    private static partial Regex HoursAndMinutes();

    [GeneratedRegex(@"km/?h|kph|mph|mi/h|m/s|k?m/min", RegexOptions.IgnoreCase)]
    private static partial Regex SpeedUnit();

    [GeneratedRegex("customer|client", RegexOptions.IgnoreCase)]
    private static partial Regex CountsCustomers();

    [GeneratedRegex("""^[^0-9#]{1,60}[:=,;\t][ "]{0,9}[0-9]+([.,][0-9]+)?( ?[a-z]{1,7})?[\s,;"]*$""")]
    private static partial Regex LabelledNumber();
}
