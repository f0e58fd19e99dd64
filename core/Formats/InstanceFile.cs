namespace GnrpaCluster.Routing;

/// <summary>Reads instances from files.</summary>
public static class InstanceFile
{
    private const string Expected = "an instance";

    /// <summary>Room for the most customers, with addresses that span lines.</summary>
    private const int MostTableLines = 4 * InstanceRules.MostCustomers;

    private const long MostTableLetters = 64L << 20;

    /// <summary>
    /// Reads a file in VRPLIB, CSV, .xlsx, or a layout such as Solomon's or Li and Lim's. The content tells which.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">Changes to make to the instance.</param>
    /// <param name="warn">Told of anything in the file that was passed over.</param>
    /// <exception cref="InputException">The file is no instance that can be solved here. The message says why.</exception>
    public static Instance Read(string path, InstanceOptions? options = null, Action<string>? warn = null)
    {
        options?.Validate();
        return Draft(path, options?.IgnoreColumns).Build(options ?? InstanceOptions.None, warn);
    }

    /// <summary>Whether a text that was meant to be something else reads as an instance.</summary>
    internal static bool IsOne(string text)
    {
        try
        {
            return Draft(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), "").Rows.Count > 1;
        }
        catch (InputException)
        {
            return false;
        }
    }

    internal static InstanceDraft Draft(string path, string? ignored = null)
    {
        var (file, sheet) = Sheet.Locate(path);
        using var stream = TextFile.Open(file, Expected);
        return Draft(stream, file, sheet, ignored);
    }

    internal static InstanceDraft Draft(Stream stream, string name, string? sheet = null, string? ignored = null)
    {
        if (Sheet.Offered(stream, name, sheet) is { } sheets)
        {
            return DraftFromSheets(sheets, name, sheet, ignored);
        }

        if (!IsStoredForm(stream))
        {
            return DraftFromLines(name, TextFile.ReadLines(stream, name, Expected, TextFile.LargestInstance), ignored);
        }

        try
        {
            return InstanceDraft.Of(InstanceJson.FromStream(stream), name);
        }
        catch (InputException error)
        {
            throw Line.Whole(name).Error(error.Message);
        }
    }

    /// <summary>Whether it is the JSON that a report holds for each instance. That is one line, however long.</summary>
    private static bool IsStoredForm(Stream stream) =>
        TextFile.FirstMarks(stream).StartsWith("{\"format\":"u8) && stream.Length <= TextFile.LargestInstance;

    private static InstanceDraft DraftFromSheets(IReadOnlyList<Sheet> sheets, string file, string? sheetName, string? ignored)
    {
        var sheet = Sheet.Choose(sheets, file, "a table of customers", sheet => !Lookalikes.HoldsMatrix(sheet)
            && !HoldsVehicles(sheet) && TableLayout.Find(sheet.Lines)?.Header is not null);
        var draft = DraftFromLines(file, sheet.Lines, ignored);
        draft.Name ??= sheetName is null ? null : $"{Path.GetFileNameWithoutExtension(file)}-{sheet.Name}";
        var others = sheets.Where(other => other != sheet && !Lookalikes.HoldsMatrix(other)).ToList();
        draft.FleetSheets = others.FindAll(HoldsVehicles);
        if (others.Except(draft.FleetSheets).ToList() is [_, ..] unread)
        {
            draft.Warn(draft.File, $"the sheet {Echo.Quote(sheet.Name)} is read, and not {Sheet.Names(unread)}.");
        }

        sheet.AskForHiddenRows(draft);
        return draft;

        static bool HoldsVehicles(Sheet sheet) => FleetTable.IsNamedSo(sheet) || FleetTable.IsIn(sheet);
    }

    /// <summary>Offers the lines to each format's reader in turn. A new format goes here, before the table reader.</summary>
    private static InstanceDraft DraftFromLines(string file, IEnumerable<Line> lines, string? ignored)
    {
        // One pass, since a pipe cannot be read twice and a matrix is too large to hold as text.
        using var rest = Cells.Meaningful(lines, withClosingQuotes: true).GetEnumerator();
        var head = new List<Line>();
        var letters = 0L;
        var draft = new InstanceDraft(file);
        while (head.Count < MostTableLines && letters < MostTableLetters && rest.MoveNext())
        {
            head.Add(rest.Current);
            letters += rest.Current.Text.Length;
            if (VrplibKeyword.GivesFormatAway(rest.Current))
            {
                VrplibReader.Read(head.Concat(Remaining(rest)).Where(Cells.SaysAnything), draft);
                return draft;
            }
        }

        var said = head.FindAll(Cells.SaysAnything);
        if (said.Count == 0)
        {
            throw draft.File.Error("it is empty.");
        }

        if (TsptwReader.Recognises(said))
        {
            TsptwReader.Read(said.Concat(Remaining(rest).Where(Cells.SaysAnything)), draft);
        }
        else if (!CordeauReader.TryRead(said, draft) && !LiLimReader.TryRead(said, draft))
        {
            TableReader.Read(head, draft, ignored);
        }

        return rest.MoveNext()
            ? throw draft.File.Error(
                Invariant($"a table may have at most {MostTableLines:N0} lines and {MostTableLetters >> 20} MB."))
            : draft;
    }

    private static IEnumerable<Line> Remaining(IEnumerator<Line> lines)
    {
        while (lines.MoveNext())
        {
            yield return lines.Current;
        }
    }
}
