using System.Text.RegularExpressions;

namespace GnrpaCluster.Outside;

/// <summary>The environment variables that no outside solver is given.</summary>
internal static partial class Secrets
{
    public static bool Holds(string name, string? value) => SecretName().IsMatch(name) || PasswordInUrl().IsMatch(value ?? "");

    [GeneratedRegex("^(GNRPA_DB|GNRPA_TLS_|PG|POSTGRES_)", RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();

    [GeneratedRegex(@"://[^\s:/@]*:[^@]+@")]
    private static partial Regex PasswordInUrl();
}
