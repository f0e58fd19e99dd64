using System.Globalization;
using System.Text;
using GnrpaCluster.Formats.Tables;
using GnrpaCluster.Formats.Text;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;
using GnrpaCluster.Solvers.Nrpa;

namespace GnrpaCluster.Client.Solving;

/// <summary>What the NRPA family has learned, as CSV: any learned weights of the bias, then the moves, strongest first.</summary>
/// <param name="Bias">Values of the settings that weigh the bias, by their names.</param>
/// <param name="Entries">The weights of the moves.</param>
internal sealed record PolicyFile(IReadOnlyDictionary<string, double> Bias, IReadOnlyList<PolicyEntry> Entries)
{
    private const string Header = "what,vehicle,from,to,weight", Content = "a saved policy";

    /// <summary>A weight that rounds to 0 changes no probability by a ten-thousandth, and gets no row.</summary>
    private const int Decimals = 4;

    private const double Heaviest = 1e30;

    private static readonly string[] BiasNames = ["distance-weight", "waiting-weight", "lateness-weight"];

    private static readonly Dictionary<string, PolicyMove> Moves = Enum.GetValues<PolicyMove>().ToDictionary(EnumNames.Of);

    /// <summary>The names of the settings, with their values; none where the bias was not learned.</summary>
    public static IEnumerable<(string Name, double Value)> Named(BiasWeights? bias) =>
        bias is var (distance, waiting, lateness) ? BiasNames.Zip([distance, waiting, lateness]) : [];

    public static string Text(BiasWeights? bias, IEnumerable<PolicyEntry> entries)
    {
        var text = new StringBuilder(Header).Append('\n');
        foreach (var (name, value) in Named(bias))
        {
            text.Append(CultureInfo.InvariantCulture, $"{name},,,,{Math.Round(value, Decimals)}\n");
        }

        foreach (var (move, vehicle, from, to, weight) in entries.OrderByDescending(entry => entry.Weight))
        {
            if (Math.Round(weight, Decimals) is var rounded and not 0)
            {
                text.Append(CultureInfo.InvariantCulture, $"{EnumNames.Of(move)},{vehicle},{from},{to},{rounded}\n");
            }
        }

        return text.ToString();
    }

    /// <exception cref="InputException">It cannot be read, or is no policy.</exception>
    public static PolicyFile Read(string path)
    {
        var lines = Cells.Meaningful(TextFile.ReadLines(path, Content, TextFile.LargestInstance)).ToList();
        var separator = Cells.Separator([.. lines.Take(1).Select(line => line.Text)]) ?? ',';
        var rows = Cells.Rows(lines, separator);
        if (rows is [] || rows[0].Key != Cells.Key(Header))
        {
            throw Line.Whole(path).Error($"this is not {Content}. That begins with the line {Header}.");
        }

        var bias = new Dictionary<string, double>();
        var entries = new List<PolicyEntry>();
        var seen = new HashSet<(string, int?, int?, int?)>();
        foreach (var row in rows.Skip(1))
        {
            var (what, vehicle, from, to) = (row[0].ToLowerInvariant(), Whole(row, 1), Whole(row, 2), Whole(row, 3));
            if (row.Width != 5 || Numbers.Ungrouped(row[4]) is not { } weight || !(Math.Abs(weight) <= Heaviest))
            {
                throw row.Line.Error("a row has five cells, and the last is a number.");
            }

            if (!seen.Add((what, vehicle, from, to)))
            {
                throw row.Line.Error("an earlier row has a weight for this already.");
            }

            if (BiasNames.Contains(what))
            {
                bias[what] = weight;
            }
            else
            {
                entries.Add(EntryOf(row.Line, what, vehicle, from, to, weight));
            }
        }

        return new(bias, entries);
    }

    /// <summary>The settings with its weights of the bias, but for those that a flag gives.</summary>
    /// <exception cref="InputException">The algorithm has no such weight.</exception>
    public SolverSettings Applied(Solver solver, SolverSettings settings, IReadOnlyList<string> given)
    {
        foreach (var (name, value) in Bias.Where(weight => !given.Contains(weight.Key)))
        {
            if (!settings.All.Any(setting => setting.Name == name))
            {
                throw new InputException($"the policy has a {name}, and {solver.Kind} has none. Use gnrpa, or delete that row.");
            }

            settings = settings.With(name, value.ToString(CultureInfo.InvariantCulture));
        }

        return settings;
    }

    private static PolicyEntry EntryOf(Line line, string what, int? vehicle, int? from, int? to, double weight)
    {
        if (!Moves.TryGetValue(what, out var move))
        {
            throw line.Error($"{Echo.Quote(what)} is none of {string.Join(", ", Moves.Keys.Concat(BiasNames))}.");
        }

        if (from is null || (to is null) == (move == PolicyMove.Arc))
        {
            throw line.Error("an arc has a from and a to, and any other move has only a from.");
        }

        return new(move, vehicle, from.Value, to, weight);
    }

    private static int? Whole(TableRow row, int column)
    {
        if (row[column].Length == 0)
        {
            return null;
        }

        if (Numbers.Whole(row[column]) is not (>= 0 and <= int.MaxValue and var number))
        {
            throw row.Line.Error($"{Echo.Quote(row[column])} is not a whole number from 0.");
        }

        return (int)number;
    }
}
