using System.Text.RegularExpressions;

namespace GnrpaCluster.Support;

/// <summary>The pages under docs/, whose examples tests run.</summary>
public static class Manual
{
    public static string Page(string name) => File.ReadAllText(Repository.File($"docs/{name}.md"));

    /// <summary>A page's blocks of code in one language, in order.</summary>
    public static List<string> Blocks(string page, string language) =>
    [
        .. Regex.Matches(Page(page), $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value),
    ];
}
