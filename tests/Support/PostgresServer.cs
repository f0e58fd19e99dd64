using System.Diagnostics;
using Xunit;

namespace GnrpaCluster.Support;

/// <summary>A private PostgreSQL server on a free loopback port. It skips the test where PostgreSQL is not installed.</summary>
public sealed class PostgresServer : IDisposable
{
    /// <summary>Odd enough that a test can search any output for it.</summary>
    public const string Password = "s3cret-w0rd";

    private readonly string folder = Path.Combine(Path.GetTempPath(), "gnrpa-postgres-" + Path.GetRandomFileName());
    private readonly bool durable;
    private readonly NetworkNamespace? network;
    private GnrpaProcess? running;
    private int databases;

    private PostgresServer(bool durable, NetworkNamespace? network)
    {
        this.durable = durable;
        this.network = network;
    }

    public int Port { get; } = FreePort.Next();

    /// <summary>The folder of its Unix socket.</summary>
    public string SocketFolder => folder;

    public string Host => network?.Address ?? "127.0.0.1";

    private string Data => Path.Combine(folder, "data");

    /// <param name="durable">Whether commits wait for the disk. Without that, they still survive a crash of the server.</param>
    /// <param name="network">A namespace to run in, on its address, in place of loopback.</param>
    /// <param name="files">Text to add to files of its data folder, such as <c>postgresql.conf</c>, by their names.</param>
    /// <param name="access">Lines of <c>pg_hba.conf</c> that come before the usual ones.</param>
    public static async Task<PostgresServer> StartAsync(
        bool durable = false, NetworkNamespace? network = null, Dictionary<string, string>? files = null, string access = "")
    {
        var initdb = Program("initdb");
        var server = new PostgresServer(durable, network);
        await server.RunAsync("mkdir", server.folder);
        var passwordFile = Path.Combine(server.folder, "password");
        await File.WriteAllTextAsync(passwordFile, Password);
        await server.RunAsync(
            initdb, "-D", server.Data, "-U", "gnrpa", "--pwfile", passwordFile, "--auth=scram-sha-256", "--no-sync",
            "--no-locale", "-E", "UTF8");
        var accessFile = Path.Combine(server.Data, "pg_hba.conf");
        var usualAccess = await File.ReadAllTextAsync(accessFile);
        await File.WriteAllTextAsync(accessFile, $"{access}\n{usualAccess}host all all samenet scram-sha-256\n");
        foreach (var (name, text) in files ?? [])
        {
            // A key must be the server's user's, and closed to others.
            await server.RunAsync(
                "sh", "-c", "umask 077; printf '%s\\n' \"$1\" >> \"$0\"", Path.Combine(server.Data, name), text);
        }

        await server.RestartAsync();
        return server;
    }

    /// <summary>Makes an empty database and returns its address, for <c>--db</c>.</summary>
    public async Task<string> CreateDatabaseAsync()
    {
        var name = $"db{Interlocked.Increment(ref databases)}";
        await QueryAsync(Address("postgres"), $"CREATE DATABASE {name}");
        return Address(name);
    }

    public string Address(string database) => $"postgresql://gnrpa:{Password}@{Host}:{Port}/{database}";

    /// <summary>An address of this server by way of its Unix socket, which every namespace reaches.</summary>
    public string BySocket(string address) =>
        address.Replace($"@{Host}:", $"@{Uri.EscapeDataString(SocketFolder)}:", StringComparison.Ordinal);

    /// <summary>What <c>psql</c> prints for a statement: a line for each row, with | between the values.</summary>
    public async Task<string> QueryAsync(string address, string sql) =>
        (await ToolAsync("psql", "-X", "-At", "-v", "ON_ERROR_STOP=1", "-c", sql, address)).Trim();

    /// <summary>Ends every server process at once, with no checkpoint.</summary>
    public async Task CrashAsync()
    {
        using var ending = running!;
        running = null;
        ending.Signal("QUIT");
        await ending.EndAsync().ConfigureAwait(false);
    }

    /// <summary>
    /// Starts the server after a crash, and waits until it has recovered. Unlike a daemon, it hears the test's Ctrl-C.
    /// </summary>
    public Task RestartAsync()
    {
        running = Start(
            Program("postgres"), "-D", Data, $"--port={Port}", $"--listen_addresses={Host}",
            $"--unix_socket_directories={SocketFolder}", $"--fsync={durable}");
        return running.UntilPrintedAsync("ready to accept connections");
    }

    /// <summary>Runs one of PostgreSQL's programs, such as <c>pg_dump</c>, and returns its output.</summary>
    public Task<string> ToolAsync(string name, params string[] args) => RunAsync(Program(name), args);

    /// <summary>The full path of one of PostgreSQL's programs.</summary>
    public static string Program(string name) => Path.Combine(FindPrograms(), name);

    public void Dispose()
    {
        if (running is { HasExited: false })
        {
            CrashAsync().GetAwaiter().GetResult();
        }

        Directory.Delete(folder, recursive: true);
    }

    /// <summary>Writes a file that lives as long as the server, and that its user can read.</summary>
    internal string WriteFile(string name, string text)
    {
        var file = Path.Combine(folder, name);
        File.WriteAllText(file, text);
        return file;
    }

    private static string FindPrograms()
    {
        const string Debian = "/usr/lib/postgresql";
        var folders = Directory.Exists(Debian)
            ? Directory.GetDirectories(Debian).OrderDescending().Select(version => version + "/bin")
            : [];
        return folders.FirstOrDefault(folder => File.Exists(folder + "/initdb"))
            ?? Path.GetDirectoryName(Requirement.Program("initdb"))!;
    }

    internal GnrpaProcess Start(string program, params string[] args)
    {
        // PostgreSQL refuses to run as root.
        string[] asUser = Environment.IsPrivilegedProcess
            ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--init-groups"]
            : [];
        string[] words = [.. network?.Enter ?? [], .. asUser, program, .. args];
        return new(new ProcessStartInfo(words[0], words[1..]) { WorkingDirectory = "/" });
    }

    private async Task<string> RunAsync(string program, params string[] args)
    {
        using var process = Start(program, args);
        var outcome = await process.EndAsync().ConfigureAwait(false);
        Assert.True(outcome.ExitCode == 0, $"{program} failed:\n{outcome.Output}{outcome.Errors}");
        return outcome.Output;
    }
}
