namespace GnrpaCluster.Formats.Matrices;

/// <summary>Reads the file of --distances or --times: a table, a workbook or OSRM's answer. The content tells which.</summary>
/// <param name="draft">The instance that the matrix is for.</param>
/// <param name="kept">How many of its rows are kept. A matrix may be for those alone.</param>
internal sealed class MatrixFile(InstanceDraft draft, int kept)
{
    private const string Expected = "a matrix";

    private static readonly string[] DistanceWords = ["dist", "km", "mile", "metre", "meter"];
    private static readonly string[] TimeWords = ["time", "min", "dur", "sec", "hour"];

    /// <summary>A table gives one matrix as both. OSRM's answer may lack either.</summary>
    public (GivenMatrix? Distances, GivenMatrix? Times) Read(string path, bool forTimes)
    {
        var (file, sheetName) = Sheet.Locate(path);
        using var stream = TextFile.Open(file, Expected);
        var labels = new MatrixLabels(draft, kept);
        IEnumerable<Line> lines;
        var tab = "";
        if (Sheet.Offered(stream, file, sheetName) is { } sheets)
        {
            // Of two matrices in one workbook, the tabs may say which is which.
            var matrices = sheets.Where(Lookalikes.HoldsMatrix).ToList();
            var named = matrices.FindAll(sheet => Suggests(sheet.Name, forTimes));
            var chosen = Sheet.Choose(sheets, file, Expected, (named.Count == 1 ? named : matrices).Contains);
            lines = chosen.Lines;
            tab = chosen.Name;
        }
        else if (TextFile.FirstMarks(stream) is [(byte)'{', ..] or [(byte)'[', (byte)'[', ..])
        {
            return new JsonMatrices(Line.Whole(file), labels, draft).Read(TextFile.ReadWhole(stream, file, Expected));
        }
        else
        {
            lines = TextFile.ReadLines(stream, file, Expected, TextFile.LargestInstance);
        }

        var matrix = new MatrixTable(Line.Whole(file), labels).Read(lines, tab, forTimes);
        if (matrix.Unit is null && Suggests(tab, !forTimes) && !Suggests(tab, forTimes))
        {
            draft.Ask(matrix.File, $"the sheet {Echo.Quote(tab)} is given as {(forTimes ? "travel times" : "distances")}. " +
                "Swap --distances and --times, or rename the sheet.");
        }

        return (matrix, matrix);
    }

    private static bool Suggests(string tab, bool times) =>
        (times ? TimeWords : DistanceWords).Any(word => tab.Contains(word, StringComparison.OrdinalIgnoreCase));
}
