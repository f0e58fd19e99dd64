namespace GnrpaCluster.Formats;

/// <summary>A sheet of a workbook.</summary>
/// <param name="Name">What its tab says.</param>
/// <param name="Lines">The rows that hold anything, with their numbers, as tab-separated text.</param>
/// <param name="FirstHiddenRow">The first such row that is hidden or filtered out.</param>
internal sealed record Sheet(string Name, List<Line> Lines, Line? FirstHiddenRow = null)
{
    /// <summary>Parts "day.xlsx#Monday" into the file and the sheet's name. A file with that very name comes first.</summary>
    public static (string File, string? Sheet) Locate(string path)
    {
        for (var mark = path.IndexOf('#'); mark >= 0 && !File.Exists(path); mark = path.IndexOf('#', mark + 1))
        {
            if (File.Exists(path[..mark]))
            {
                return (path[..mark], path[(mark + 1)..]);
            }
        }

        return (path, null);
    }

    /// <summary>The sheets of a file that may be meant: all, or the one that is named. Null if it is no workbook.</summary>
    public static IReadOnlyList<Sheet>? Offered(Stream stream, string file, string? name)
    {
        if (!IsWorkbook(stream))
        {
            return name is null ? null
                : throw Line.Whole(file).Error($"it is no workbook, so it has no sheet {Echo.Quote(name)}.");
        }

        var sheets = Workbook.Read(stream, file).Where(sheet => sheet.Lines.Exists(Cells.SaysAnything)).ToList();
        return sheets.Count == 0 ? throw Line.Whole(file).Error("it is empty.")
            : name is null ? sheets
            : [sheets.Find(sheet => sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? throw Line.Whole(file).Error(
                $"it has no sheet {Echo.Quote(name)} with anything on it, but {Names(sheets)}.")];
    }

    /// <summary>The only sheet, or the only one that <paramref name="fits"/>.</summary>
    public static Sheet Choose(IReadOnlyList<Sheet> sheets, string file, string content, Func<Sheet, bool> fits) =>
        (sheets.Count == 1 ? sheets : [.. sheets.Where(fits)]) switch
        {
            [var only] => only,
            [] => throw Line.Whole(file).Error($"none of its sheets, {Names(sheets)}, holds {content}."),
            var several => throw Line.Whole(file).Error($"several sheets hold {content}: {Names(several)}. " +
                $"Name one, as in '{Path.GetFileName(file)}#{Echo.Printable(several[0].Name, 40)}'."),
        };

    public static string Names(IEnumerable<Sheet> sheets) =>
        string.Join(", ", sheets.Take(10).Select(sheet => Echo.Quote(sheet.Name)));

    public void AskForHiddenRows(InstanceDraft draft)
    {
        if (FirstHiddenRow is { } hidden)
        {
            draft.Ask(hidden,
                $"this row is hidden or filtered out. Show the rows of {Echo.Quote(Name)} that count, and delete the others.");
        }
    }

    /// <summary>Whether it starts as a zip archive does, or as the older files that also hold a locked workbook.</summary>
    private static bool IsWorkbook(Stream stream) => TextFile.Peek(stream, 4) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];
}
