using System.Globalization;

namespace GnrpaCluster.Formats.Matrices;

/// <summary>Matches a matrix's rows or columns with an instance's stops: by their labels, or else by their order.</summary>
/// <param name="draft">The instance.</param>
/// <param name="kept">How many of its rows are kept. A matrix may be for those alone.</param>
internal sealed class MatrixLabels(InstanceDraft draft, int kept)
{
    /// <summary>The one character on which <see cref="string.Normalize()"/> throws.</summary>
    private const int Unnormalisable = 0xFFFE;

    private static readonly Func<string, string>[] Spellings = [Plain, label => Cells.Key(Plain(label))];

    /// <summary>In the order of their file.</summary>
    private List<DraftRow> Stops => field ??= [.. draft.Rows.OrderBy(row => row.Place)];

    private List<DraftRow> KeptStops => field ??= [.. draft.Rows.Take(kept).OrderBy(row => row.Place)];

    public bool FitsSize(int side) => side == Stops.Count || side == kept;

    /// <summary>Whether most of these are the stops' ids or names, or count them.</summary>
    public bool AreLabels(IReadOnlyList<string> labels)
    {
        var known = Stops.SelectMany(stop => new[] { stop.Id, stop.Name }).Where(label => label.Length > 0)
            .Select(Plain).ToHashSet();
        return Count(labels) || labels.Select(Plain).Distinct().Count(known.Contains) * 4 > labels.Count * 3;
    }

    /// <summary>By each kept stop's place in its file, where it stands in a matrix that has no labels.</summary>
    public int[] ByOrder(int side, Line matrix, string what)
    {
        if (!FitsSize(side))
        {
            throw matrix.Error(
                Invariant($"it has {side} {what}, and {draft.File.File} has {Stops.Count} stops, counting the depot."));
        }

        return Indices((side == Stops.Count ? Stops : KeptStops).Select((stop, index) => (stop, index)));
    }

    /// <summary>The same for a matrix with labels, each with its line.</summary>
    public int[] ByLabels(List<(string Text, Line Line)> labels, string what)
    {
        var texts = labels.ConvertAll(label => label.Text);
        Func<DraftRow, string>[] keys = [stop => stop.Id, stop => stop.Name];
        foreach (var (spell, key) in Spellings.SelectMany(_ => keys, (spell, key) => (spell, key)))
        {
            if (Match(texts.ConvertAll(text => spell(text)), stop => spell(key(stop))) is { } indices)
            {
                return indices;
            }
        }

        return Count(texts) ? ByOrder(labels.Count, labels[0].Line, $"{what}s") : throw Mismatch(labels, what);
    }

    /// <summary>The entries, with those that mean no way among the kept stops closed.</summary>
    public Func<int, int, double> Close(Func<int, int, double> entry, Line file) =>
        NoWay.Close(entry, [.. draft.Rows.Take(kept).Select(stop => stop.Place)], message => draft.Warn(file, message));

    /// <summary>What to say of an entry that is missing (NaN) or negative.</summary>
    public string Fault(int from, int to, double value)
    {
        var way = $"from {Stops.Find(stop => stop.Place == from)!.Who} to {Stops.Find(stop => stop.Place == to)!.Who}";
        var fault = double.IsNaN(value) ? "missing" : Invariant($"negative ({value})");
        return $"the entry {way} is {fault}. Where there is no way, write inf.";
    }

    /// <summary>Without the differences between 7 and 7.0, or between the two ways to encode é.</summary>
    private static string Plain(string label) => Numbers.Whole(label)?.ToString(CultureInfo.InvariantCulture)
        ?? string.Concat(label.Trim().EnumerateRunes().Where(rune => rune.Value != Unnormalisable)).Normalize();

    /// <summary>Whether they just count, as pandas (0, 1, 2) and R (V1, V2, V3) do.</summary>
    private static bool Count(IReadOnlyList<string> labels) => Enumerable.Range(0, 2).Any(first =>
        labels.Index().All(label => Numbers.Whole(label.Item.TrimStart('V', 'X')) == label.Index + first));

    private int[]? Match(List<string> labels, Func<DraftRow, string> key)
    {
        // Two stops may share a name, as long as the order tells them apart.
        if (labels.SequenceEqual(Stops.Select(key)) && labels.Exists(label => label.Length > 0))
        {
            return Indices(Stops.Select((stop, index) => (stop, index)));
        }

        var found = labels.Index().ToLookup(label => label.Item, label => label.Index);
        var isOneToOne = KeptStops.TrueForAll(stop => key(stop).Length > 0 && found[key(stop)].Count() == 1)
            && KeptStops.DistinctBy(key).Count() == kept;

        // A name too many is a customer who has no order today. A number too many may be a count that starts elsewhere.
        var hasStrayNumbers = labels.Except(Stops.Select(key)).Any() && labels.TrueForAll(Numbers.IsNumber) && Count(labels);
        return isOneToOne && !hasStrayNumbers ? Indices(KeptStops.Select(stop => (stop, found[key(stop)].First()))) : null;
    }

    private int[] Indices(IEnumerable<(DraftRow Stop, int Index)> matches)
    {
        var indices = Enumerable.Repeat(-1, Stops[^1].Place + 1).ToArray();
        foreach (var (stop, index) in matches)
        {
            indices[stop.Place] = index;
        }

        return indices;
    }

    private InputException Mismatch(List<(string Text, Line Line)> labels, string what)
    {
        var instance = draft.File.File;
        var byLabel = labels.ToLookup(label => Spellings[1](label.Text));
        if (byLabel.FirstOrDefault(same => same.Count() > 1)?.Last() is ({ } repeated, var where))
        {
            return where.Error($"more than one {what} is labelled {Echo.Quote(repeated)}.");
        }

        var known = Stops.SelectMany(stop => new[] { stop.Id, stop.Name }).Where(key => key.Length > 0)
            .Select(Spellings[1]).ToHashSet();
        var absent = KeptStops.Find(stop => !new[] { stop.Id, stop.Name }.Any(key => byLabel.Contains(Spellings[1](key))));
        var lack = absent is null ? "" : $"No {what} is for {absent.Who}.";
        if (labels.Find(label => !known.Contains(Spellings[1](label.Text))) is ({ } stray, var line))
        {
            return line.Error($"{Echo.Quote(stray)} is no id or name in {instance}. {lack}".TrimEnd());
        }

        return labels[0].Line.Error(absent is not null
            ? $"a stop of {instance} is missing. {lack}"
            : $"two stops of {instance} have one name. Give each its own, or keep the matrix in their order.");
    }
}
