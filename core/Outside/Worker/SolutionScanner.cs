using System.Globalization;
using System.Text;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Outside;

/// <summary>
/// Picks solutions out of a program's standard output: <c>Route #k:</c> lines that a <c>Cost</c> line closes. It holds one line
/// and one solution at a time, each of bounded size.
/// </summary>
internal sealed class SolutionScanner(Action<Message> tell)
{
    private const int LongestLine = 1 << 17, MostEntries = 10 * InstanceRules.MostCustomers;

    private List<IReadOnlyList<int>> routes = [];
    private string? fault;
    private int entries;
    private long lastNumber = -1;

    public void ReadAll(Stream output)
    {
        var buffer = new byte[LongestLine];
        var filled = 0;
        var withinLongLine = false;
        while (output.Read(buffer.AsSpan(filled)) is > 0 and var count)
        {
            var rest = buffer.AsSpan(0, filled + count);
            while (rest.IndexOf((byte)'\n') is >= 0 and var end)
            {
                Take(withinLongLine ? [] : rest[..end]);
                withinLongLine = false;
                rest = rest[(end + 1)..];
            }

            withinLongLine |= rest.Length == buffer.Length;
            filled = withinLongLine ? 0 : rest.Length;
            rest[..filled].CopyTo(buffer);
        }

        Take(buffer.AsSpan(0, filled));
    }

    private static bool Opens(ReadOnlySpan<byte> line, ReadOnlySpan<byte> word) =>
        line.Length >= word.Length && Ascii.EqualsIgnoreCase(line[..word.Length], word)
        && (line.Length == word.Length || !char.IsAsciiLetter((char)line[word.Length]));

    private void Take(ReadOnlySpan<byte> line)
    {
        line = line[Ascii.Trim(line)];
        if (Opens(line, "Route"u8))
        {
            TakeRoute(Encoding.UTF8.GetString(line));
        }
        else if (Opens(line, "Cost"u8) && lastNumber >= 0)
        {
            tell(fault is null ? new Found(routes) : new Garbled(fault));
            StartAfresh();
        }
    }

    private void TakeRoute(string line)
    {
        if (line["Route".Length..].Split(':', 2) is not [var label, var stops]
            || !int.TryParse(label.Trim(' ', '\t', '#'), NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return;
        }

        // Routes that were printed with no cost after them were no solution.
        if (number < lastNumber || (number == lastNumber && number <= 1))
        {
            StartAfresh();
        }

        lastNumber = number;
        var words = stops.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
        entries = Math.Min(entries + words.Length + 1, MostEntries + 1);
        fault ??= entries > MostEntries ? $"it has over {MostEntries:N0} visits"
            : words.FirstOrDefault(word => !int.TryParse(word, CultureInfo.InvariantCulture, out _)) is { } odd
                ? $"route {number}: {Line.Quote(odd)} is no customer's number"
            : null;
        if (fault is null)
        {
            // Some programs print the depot at the ends.
            routes.Add([.. Array.ConvertAll(words, word => int.Parse(word, CultureInfo.InvariantCulture)).AsSpan().Trim(0)]);
        }
    }

    private void StartAfresh()
    {
        routes = [];
        fault = null;
        entries = 0;
        lastNumber = -1;
    }
}
