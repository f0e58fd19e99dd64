namespace GnrpaCluster.Support;

/// <summary>A private PgBouncer before a <see cref="PostgresServer"/>. It skips the test where that is not installed.</summary>
public sealed class PgBouncer : IDisposable
{
    private readonly GnrpaProcess process;
    private readonly PostgresServer server;
    private readonly int port = FreePort.Next();

    private PgBouncer(PostgresServer server, string[] settings)
    {
        this.server = server;
        var program = Requirement.Program("pgbouncer", "/usr/sbin");
        var users = server.WriteFile($"pgbouncer-{port}.users", $"\"gnrpa\" \"{PostgresServer.Password}\"\n");
        var configuration = server.WriteFile($"pgbouncer-{port}.ini", $"""
            [databases]
            * = host=127.0.0.1 port={server.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {users}
            {string.Join('\n', settings)}
            """);
        process = server.Start(program, configuration);
    }

    /// <param name="server">The server behind it, on loopback.</param>
    /// <param name="settings">Lines such as <c>pool_mode = transaction</c>.</param>
    public static async Task<PgBouncer> StartAsync(PostgresServer server, params string[] settings)
    {
        var bouncer = new PgBouncer(server, settings);
        await bouncer.process.UntilPrintedAsync("process up");
        return bouncer;
    }

    /// <summary>The address of one of the server's databases, through the pooler.</summary>
    public string Through(string address) => address.Replace($":{server.Port}/", $":{port}/", StringComparison.Ordinal);

    public void Dispose() => process.Dispose();
}
