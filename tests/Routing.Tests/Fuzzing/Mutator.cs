using System.IO.Compression;
using System.Text;

namespace GnrpaCluster.Routing.Tests;

/// <summary>Damages files as accidents do: by bytes, by words and by lines. A case's number fixes its bytes.</summary>
internal sealed class Mutator(IReadOnlyList<string> samples)
{
    private static readonly string[] Pieces =
    [
        "", " ", "\t", "\n", "\r", ",", ";", "\"", "\"\"", ":", "#", "-", ".", "|", "(", ")", "{", "\0", "\u00A0", "\uFEFF",
        "２", "٣", "😀",
        "0", "1", "-1", "-0", "999", "5001", "1e13", "1e308", "1e-320", "NaN", "Infinity", "2147483648", "99999999999999999999",
        "1,234", "1.234",
        "EOF", "depot", "Total", "capacity", "NUMBER", "x", "type", "name", "null", "[]", "Route 1:", "Cost", "DIMENSION : 2",
        "EXPLICIT", "CVRP",
        "\nDEPOT_SECTION\n", "\nEDGE_WEIGHT_SECTION\n", "\nDISPLAY_DATA_SECTION\n", "\nEDGE_WEIGHT_FORMAT : UPPER_ROW\n",
        "\nSERVICE_TIME : 1\n",
        "8:30", "24:00", "47:59", "0830", "8.30", "12 am", "9h", "08:00-12:00", "2024-03-04 ", "0:15", "1 h", "noon", "any",
        "°", "N", "lat", "lon", "window", "(s)", "(h)", "speed", "\nSCALE : 100\n", "CEIL_2D", "TSPTW",
        "XFD1048576", "\uFFFE", "\u0301",
    ];

    /// <summary>A workbook with one part damaged and packed again, or with a byte of the archive changed.</summary>
    public static byte[] Damaged(byte[] workbook, int number)
    {
        var random = new Random(number);
        using var archive = new ZipArchive(new MemoryStream(workbook));
        var parts = archive.Entries.ToDictionary(entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd());
        var name = random.Next(2) == 0 ? "xl/worksheets/sheet1.xml" : parts.Keys.ElementAt(random.Next(parts.Count));

        // Most damage to XML ends at the parser, so half of it keeps to one value.
        var pieces = System.Text.RegularExpressions.Regex.Split(parts[name], "(?<=<v>|<t>|=\")([^<\"]*)");
        pieces[random.Next(pieces.Length / 2) * 2 + Math.Min(1, pieces.Length - 1)] = Pieces[random.Next(Pieces.Length)];
        parts[name] = random.Next(2) == 0
            ? string.Concat(pieces)
            : Encoding.UTF8.GetString(new Mutator([parts[name]]).Case(number));
        var bytes = Xlsx.Zip(parts);
        bytes[random.Next(bytes.Length)] ^= (byte)(random.Next(6) == 0 ? random.Next(256) : 0);
        return bytes;
    }

    public byte[] Case(int number)
    {
        var random = new Random(number);
        var text = Any(samples);
        for (var edits = 1 + random.Next(1 + random.Next(6)); edits > 0; edits--)
        {
            text = Edit(text);
        }

        var bytes = (random.Next(12) switch { 0 => Encoding.Unicode, 1 => Encoding.Latin1, _ => Encoding.UTF8 }).GetBytes(text);
        if (bytes.Length > 0 && random.Next(8) == 0)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        return bytes;

        T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

        string Edit(string old)
        {
            var (at, lines, words) = (random.Next(old.Length + 1), old.Split('\n'), old.Split(' ', ',', ';', '\n'));
            var line = random.Next(lines.Length);
            return random.Next(10) switch
            {
                0 => old[..at],
                1 => old.Remove(at, random.Next(Math.Min(old.Length - at, 12) + 1)),
                2 => old.Insert(at, Any(Pieces)),
                3 => old.Insert(at, string.Concat(Enumerable.Repeat(Any(Pieces), random.Next(300)))),
                4 => Any(words) is [_, ..] word ? old.Replace(word, Any(Pieces)) : old,
                5 => old[..at] + Any(Pieces) + old[at..].TrimStart("0123456789.".ToCharArray()),
                6 => string.Join('\n', [.. lines[..line], .. lines[Math.Min(lines.Length, line + 1 + random.Next(10))..]]),
                7 => string.Join('\n', [.. lines[..line], Any(lines), .. lines[line..]]),
                8 => string.Join('\n', [.. lines[..line], Any(Any(samples).Split('\n')), .. lines[line..]]),
                _ => string.Join('\n', [.. lines[line..], .. lines[..line]]),
            };
        }
    }
}
