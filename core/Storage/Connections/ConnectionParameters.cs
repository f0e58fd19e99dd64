using GnrpaCluster.Routing;

namespace GnrpaCluster.Storage;

/// <summary>
/// The values of libpq's keywords, in its order of precedence: the address, then the service that is named, then the PG*
/// variables. Each remembers where it came from, so that a refusal can name it.
/// </summary>
internal sealed class ConnectionParameters
{
    /// <summary>The keywords that are understood, each with its variable.</summary>
    private static readonly Dictionary<string, string?> Known = new()
    {
        ["host"] = "PGHOST",
        ["hostaddr"] = "PGHOSTADDR",
        ["port"] = "PGPORT",
        ["dbname"] = "PGDATABASE",
        ["user"] = "PGUSER",
        ["password"] = "PGPASSWORD",
        ["passfile"] = "PGPASSFILE",
        ["service"] = "PGSERVICE",
        ["connect_timeout"] = "PGCONNECT_TIMEOUT",
        ["options"] = "PGOPTIONS",
        ["application_name"] = "PGAPPNAME",
        ["target_session_attrs"] = "PGTARGETSESSIONATTRS",
        ["load_balance_hosts"] = "PGLOADBALANCEHOSTS",
        ["channel_binding"] = "PGCHANNELBINDING",
        ["require_auth"] = "PGREQUIREAUTH",
        ["sslmode"] = "PGSSLMODE",
        ["sslrootcert"] = "PGSSLROOTCERT",
        ["sslcert"] = "PGSSLCERT",
        ["sslkey"] = "PGSSLKEY",
        ["sslpassword"] = null,
        ["sslnegotiation"] = "PGSSLNEGOTIATION",
        ["ssl_min_protocol_version"] = "PGSSLMINPROTOCOLVERSION",
        ["ssl_max_protocol_version"] = "PGSSLMAXPROTOCOLVERSION",

        // These are known so that what they ask for can be refused, where it would otherwise be passed over.
        ["sslcrl"] = "PGSSLCRL",
        ["sslcrldir"] = "PGSSLCRLDIR",
        ["sslcertmode"] = "PGSSLCERTMODE",
        ["sslsni"] = "PGSSLSNI",
        ["gssencmode"] = "PGGSSENCMODE",
        ["requirepeer"] = "PGREQUIREPEER",
    };

    private readonly Dictionary<string, (string Value, string Source)> values = [];
    private readonly Dictionary<string, string> address;
    private readonly Func<string, string?> variables;

    /// <exception cref="InputException">A keyword is not understood, or the service is not defined.</exception>
    public ConnectionParameters(Dictionary<string, string> address, Func<string, string?> variables)
    {
        this.address = address;
        this.variables = variables;
        Add(address, "--db");
        if ((this["service"] ?? Variable("PGSERVICE")) is { } service)
        {
            Add(ServiceFile.Read(service, ServiceFiles()), $"the service {service}");
        }

        foreach (var (keyword, variable) in Known)
        {
            if (variable is not null && Variable(variable) is { } value)
            {
                values.TryAdd(keyword, (value, variable));
            }
        }

        if (Variable("PGREQUIRESSL") is ['1', ..])
        {
            values.TryAdd("sslmode", ("require", "PGREQUIRESSL"));
        }
    }

    /// <summary>A keyword's value; null where it is missing or empty.</summary>
    public string? this[string keyword] => values.GetValueOrDefault(keyword).Value is { Length: > 0 } value ? value : null;

    public bool IsInAddress(string keyword) => address.GetValueOrDefault(keyword) is { Length: > 0 };

    /// <summary>Where a keyword's value came from, such as "PGSSLMODE" or "sslmode in --db".</summary>
    public string Source(string keyword) => values[keyword].Source;

    /// <summary>Which of the choices a keyword has, whatever its case and hyphens; null where it is missing.</summary>
    public string? Choice(string keyword, params string[] choices) =>
        this[keyword] is { } value ? Choose(keyword, value, choices) : null;

    /// <summary>Which of the choices one part of a keyword's value is.</summary>
    public string Choose(string keyword, string value, string[] choices) =>
        Array.Find(choices, choice => choice.Replace("-", "").Equals(value.Replace("-", ""), StringComparison.OrdinalIgnoreCase))
        ?? throw Refusal(keyword, $"has a value that gnrpa cannot use. It takes {string.Join(", ", choices)}");

    public InputException Refusal(string keyword, string reason) => new($"{Source(keyword)} {reason}.");

    /// <summary>A file that libpq looks for in the user's home, by its path on Unix and its name on Windows.</summary>
    public string HomeFile(string onUnix, string onWindows) => OperatingSystem.IsWindows()
        ? Path.Join(Variable("APPDATA"), "postgresql", onWindows)
        : Path.Join(Variable("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), onUnix);

    private string? Variable(string name) => variables(name) is { Length: > 0 } value ? value : null;

    private string[] ServiceFiles() =>
    [
        Variable("PGSERVICEFILE") ?? HomeFile(".pg_service.conf", ".pg_service.conf"),
        Path.Join(Variable("PGSYSCONFDIR") ?? "/etc/postgresql-common", "pg_service.conf"),
    ];

    private void Add(Dictionary<string, string> keywords, string place)
    {
        foreach (var (keyword, value) in keywords)
        {
            if (!Known.ContainsKey(keyword))
            {
                throw new InputException(
                    $"{place} has the parameter {keyword}, which gnrpa does not support. docs/database.md lists those it does.");
            }

            // An unset shell variable leaves such a value, which would hide a stricter one in the environment.
            if (value.Length == 0 && keyword is "sslmode" or "channel_binding" or "gssencmode")
            {
                throw new InputException($"{keyword} in {place} is empty. Give it a value, or leave it out.");
            }

            values.TryAdd(keyword, (value, $"{keyword} in {place}"));
        }
    }
}
