using System.Text.RegularExpressions;

namespace GnrpaCluster.Outside.Supervision;

/// <summary>The environment variables that no outside solver is given.</summary>
internal static partial class Secrets
{
    public static bool Holds(string name, string? value) => SecretName().IsMatch(name) || PasswordInUrl().IsMatch(value ?? "");

    // Others begin with PG too, such as the PGI compilers' PGROUPD_LICENSE_FILE, so libpq's are listed, and any password.
    [GeneratedRegex(
        "^(GNRPA_DB|GNRPA_TLS_|POSTGRES_|PG(SSL|GSS|KRB|OAUTH|REQUIRE|.*(PASS|PWD|SECRET)))|^PG(HOST(ADDR)?|PORT|DATABASE|USER" +
        "|SERVICE(FILE)?|SYSCONFDIR|OPTIONS|APPNAME|CHANNELBINDING|CONNECT_TIMEOUT|TARGETSESSIONATTRS|LOADBALANCEHOSTS|DATA)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();

    [GeneratedRegex(@"://[^\s:/@]*:[^@]+@")]
    private static partial Regex PasswordInUrl();
}
