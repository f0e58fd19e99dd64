using System.CommandLine;
using System.Globalization;
using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using GnrpaCluster.Shell;
using GnrpaCluster.Storage;

namespace GnrpaCluster.Silo;

/// <summary><c>gnrpa silo</c>.</summary>
internal static class SiloCommand
{
    /// <param name="solvers">What the silo can compute; null for the built-in algorithms.</param>
    public static Command Create(SolverRegistry? solvers = null)
    {
        var database = new EnvironmentOption(
            "--db", SharedOptions.Db.Variable, "URL", "The cluster's database: postgresql://user:password@host:port/database");
        var slots =
            new Option<int?>("--slots") { HelpName = "N", Description = "How many runs to compute at once (default: the cores)" };
        var port = Port("--port", "other silos", ClusterSilo.DefaultPort);
        var gatewayPort = Port("--gateway-port", "clients", ClusterSilo.DefaultGatewayPort);
        var httpPort = Port("--http-port", "/healthz, /readyz and /metrics", ClusterSilo.DefaultHttpPort);
        var address = new EnvironmentOption("--address", "GNRPA_ADDRESS", "HOST",
            "An IP address, a host name or auto: where other machines find this silo (default: loopback only)");
        var noHttp = new Option<bool>("--no-http") { Description = "Serve no probes or metrics, which ask for no password" };
        var idleExit = new Option<string>("--idle-exit")
        {
            HelpName = "TIME",
            Description = "Leave after this long with no work, such as 10m (default: never)",
        };
        var verbose = new Option<bool>("--verbose") { Description = "Also print Orleans' own log" };
        var command = new Command("silo", "Join the cluster of a PostgreSQL database, and compute its experiments until stopped")
        {
            database, slots, port, gatewayPort, httpPort, noHttp, address, idleExit, verbose,
        };
        command.Add(SolverOptions.Paths);
        TlsOptions.AddTo(command);
        command.SetAction(async (parsed, stop) =>
        {
            if (parsed.GetValue(noHttp) && parsed.GetValue(httpPort) is not null)
            {
                throw new InputException("--no-http and --http-port contradict each other. Give one of them.");
            }

            var settings = new SiloSettings(StoreAddress.Parse(parsed.Value(database) ?? SharedOptions.DefaultStore))
            {
                Slots = parsed.GetValue(slots),
                Port = parsed.GetValue(port),
                GatewayPort = parsed.GetValue(gatewayPort),
                HttpPort = parsed.GetValue(httpPort),
                ServesHttp = !parsed.GetValue(noHttp),
                Address = parsed.Value(address),
                Tls = TlsOptions.Read(parsed),
                IdleExit = parsed.GetValue(idleExit) is { } time ? IdleExit.Parse(time) : null,
                Verbose = parsed.GetValue(verbose),
            };
            await ClusterSilo.RunAsync(settings, solvers ?? parsed.Solvers(), Say, stop);
            return ExitCode.Done;
        });
        return command;
    }

    private static Option<int?> Port(string name, string use, int byDefault) =>
        new(name) { HelpName = "PORT", Description = $"The port for {use} (default {byDefault}, or the next free one)" };

    private static void Say(string message) =>
        Terminal.Say($"{DateTime.UtcNow.ToString("u", CultureInfo.InvariantCulture)} {message}");
}
