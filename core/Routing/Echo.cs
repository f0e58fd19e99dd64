using System.Text;

namespace GnrpaCluster.Routing;

/// <summary>A user's text as messages repeat it: short, and with nothing that a terminal would act on.</summary>
internal static class Echo
{
    public static string Quote(string text) => $"'{Printable(text.Trim(), 40)}'";

    public static string Printable(string text, int longest)
    {
        var shown = string.Concat(text.EnumerateRunes().Take(longest)
            .Select(rune => Rune.IsControl(rune) || Rune.IsWhiteSpace(rune) ? " " : $"{rune}"));
        return shown.Length < text.Length ? shown + "..." : shown;
    }
}
