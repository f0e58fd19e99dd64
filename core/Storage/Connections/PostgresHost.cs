using System.Globalization;
using System.Net;

namespace GnrpaCluster.Storage;

/// <summary>One of the servers that an address names.</summary>
/// <param name="Name">A host's name or address, which its certificate must bear; or the folder of a Unix socket.</param>
/// <param name="Target">What to connect to: the name, unless <c>hostaddr</c> gives an address for it.</param>
/// <param name="Port">The TCP port, or the number in the socket's name.</param>
internal sealed record PostgresHost(string Name, string Target, int Port)
{
    private const int DefaultPort = 5432;

    /// <summary>Where Debian's and Red Hat's libpq looks for a socket, and where every other build does.</summary>
    private static readonly string[] SocketFolders = ["/var/run/postgresql", "/tmp"];

    /// <summary>An @ begins a socket's name in Linux's abstract namespace.</summary>
    public bool IsSocket => Path.IsPathRooted(Target) || Target.StartsWith('@');

    public string NameInPasswordFile => SocketFolders.Contains(Name) && Name == DefaultName() ? "localhost" : Name;

    /// <summary>As it is written in a URL.</summary>
    public string InUrl => $"{(IsSocket ? Uri.EscapeDataString(Name) : Name.Contains(':') ? $"[{Name}]" : Name)}:{Port}";

    /// <summary>Pairs the lists <c>host</c>, <c>hostaddr</c> and <c>port</c>.</summary>
    public static List<PostgresHost> ListFrom(ConnectionParameters parameters)
    {
        var names = parameters["host"]?.Split(',');
        var addresses = parameters["hostaddr"]?.Split(',');
        var ports = (parameters["port"] ?? "").Split(',');
        var count = (names ?? addresses)?.Length ?? 1;
        if (addresses is not null
            && (addresses.Length != count || addresses.Any(address => address != "" && !IPAddress.TryParse(address, out _))))
        {
            throw parameters.Refusal("hostaddr", "must have one IP address for each host");
        }

        if (ports.Length != 1 && ports.Length != count)
        {
            throw parameters.Refusal("port", "must have one port, or one for each host");
        }

        return [.. Enumerable.Range(0, count).Select(index =>
        {
            var address = Given(addresses?[index]);
            var name = Given(names?[index]) ?? address ?? DefaultName();
            return new PostgresHost(name, address ?? name, ReadPort(ports[index % ports.Length], parameters));
        })];
    }

    public override string ToString() => IsSocket ? $"the socket {Target}/.s.PGSQL.{Port}" : $"{Target} port {Port}";

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    private static string DefaultName() =>
        OperatingSystem.IsWindows() ? "localhost" : Array.Find(SocketFolders, Directory.Exists) ?? SocketFolders[^1];

    private static int ReadPort(string text, ConnectionParameters parameters) =>
        text.Length == 0 ? DefaultPort
        : int.TryParse(text, CultureInfo.InvariantCulture, out var port) && port is > 0 and <= IPEndPoint.MaxPort ? port
        : throw parameters.Refusal("port", $"must be a number from 1 to {IPEndPoint.MaxPort}");
}
