using System.CommandLine;
using System.Globalization;
using GnrpaCluster.Experiments;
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
        var verbose = new Option<bool>("--verbose") { Description = "Also print Orleans' own log" };
        var command = new Command("silo", "Join the cluster of a PostgreSQL database, and compute its experiments until stopped")
        {
            database, slots, port, gatewayPort, httpPort, address, verbose,
        };
        TlsOptions.AddTo(command);
        command.SetAction(async (parsed, stop) =>
        {
            var settings = new SiloSettings(
                StoreAddress.Parse(parsed.Value(database) ?? SharedOptions.DefaultStore), parsed.GetValue(slots),
                parsed.GetValue(port), parsed.GetValue(gatewayPort), parsed.GetValue(httpPort), parsed.Value(address),
                TlsOptions.Read(parsed), parsed.GetValue(verbose));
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
