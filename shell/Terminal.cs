using System.Text;
using System.Text.RegularExpressions;

namespace GnrpaCluster.Shell;

/// <summary>Results go to standard output; progress and messages go to standard error.</summary>
internal static partial class Terminal
{
    private const int DefaultWidth = 80;

    /// <summary>Whether progress can be redrawn in place.</summary>
    public static bool IsLive => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static int Width => (Console.IsOutputRedirected && Console.IsErrorRedirected) || Console.WindowWidth < 20
        ? DefaultWidth
        : Console.WindowWidth;

    /// <summary>The room for a table on standard output. A file or a pipe has no edge.</summary>
    public static int TableWidth => Console.IsOutputRedirected ? int.MaxValue : Width;

    /// <summary>Buffered UTF-8 for long results. Dispose it, so that a full disk is noticed.</summary>
    public static StreamWriter OpenOutput() => new(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16)
    {
        NewLine = "\n",
    };

    /// <summary>Writes a message to standard error, without passwords or control characters.</summary>
    public static void Say(string message)
    {
        try
        {
            message = Printable(WithoutPasswords(message));
            Console.Error.WriteLine(IsLive ? Wrapped(message, Width) : message);
        }
        catch (IOException)
        {
            // There is nowhere left to say it, and the exit code still tells.
        }
    }

    /// <summary>Breaks lines between words, where a terminal would break numbers. A command to be copied stays whole.</summary>
    public static string Wrapped(string text, int width) => string.Join('\n', text.Split('\n').Select(line =>
    {
        var column = 0;
        return Word().Replace(line, word =>
        {
            var breaks = column > 0 && column + word.Length >= width;
            var written = breaks ? word.Value.TrimStart(' ') : word.Value;
            column = (breaks ? 0 : column) + written.Length;
            return breaks ? "\n" + written : written;
        });
    }));

    /// <summary>Users' text with no character left that could steer a terminal.</summary>
    public static string Printable(string text) => Controls().Replace(text, "?");

    /// <summary>The last line of defence: a mistyped command line may put a database address into any message.</summary>
    public static string WithoutPasswords(string text) => PasswordSetting().Replace(PasswordInUrl().Replace(text, "***"), "***");

    [GeneratedRegex(@" *('gnrpa [^']*'\S*|(?<=: +)gnrpa .*|\S+)")]
    private static partial Regex Word();

    [GeneratedRegex(@"[\p{Cc}-[\n\t\r]]|\r(?!\n)")]
    private static partial Regex Controls();

    // A database's password may hold spaces. The form that messages show as an example is left readable.
    [GeneratedRegex(@"((?<=postgres(ql)?:/{1,2}[^\s:/@]*:).+|(?<=:/{1,2}[^\s:/]*:)\S+)(?=@)(?<!/user:password)")]
    private static partial Regex PasswordInUrl();

    [GeneratedRegex(@"(?<=\b(?:password|pwd)=)[^\s;&']+", RegexOptions.IgnoreCase)]
    private static partial Regex PasswordSetting();
}
