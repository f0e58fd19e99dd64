using System.Text.RegularExpressions;

namespace GnrpaCluster.Formats.Tables;

/// <summary>Reads what a table's stops ask for: their loads, pickups, shipments, skills, prizes and release times.</summary>
internal sealed partial class TableRequests
{
    private readonly NodeTable table;
    private readonly Numbers numbers;
    private readonly InstanceDraft draft;

    public TableRequests(NodeTable table, Numbers numbers, InstanceDraft draft)
    {
        this.table = table;
        this.numbers = numbers;
        this.draft = draft;
        numbers.Observe(table.Loads.Append(table[Role.Prize]).SelectMany(table.Values));
        if (table.Column(Role.Release) is { } release)
        {
            draft.Clock.Observe(release, table.Values(table[Role.Release]));
        }

        draft.LoadColumns = table.Has(Role.Demand) ? table.Loads.ConvertAll(place => table.Columns[place]) : null;
        if (table.Loads.Count > 1)
        {
            var names = draft.LoadColumns!.ConvertAll(column => Echo.Printable(FleetLoads.NameOf(column), 40));
            draft.Legend = draft.Legend with { Loads = names };
        }
    }

    /// <summary>Notes the columns that mean nothing without a table of vehicles.</summary>
    public static void AskForFleet(NodeTable table, InstanceDraft draft)
    {
        if (table.Loads is [var first, var second, ..])
        {
            Ask(second, $"{Unsupported.SeveralLoads}, beside {table.Title(first)}, and each needs a capacity");
        }

        if (table.Values(table[Role.Skills]).Any(cell => Skills(cell).Length > 0))
        {
            Ask(table[Role.Skills], "that only some vehicles may serve a stop");
        }

        void Ask(int place, string meaning) => draft.AskWithoutFleet(table.Header,
            $"column {table.Title(place)} means {meaning}. {DraftFleet.Remedy} " +
            $"To plan without it, give --ignore-columns \"{UnusedColumns.Plain(table.Columns[place].Title)}\".");
    }

    /// <summary>The words of a cell. Letter case does not count.</summary>
    public static string[] Skills(string cell) => Cells.Key(cell) is "" or "no" or "none" or "na" or "false"
        ? []
        : [.. cell.Normalize().ToLowerInvariant().Split([',', ';', '|', '+', '&', '\n']).SelectMany(Graded)];

    public static bool IsPickup(string type) => PickupWord().IsMatch(type);

    public static bool IsDelivery(string type) => DeliveryWord().IsMatch(type);

    /// <summary>One for each load. An empty cell is 0.</summary>
    public double[] Demands(TableRow row) => table.Loads.Count == 0
        ? [0]
        : [.. table.Loads.Select(place => row[place] is "" or "-" ? 0 : numbers.Parse(row[place], row.Line))];

    public Request Read(TableRow row, string who, double[] demands, bool isDepot)
    {
        if (isDepot && IsPickup(row[table[Role.Kind]]))
        {
            throw row.Line.Error("this pickup is taken for the depot, since no other row is. Add a row of the type depot.");
        }

        var prize = Number(Role.Prize, cell => numbers.Parse(cell, row.Line));
        if (prize == 0 && !isDepot)
        {
            draft.Warn(
                row.Line, $"{who} has a prize of 0, so leaving it out costs nothing. If it must be served, empty the cell.");
        }

        return new()
        {
            IsPickup = IsPickup(row[table[Role.Kind]]),
            OtherDemands = demands[1..],
            Skills = Skills(row[table[Role.Skills]]),
            Prize = isDepot && prize == 0 ? null : prize,
            Release = Number(Role.Release, cell => draft.Clock.Moment(cell, table.Column(Role.Release)!, row.Line, numbers)) ?? 0,
        };

        double? Number(Role role, Func<string, double> read)
        {
            double? value = WindowCell.IsOpen(row[table[role]]) ? null : read(row[table[role]]);
            if (value < 0)
            {
                throw row.Line.Error($"{who} has a negative value in column {table.Title(table[role])}.");
            }

            return value;
        }
    }

    /// <summary>Makes shipments of the draft's rows. Takes the table's rows in the same order.</summary>
    public void Pair(List<TableRow> rows)
    {
        CheckTypes(rows[draft.Depots..]);
        var named = Enumerable.Range(0, rows.Count).Where(node => Cells.Key(rows[node][table[Role.Pair]]).Length > 0);
        foreach (var pair in named.GroupBy(node => rows[node][table[Role.Pair]], StringComparer.OrdinalIgnoreCase))
        {
            List<int> ends = [.. pair.OrderBy(node => !draft.Rows[node].Request.IsPickup)];
            var fault = PairFault(ends.ConvertAll(node => draft.Rows[node]), atDepot: ends.Min() < draft.Depots);
            if (fault is null)
            {
                Join(ends[0], ends[1], pair.Key);
            }
            else if (RuleColumns.SaysSomething(pair.Key))
            {
                throw rows[pair.Last()].Line.Error($"the pair {Echo.Quote(pair.Key)} {fault}");
            }
        }
    }

    /// <summary>A lone letter or a number belongs to the word before it, so that "zone A, class B" is not "zone B".</summary>
    private static IEnumerable<string> Graded(string item)
    {
        var words = item.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        var stem = "";
        foreach (var (index, word) in words.Index())
        {
            if (!IsGrade(word) && index + 1 < words.Length && IsGrade(words[index + 1]))
            {
                stem = word + "-";
            }
            else
            {
                yield return IsGrade(word) ? stem + word : word;
            }
        }

        static bool IsGrade(string word) => word is [>= 'a' and <= 'z'] || word.All(char.IsAsciiDigit);
    }

    private static string? PairFault(List<DraftRow> ends, bool atDepot) => ends switch
    {
        _ when atDepot => "has a depot. For a load from or to the depot, leave the pair empty.",
        [var only] => $"is half a shipment: {only.Who} has no {(only.Request.IsPickup ? "delivery" : "pickup")} with that text.",
        [{ Request.IsPickup: true }, { Request.IsPickup: false }] => null,
        _ => Invariant($"is on lines {string.Join(", ", ends.Select(end => end.Line.Number).Order().Take(10))}. ") +
            "A shipment is one pickup and one delivery, marked so in a column 'type'.",
    };

    /// <summary>The load may be given at just one end.</summary>
    private void Join(int pickup, int delivery, string name)
    {
        var (first, second) = (draft.Rows[pickup], draft.Rows[delivery]);
        double[][] given = [.. new[] { first, second }.Select(Loads).Where(loads => loads.Any(load => load != 0))];
        if (given is [var one, var other] && !one.SequenceEqual(other))
        {
            throw second.Line.Error(
                Invariant($"the pair {Echo.Quote(name)} has another demand here than on line {first.Line.Number}. ") +
                "Give both ends the same, with no minus sign.");
        }

        var shared = given.FirstOrDefault(Loads(first));
        draft.Rows[pickup] = Joined(first, delivery);
        draft.Rows[delivery] = Joined(second, pickup);

        DraftRow Joined(DraftRow end, int partner) => end with
        {
            Node = end.Node with { Demand = shared[0] },
            Request = end.Request with { Partner = partner, OtherDemands = shared[1..] },
        };

        static double[] Loads(DraftRow end) => [end.Node.Demand, .. end.Request.OtherDemands];
    }

    /// <summary>
    /// A column of types may tell shops from schools. Once it has pickups, a word that is not known may be one too.
    /// </summary>
    private void CheckTypes(List<TableRow> customers)
    {
        var place = table[Role.Kind];
        var hasPickups = customers.Exists(row => IsPickup(row[place]));
        foreach (var row in customers.Where(
            row => row[place] is not ("" or "-") && !IsPickup(row[place]) && !IsDelivery(row[place])))
        {
            var word = Cells.Key(Echo.Printable(row[place], 40));
            if (hasPickups || word.Contains("pickup", StringComparison.Ordinal) || Spelling.Edits(word, "pickup") <= 1
                || Spelling.Edits(word, "depot") <= 1)
            {
                draft.Ask(row.Line, $"{Echo.Quote(row[place])} is no known type. Write depot, delivery or pickup.");
            }
        }
    }

    [GeneratedRegex($"^(p|{RuleColumns.PickupWords})$", RegexOptions.IgnoreCase)]
    private static partial Regex PickupWord();

    [GeneratedRegex(
        "^(d|c|deliver(y|ies)?|drop([ -]?off)?|customer|linehaul|(aus)?lieferung|livraison|entrega|consegna|levering)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex DeliveryWord();
}
