using System.Globalization;

namespace GnrpaCluster.Storage;

/// <summary>What an address and the PG* variables together ask for, checked.</summary>
internal sealed class PostgresAddress
{
    private const int DefaultSeconds = 10, MostSeconds = 1024;

    private readonly string? password;

    public PostgresAddress(ConnectionParameters parameters)
    {
        Hosts = PostgresHost.ListFrom(parameters);
        User = parameters["user"] ?? Environment.UserName;
        Database = parameters["dbname"] ?? User;
        password = parameters["password"];
        PasswordFilePath = parameters["passfile"] ?? parameters.HomeFile(".pgpass", "pgpass.conf");
        ConnectSeconds = ReadSeconds(parameters);
        Options = parameters["options"];
        ApplicationName = parameters["application_name"];
        SessionKind = parameters.Choice("target_session_attrs", "any", "read-write", "read-only", "primary", "standby") ?? "any";
        ShufflesHosts = parameters.Choice("load_balance_hosts", "disable", "random") == "random";
        Security = new PostgresSecurity(parameters, Hosts);

        var user = parameters.IsInAddress("user") ? Uri.EscapeDataString(User) + "@" : "";
        var hosts = string.Join(',', Hosts.Select(host => host.InUrl));
        Shown = $"postgresql://{user}{hosts}/{parameters["dbname"]}";
    }

    public IReadOnlyList<PostgresHost> Hosts { get; }

    public string User { get; }

    public string Database { get; }

    public string PasswordFilePath { get; }

    /// <summary>How long each host may take to give a session; 0 for no limit.</summary>
    public int ConnectSeconds { get; }

    /// <summary>Command-line options for the server's session.</summary>
    public string? Options { get; }

    public string? ApplicationName { get; }

    /// <summary>The kind of server that will do: <c>target_session_attrs</c>.</summary>
    public string SessionKind { get; }

    public bool ShufflesHosts { get; }

    public PostgresSecurity Security { get; }

    /// <summary>The address for messages, with no password.</summary>
    public string Shown { get; }

    /// <summary>The file is read each time, so a changed password needs no restart.</summary>
    public string? PasswordFor(PostgresHost host) => password ?? PasswordFile.Find(PasswordFilePath, host, Database, User);

    private static int ReadSeconds(ConnectionParameters parameters) =>
        parameters["connect_timeout"] is not { } text ? DefaultSeconds
        : int.TryParse(text, CultureInfo.InvariantCulture, out var seconds) ? Math.Clamp(seconds, 0, MostSeconds)
        : throw parameters.Refusal("connect_timeout", "must be a whole number of seconds");
}
