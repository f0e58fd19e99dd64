using System.IO.Compression;
using System.Security;
using System.Text;

namespace GnrpaCluster.Routing.Tests;

/// <summary>Writes small workbooks, with shared strings and times as fractions of a day, as Excel does.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Each sheet is given as lines of cells between commas, and starts at B2.</summary>
    public static Dictionary<string, string> Parts(params (string Name, string Csv)[] sheets)
    {
        var strings = new List<string>();
        var parts = sheets.Index().ToDictionary(sheet => $"xl/worksheets/sheet{sheet.Index + 1}.xml",
            sheet => $"<worksheet xmlns=\"{Main}\"><sheetData>{Rows(sheet.Item.Csv, strings)}</sheetData></worksheet>");
        parts["xl/workbook.xml"] = $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets>"
            + string.Concat(sheets.Select((sheet, i) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" r:id=\"s{i + 1}\"/>"))
            + "</sheets></workbook>";
        parts["xl/_rels/workbook.xml.rels"] =
            "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
            + string.Concat(sheets.Select((_, i) => Relation($"s{i + 1}", "worksheet", $"worksheets/sheet{i + 1}.xml")))
            + Relation("a", "styles", "styles.xml") + Relation("b", "sharedStrings", "sharedStrings.xml") + "</Relationships>";
        parts["xl/styles.xml"] =
            $"<styleSheet xmlns=\"{Main}\"><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"20\"/></cellXfs></styleSheet>";
        parts["xl/sharedStrings.xml"] = $"<sst xmlns=\"{Main}\">"
            + string.Concat(strings.Select(text => $"<si><t>{SecurityElement.Escape(text)}</t></si>")) + "</sst>";
        return parts;
    }

    public static byte[] Zip(Dictionary<string, string> parts)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var entry = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private static string Relation(string id, string type, string target) =>
        $"<Relationship Id=\"{id}\" Type=\"{Relations}/{type}\" Target=\"{target}\"/>";

    private static string Rows(string csv, List<string> strings) => string.Concat(csv.Split('\n').Select((line, row) =>
        $"<row r=\"{row + 2}\">"
        + string.Concat(line.Split(',').Select((cell, column) =>
            $"<c r=\"{(char)('B' + column)}{row + 2}\"{Cell(cell, strings)}"))
        + "</row>"));

    private static string Cell(string text, List<string> strings)
    {
        strings.Add(text);
        return text == "" ? "/>"
            : text.StartsWith('#') ? $" t=\"e\"><v>{text}</v></c>"
            : double.TryParse(text, out _) ? $"><v>{text}</v></c>"
            : text.Split(':') is [var hours, var minutes] && int.TryParse(hours + minutes, out var hhmm)
                ? $" s=\"1\"><v>{(hhmm / 100 * 60 + hhmm % 100) / 1440.0:G15}</v></c>"
            : $" t=\"s\"><v>{strings.Count - 1}</v></c>";
    }
}
