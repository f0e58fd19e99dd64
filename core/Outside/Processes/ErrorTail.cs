using System.Text;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Outside.Processes;

/// <summary>Reads a process's standard error, however long, and keeps its end.</summary>
internal sealed class ErrorTail
{
    private const int KeptBytes = 1 << 16, ShownCharacters = 1200, ShownLines = 12;

    /// <summary>.NET prints this cause first, and a long trace after it.</summary>
    private const string Overflow = "Stack overflow.";

    private readonly byte[] kept = new byte[2 * KeptBytes];
    private int length;

    public ErrorTail(Stream errors) => Ended = Task.Run(() => ReadAsync(errors));

    public Task Ended { get; }

    /// <summary>The last lines, fit for a message.</summary>
    public string Text()
    {
        string text;
        lock (kept)
        {
            text = Encoding.UTF8.GetString(kept, 0, length).TrimEnd();
        }

        var overflow = text.LastIndexOf(Overflow, StringComparison.Ordinal);
        var lines = overflow >= 0
            ? Lines(text.Substring(overflow, Math.Min(ShownCharacters, text.Length - overflow))).Take(ShownLines)
            : Lines(text[Math.Max(0, text.Length - ShownCharacters)..]).TakeLast(ShownLines);
        return string.Join('\n', lines.Select(line => Echo.Printable(line, ShownCharacters)));
    }

    public void Clear()
    {
        lock (kept)
        {
            length = 0;
        }
    }

    private static string[] Lines(string text) => text.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries);

    private async Task ReadAsync(Stream errors)
    {
        var block = new byte[KeptBytes];
        while (await errors.ReadAsync(block) is > 0 and var count)
        {
            lock (kept)
            {
                if (length + count > kept.Length)
                {
                    kept.AsSpan(length - KeptBytes, KeptBytes).CopyTo(kept);
                    length = KeptBytes;
                }

                block.AsSpan(0, count).CopyTo(kept.AsSpan(length));
                length += count;
            }
        }
    }
}
