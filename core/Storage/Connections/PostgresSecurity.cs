using System.Security.Authentication;
using GnrpaCluster.Routing;
using Npgsql;

namespace GnrpaCluster.Storage;

/// <summary>The encryption and the proofs of identity that an address asks for. What cannot be given is refused.</summary>
internal sealed class PostgresSecurity
{
    private const string Scram = "ScramSHA256", SystemAuthorities = "system";

    /// <summary>The ways to authenticate: libpq's names, and Npgsql's.</summary>
    private static readonly Dictionary<string, string> Methods = new()
    {
        ["none"] = "None",
        ["password"] = "Password",
        ["md5"] = "MD5",
        ["gss"] = "GSS",
        ["sspi"] = "SSPI",
        ["scram-sha-256"] = Scram,
    };

    private static readonly string[] Versions = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];

    private readonly string mode;

    public PostgresSecurity(ConnectionParameters parameters, IReadOnlyList<PostgresHost> hosts)
    {
        var given = parameters.Choice("sslmode", "disable", "allow", "prefer", "require", "verify-ca", "verify-full");
        mode = given ?? (parameters["sslrootcert"] == SystemAuthorities ? "verify-full" : "prefer");
        TlsDemand = given is null ? "sslrootcert=system" : parameters.Source("sslmode");
        Binding = Enum.Parse<ChannelBinding>(
            parameters.Choice("channel_binding", "disable", "prefer", "require") ?? "prefer", ignoreCase: true);
        AllowedMethods = ReadMethods(parameters);
        parameters.Choice("gssencmode", "disable", "prefer");
        if (parameters["requirepeer"] is not null && hosts.Any(host => host.IsSocket))
        {
            throw parameters.Refusal("requirepeer", "is not supported: gnrpa cannot check who owns the server's socket");
        }

        if (parameters.IsInAddress("sslrootcert") && !RequiresTls)
        {
            throw new InputException(
                "--db has sslrootcert, which is only used with sslmode=require, verify-ca or verify-full. Add one of those.");
        }

        if (hosts.Any(host => Encryptions(host).Contains(true)))
        {
            ServerCheck = ReadServerCheck(parameters);
            CertificateFile = ExistingFile(parameters, "sslcert");
            KeyFile = CertificateFile is null ? parameters["sslkey"] : ExistingFile(parameters, "sslkey");
            KeyPassword = parameters["sslpassword"];
            Protocols = ReadProtocols(parameters);
            Negotiation = ReadNegotiation(parameters);
            parameters.Choice("sslcertmode", "allow");
            parameters.Choice("sslsni", "1");
        }
    }

    public bool RequiresTls => mode is "require" or "verify-ca" or "verify-full";

    /// <summary>What asked for TLS, such as "PGSSLMODE".</summary>
    public string TlsDemand { get; }

    public ChannelBinding Binding { get; }

    /// <summary>The ways in which the server may authenticate this client, by Npgsql's names.</summary>
    public IReadOnlyList<string> AllowedMethods { get; }

    /// <summary>What the server's certificate must satisfy; null where any will do.</summary>
    public ServerCheck? ServerCheck { get; }

    public string? CertificateFile { get; }

    public string? KeyFile { get; }

    public string? KeyPassword { get; }

    public SslProtocols Protocols { get; }

    public SslNegotiation Negotiation { get; }

    /// <summary>Whether to use TLS, for each attempt in turn. Like libpq, it uses none on a Unix socket.</summary>
    public bool[] Encryptions(PostgresHost host) => mode switch
    {
        _ when host.IsSocket => [false],
        "disable" => [false],
        "allow" => [false, true],
        "prefer" => [true, false],
        _ => [true],
    };

    private static string? ExistingFile(ConnectionParameters parameters, string keyword) =>
        parameters[keyword] is { } file && !File.Exists(file)
            ? throw parameters.Refusal(keyword, $"names {file}, which does not exist")
            : parameters[keyword];

    private static SslProtocols ReadProtocols(ConnectionParameters parameters)
    {
        var least = parameters.Choice("ssl_min_protocol_version", Versions);
        var most = parameters.Choice("ssl_max_protocol_version", Versions[2..]);
#pragma warning disable CA5398 // The user names the versions.
        return (least, most) switch
        {
            ("TLSv1.3", "TLSv1.2") => throw parameters.Refusal("ssl_max_protocol_version", "is below the least version"),
            ("TLSv1.3", _) => SslProtocols.Tls13,
            (_, "TLSv1.2") => SslProtocols.Tls12,
            _ => SslProtocols.Tls12 | SslProtocols.Tls13,
        };
#pragma warning restore CA5398
    }

    private SslNegotiation ReadNegotiation(ConnectionParameters parameters) =>
        parameters.Choice("sslnegotiation", "postgres", "direct") != "direct" ? SslNegotiation.Postgres
        : RequiresTls ? SslNegotiation.Direct
        : throw parameters.Refusal("sslnegotiation", "may be direct only with sslmode=require, verify-ca or verify-full");

    private string[] ReadMethods(ConnectionParameters parameters)
    {
        var listed = parameters["require_auth"]?.Split(',') ?? [];
        var named = listed.Select(method => Methods[parameters.Choose("require_auth", method.TrimStart('!'), [.. Methods.Keys])])
            .ToArray();
        var forbidden = listed.Count(method => method.StartsWith('!'));
        if (forbidden > 0 && forbidden < listed.Length)
        {
            throw parameters.Refusal("require_auth", "must not mix methods that have a ! with others");
        }

        // Only SCRAM binds the channel. Npgsql by itself would answer a server that asks for the password in another way.
        var allowed = (forbidden == listed.Length ? Methods.Values.Except(named) : named)
            .Where(method => Binding != ChannelBinding.Require || method == Scram).ToArray();
        return allowed.Length > 0 ? allowed : throw parameters.Refusal("require_auth", "leaves no method that could be used");
    }

    /// <summary>As in libpq, a file of authorities has the server's certificate checked under every mode.</summary>
    private ServerCheck? ReadServerCheck(ConnectionParameters parameters)
    {
        var checksName = mode == "verify-full";
        var file = parameters["sslrootcert"] ?? parameters.HomeFile(".postgresql/root.crt", "root.crt");
        ServerCheck? check;
        if (file == SystemAuthorities)
        {
            check = checksName
                ? new ServerCheck(null, checksName)
                : throw parameters.Refusal("sslrootcert", "may be system only with sslmode=verify-full");
        }
        else if (File.Exists(file) || (RequiresTls && ExistingFile(parameters, "sslrootcert") is not null))
        {
            check = new ServerCheck(file, checksName);
        }
        else if (mode == "verify-ca")
        {
            // The system's authorities sign for anyone, so without a check of the name they would prove nothing.
            throw parameters.Refusal(
                "sslmode", "is verify-ca, which needs the server's authority as sslrootcert or PGSSLROOTCERT. Give that file, " +
                "or use verify-full");
        }
        else
        {
            check = checksName ? new ServerCheck(null, checksName) : null;
        }

        if (check is not null && RevocationList(parameters) is { } list)
        {
            throw new InputException($"{list} asks for a check against revoked certificates, which gnrpa does not support.");
        }

        return check;
    }

    private static string? RevocationList(ConnectionParameters parameters) =>
        parameters["sslcrl"] is not null ? parameters.Source("sslcrl")
        : parameters["sslcrldir"] is not null ? parameters.Source("sslcrldir")
        : parameters.HomeFile(".postgresql/root.crl", "root.crl") is var file && File.Exists(file) ? file
        : null;
}
