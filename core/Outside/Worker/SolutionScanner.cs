using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Outside.Worker;

/// <summary>
/// Picks solutions out of a program's standard output: <c>Route #k:</c> lines that a <c>Cost</c> line closes. It holds one line
/// and one solution at a time, each of bounded size. Route k is vehicle k's.
/// </summary>
/// <param name="tell">Takes each solution.</param>
/// <param name="depots">So many nodes are depots.</param>
internal sealed partial class SolutionScanner(Action<Message> tell, int depots)
{
    private const int LongestLine = 1 << 19, MostEntries = 10 * InstanceRules.MostCustomers, MostStrays = 100;

    /// <summary>Lines that were passed over and may have held a route, by its number.</summary>
    private readonly Dictionary<int, string> strays = [];

    private readonly int[] depotNodes = [.. Enumerable.Range(0, depots)];

    private Printed draft = new();
    private bool followsRoute;

    public void ReadAll(Stream output)
    {
        var buffer = new byte[LongestLine];
        var filled = 0;
        var withinLongLine = false;
        while (output.Read(buffer.AsSpan(filled)) is > 0 and var count)
        {
            // A progress display ends its lines with a carriage return alone.
            var rest = buffer.AsSpan(0, filled + count);
            while (rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end)
            {
                Take(withinLongLine ? [] : rest[..end]);
                withinLongLine = false;
                rest = rest[(end + 1)..];
            }

            if (rest.Length == buffer.Length && !withinLongLine)
            {
                PassOver(Encoding.UTF8.GetString(rest));
            }

            withinLongLine |= rest.Length == buffer.Length;
            filled = withinLongLine ? 0 : rest.Length;
            rest[..filled].CopyTo(buffer);
        }

        Take(buffer.AsSpan(0, filled));
        Finish();
    }

    private static int NumberIn(Match route) => int.Parse(route.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);

    private void Take(ReadOnlySpan<byte> bytes)
    {
        var line = Invisible().Replace(Encoding.UTF8.GetString(bytes), "").Trim();
        if (line.Length == 0)
        {
            return;
        }

        var route = RouteLine().Match(line);
        if (route.Success)
        {
            TakeRoute(NumberIn(route), route.Groups["stops"].Value);
        }
        else if (CostLine().IsMatch(line))
        {
            Tell();
        }
        else
        {
            PassOver(line);
        }

        followsRoute = route.Success;
    }

    private void PassOver(string line)
    {
        const int RestOfRoute = -1;
        var mention = RouteMention().Match(line);
        if (strays.Count < MostStrays && (mention.Success || (followsRoute && OnlyNumbers().IsMatch(line))))
        {
            strays[mention.Success ? NumberIn(mention) : RestOfRoute] = Echo.Quote(line);
        }
    }

    private void TakeRoute(int number, string stops)
    {
        var words = stops.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
        var odd = Array.Find(words, word => !int.TryParse(word, CultureInfo.InvariantCulture, out _));

        // Some programs print the depots at the ends. One within a route is a reload.
        int[] nodes = odd is not null ? []
            : [.. Array.ConvertAll(words, word => int.Parse(word, CultureInfo.InvariantCulture)).AsSpan().Trim(depotNodes)];
        if (!draft.GoesOnWith(number, nodes.Where(node => node >= depots)))
        {
            Finish();
        }

        draft.Add(number, nodes, odd is null ? null : $"route {number}: {Echo.Quote(odd)} is no customer's number");
    }

    /// <summary>A cost may be that of one route. So the draft stays, and is told again if more routes follow.</summary>
    private void Tell()
    {
        if (!draft.HasNews)
        {
            return;
        }

        foreach (var number in draft.Numbers)
        {
            strays.Remove(number);
        }

        draft.Stray ??= strays.Values.FirstOrDefault();
        strays.Clear();
        tell(draft.Fault is { } fault
            ? new Garbled(fault)
            : new Found([.. draft.Routes], [.. draft.Numbers]) { Extends = draft.WasTold, Stray = draft.Stray });
        draft.WasTold = true;
        draft.HasNews = false;
    }

    /// <summary>Routes with no cost among them were no solution.</summary>
    private void Finish()
    {
        if (draft.WasTold)
        {
            Tell();
        }

        draft = new();
    }

    /// <summary>A terminal's colours and cursor movements, backspaces, and a byte order mark.</summary>
    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]|[\b\uFEFF]")]
    private static partial Regex Invisible();

    [GeneratedRegex(@"^route[\s#]*(?<number>[0-9]{1,9})[\s#]*:(?<stops>.*)", RegexOptions.IgnoreCase)]
    private static partial Regex RouteLine();

    [GeneratedRegex("^cost(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex CostLine();

    [GeneratedRegex(@"route ?(# ?(?<number>[0-9]{1,9})|(?<number>[0-9]{1,9}) ?:)", RegexOptions.IgnoreCase)]
    private static partial Regex RouteMention();

    [GeneratedRegex(@"^[0-9][0-9\s,]*$")]
    private static partial Regex OnlyNumbers();

    /// <summary>The routes of the solution that is being printed.</summary>
    private sealed class Printed
    {
        private readonly HashSet<int> served = [];
        private int entries, lastNumber = -1;

        public List<IReadOnlyList<int>> Routes { get; } = [];

        public List<int> Numbers { get; } = [];

        public string? Fault { get; private set; }

        public string? Stray { get; set; }

        public bool WasTold { get; set; }

        /// <summary>Whether it has routes that have not been told.</summary>
        public bool HasNews { get; set; }

        /// <summary>Numbers rise within a solution. After a cost, only other customers show that it is the same one.</summary>
        public bool GoesOnWith(int number, IEnumerable<int> customers) => WasTold && !HasNews
            ? number > lastNumber && !served.Overlaps(customers)
            : number > lastNumber || (number == lastNumber && number > 1);

        public void Add(int number, int[] nodes, string? fault)
        {
            lastNumber = number;
            HasNews = true;
            entries = Math.Min(entries + nodes.Length, MostEntries + 1);
            Fault ??= entries > MostEntries ? $"it has over {MostEntries:N0} visits" : fault;
            if (Fault is null && nodes.Length > 0)
            {
                Routes.Add(nodes);
                Numbers.Add(number);
                served.UnionWith(nodes);
            }
        }
    }
}
