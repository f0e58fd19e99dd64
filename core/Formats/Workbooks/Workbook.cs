using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace GnrpaCluster.Formats.Workbooks;

/// <summary>Turns the sheets of an Excel workbook into lines of text, which the readers of tables then take.</summary>
internal static class Workbook
{
    /// <summary>Room for a matrix of some 1,800 stops.</summary>
    private const long LargestUnpacked = 128L << 20;

    /// <summary>Empty cells take time too, and one stray cell can make billions of them.</summary>
    private const long MostCells = 50_000_000;

    /// <summary>One long text may be shown in every cell, and is stored only once.</summary>
    private const long MostLetters = 64L << 20;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The visible sheets.</summary>
    /// <exception cref="InputException">The workbook cannot be read.</exception>
    public static IReadOnlyList<Sheet> Read(Stream stream, string file)
    {
        var whole = Line.Whole(file);
        try
        {
            CheckArchive(stream, whole);
            using var reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
            return ReadSheets(reader, whole);
        }
        catch (InvalidPasswordException)
        {
            throw whole.Error("this workbook is locked with a password. Save a copy without one.");
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library meets damage with whatever exception it happens to cause.
            throw new InputException(whole.Say("this workbook is damaged, locked or cut short, or is another kind of document. " +
                "Save it again as .xlsx or CSV."), error);
        }
    }

    private static void CheckArchive(Stream stream, Line file)
    {
        if (stream.Length > LargestUnpacked)
        {
            throw file.Error($"it is larger than the limit of {LargestUnpacked >> 20} MB for a workbook. Save the sheet as CSV.");
        }

        if (TextFile.Peek(stream, 2) is not [(byte)'P', (byte)'K'])
        {
            return;
        }

        using (var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (!archive.Entries.Any(entry => entry.Name.StartsWith("workbook", StringComparison.OrdinalIgnoreCase)))
            {
                throw file.Error(archive.GetEntry("content.xml") is null
                    ? "this is a zip archive or a document, not a workbook. Unpack it, or save the table as .xlsx or CSV."
                    : "this is an OpenDocument file. Save the sheet as .xlsx or CSV.");
            }

            // No entry is unpacked beyond the length that it states.
            if (archive.Entries.Sum(entry => Math.Abs((double)entry.Length)) > LargestUnpacked)
            {
                throw file.Error(
                    $"it unpacks to more than the limit of {LargestUnpacked >> 20} MB for a workbook. Save the sheet as CSV.");
            }

            foreach (var entry in archive.Entries)
            {
                CheckSum(entry);
            }
        }

        stream.Position = 0;
    }

    /// <summary>Nothing else would notice a digit that was changed on the way.</summary>
    private static void CheckSum(ZipArchiveEntry entry)
    {
        var sum = new System.IO.Hashing.Crc32();
        using var content = entry.Open();
        sum.Append(content);
        if (sum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InvalidDataException($"{entry.FullName} has the wrong checksum.");
        }
    }

    private static List<Sheet> ReadSheets(IExcelDataReader reader, Line file)
    {
        var sheets = new List<Sheet>();
        var cellsLeft = MostCells;
        var lettersLeft = MostLetters;
        do
        {
            if (reader.VisibleState is not ("hidden" or "veryhidden"))
            {
                var place = reader.ResultsCount > 1 ? $"{file.File}, sheet {Echo.Quote(reader.Name)}" : file.File;
                cellsLeft -= (long)reader.RowCount * Math.Max(1, reader.FieldCount);
                sheets.Add(cellsLeft >= 0 ? ReadSheet(reader, place, ref lettersLeft) : throw Line.Whole(place).Error(
                    $"its cells reach row {reader.RowCount:N0} and column {reader.FieldCount:N0}, which is too many. " +
                    "Copy the table to a new workbook, or save it as CSV."));
            }
        }
        while (reader.NextResult());
        return sheets;
    }

    private static Sheet ReadSheet(IExcelDataReader reader, string place, ref long lettersLeft)
    {
        var rows = new List<(int Number, List<string> Cells, bool IsHidden)>();
        for (var number = 1; reader.Read(); number++)
        {
            var cells = Enumerable.Range(0, reader.FieldCount).Select(column => CellText.Of(reader, column)).ToList();
            var filled = cells.FindLastIndex(cell => cell.Length > 0) + 1;
            lettersLeft -= filled + cells.Sum(cell => (long)cell.Length);
            if (lettersLeft < 0)
            {
                throw Line.Whole(place).Error($"its cells hold more than the limit of {MostLetters >> 20} MB of text.");
            }

            if (filled > 0)
            {
                rows.Add((number, cells[..filled], reader.RowHeight == 0));
            }
        }

        // A table may start at any column, and its rows are all of one width.
        var left = rows.Select(row => row.Cells.FindIndex(cell => cell.Length > 0)).DefaultIfEmpty().Min();
        var width = rows.Select(row => row.Cells.Count).DefaultIfEmpty().Max();
        var lines = rows.ConvertAll(row =>
            new Line(place, row.Number, string.Join('\t', row.Cells[left..]) + new string('\t', width - row.Cells.Count)));
        return new(reader.Name, lines, rows.FindIndex(row => row.IsHidden) is >= 0 and var hidden ? lines[hidden] : null);
    }
}
