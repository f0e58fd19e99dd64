using System.Globalization;
using System.Text.RegularExpressions;

namespace GnrpaCluster.Storage;

/// <summary>libpq's <c>.pgpass</c>: lines of <c>host:port:database:user:password</c>, where * matches anything.</summary>
internal static partial class PasswordFile
{
    /// <summary>The password of the first line that matches. Like libpq, it passes over a file that it cannot read.</summary>
    public static string? Find(string file, PostgresHost host, string database, string user)
    {
        string[] lines;
        try
        {
            lines = File.ReadAllLines(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }

        string[] wanted = [host.NameInPasswordFile, host.Port.ToString(CultureInfo.InvariantCulture), database, user];
        return lines.Select(line => Line().Match(line))
            .Where(line => line.Success && line.Groups["field"].Captures.Zip(wanted).All(
                pair => pair.First.Value == "*" || Unescape(pair.First.Value) == pair.Second))
            .Select(line => Unescape(line.Groups["password"].Value))
            .FirstOrDefault();
    }

    private static string Unescape(string field) => Escape().Replace(field, "$1");

    [GeneratedRegex(@"^(?!#)((?<field>(\\.|[^:\\])*):){4}(?<password>(\\.|[^:])*)")]
    private static partial Regex Line();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
