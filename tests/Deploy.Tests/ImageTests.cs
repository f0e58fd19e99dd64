using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using k8s.Models;

namespace GnrpaCluster.Deploy.Tests;

/// <summary>The published program, started as Compose and Kubernetes would start it but on loopback.</summary>
public sealed class ImageTests(Builds builds)
{
    private const string Password = "p@ss:w/rd %41;$x'\"#?=\\é";

    private const string Experiment = """
        name = "mine"
        instances = ["demo-c2"]
        seeds = 1
        [[algorithm]]
        kind = "gnrpa"
        level = 1
        [[algorithm]]
        kind = "ortools"
        solution-limit = 5
        """;

    private int databasePort;

    [Fact]
    public async Task A_silo_of_each_kind_serves_its_probes_and_both_clients()
    {
        Requirement.Need(OperatingSystem.IsLinux(), "the image is for Linux");
        var manifests = await Manifests.BuildAsync();
        var compose = ComposeService.ReadAll();
        using var server = await PostgresServer.StartAsync();
        databasePort = server.Port;
        await server.QueryAsync(server.Address("postgres"), $"CREATE DATABASE {compose["postgres"].Environment["POSTGRES_DB"]}");
        await server.QueryAsync(
            server.Address("postgres"),
            $"ALTER ROLE {compose["postgres"].Environment["POSTGRES_USER"]} PASSWORD $p${Password}$p$");
        using var image = new Image();
        await image.BuildAsync(builds);
        Licences.AssertCarriedBy(image.Place("/app"));

        // OR-Tools, SkiaSharp and SQLite may ask only for what the base image has.
        var libraries = await image.ShellAsync(
            "LD_LIBRARY_PATH=$PWD/app ldd app/*.so* | grep '=>' | grep -v /app/ | awk '{print $1}' | sort -u");
        Assert.All(
            libraries.Trim().Split('\n'), library => Assert.Matches(@"^lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+)\.so", library));

        var silo = manifests.Container("silo");
        var job = manifests.Container("client");
        var client = compose["client"];
        var composePorts = FreePorts();
        var podPorts = FreePorts();
        GnrpaProcess[] silos =
        [
            image.Start(Moved(compose["silo"].Command, composePorts), Local(compose["silo"].Environment)),
            image.Start(Moved(silo.Args, podPorts), Local(silo.Env), User(manifests.Pods["silo"])),
        ];
        await Task.WhenAll(silos.Select(process => process.UntilPrintedAsync(" is ready with ")));

        await image.RunAsync(Moved(compose["silo"].Healthcheck.Test.Skip(1), composePorts));
        foreach (var probe in new[] { silo.StartupProbe, silo.ReadinessProbe, silo.LivenessProbe })
        {
            await Loopback.GetAsync(podPorts[$"{manifests.Port("silo", probe.HttpGet.Port.Value)}"], probe.HttpGet.Path);
        }

        foreach (var port in silo.Ports.Select(port => podPorts[$"{port.ContainerPort}"]).Concat(composePorts.Values))
        {
            using var connection = new TcpClient();
            await connection.ConnectAsync(IPAddress.Loopback, port);
        }

        async Task<string> ClientAsync(params string[] arguments) =>
            (await image.Start(arguments, Local(client.Environment), client.User, client.WorkingDir).EndAsync()).Expect(0).Output;
        (await image.Start(job.Args, Local(job.Env), User(manifests.Pods["client"])).EndAsync()).Expect(0);
        await ClientAsync("cancel", job.Args[1]);
        Assert.Contains(job.Args[1], await ClientAsync([.. client.Command]));

        var checkout = image.Place(client.Volumes.Single(volume => volume.StartsWith(".:", StringComparison.Ordinal))[2..]);
        await File.WriteAllTextAsync(Path.Combine(checkout, "mine.toml"), Experiment);
        await ClientAsync("run", "mine.toml");
        Assert.True(File.Exists(Path.Combine(checkout, "gnrpa-out/mine/index.html")));
        Assert.NotEmpty(Directory.GetFiles(Path.Combine(checkout, "gnrpa-out/mine"), "*.png", SearchOption.AllDirectories));

        // On a loaded machine, a silo's first reading of the store can take longer than a scrape waits for it.
        await silos[1].UntilAsync(async () => Regex.IsMatch(
            await Loopback.GetAsync(podPorts[$"{manifests.Port("silo", "http")}"], "/metrics"), @"\ngnrpa_live_silos\S* 2\s"));

        Array.ForEach(silos, process => process.Signal("TERM"));
        Assert.All(await Task.WhenAll(silos.Select(process => process.EndAsync())), outcome => outcome.Expect(0));

        // The manual's backup brings back an experiment that was deleted.
        var dump = image.Place("/tmp/gnrpa.dump");
        var database = $"postgresql://gnrpa:{Uri.EscapeDataString(Password)}@127.0.0.1:{server.Port}/gnrpa";
        await server.ToolAsync("pg_dump", [.. Documented("pg_dump"), "--dbname", database, "--file", dump]);
        await ClientAsync("delete", "mine", "--yes");
        await server.ToolAsync("pg_restore", [.. Documented("pg_restore"), "--dbname", database, dump]);
        Assert.Contains("\"done\"", await ClientAsync("export", "mine", "--json"));
    }

    private static string[] Documented(string tool) =>
        Regex.Match(File.ReadAllText(Repository.File("docs/deploy.md")), $@"postgres {tool} (.+) [<>] ")
            .Groups[1].Value.Split(' ');

    /// <summary>A free port for each that the Dockerfile exposes.</summary>
    private static Dictionary<string, int> FreePorts() =>
        Image.Instruction("EXPOSE").Split(' ').ToDictionary(port => port, _ => FreePort.Next());

    private static IEnumerable<string> Moved(IEnumerable<string> words, Dictionary<string, int> ports) =>
        words.Select(word => Regex.Replace(word, @"\d{4,5}", port => ports[port.Value].ToString(CultureInfo.InvariantCulture)));

    private static string User(V1PodSpec pod) => $"{pod.SecurityContext.RunAsUser}:{pod.SecurityContext.RunAsGroup}";

    private Dictionary<string, string> Local(IList<V1EnvVar> variables) =>
        Local(variables.ToDictionary(variable => variable.Name, variable => variable.Value));

    private Dictionary<string, string> Local(Dictionary<string, string> variables) => variables.ToDictionary(
        variable => variable.Key,
        variable => variable.Key switch
        {
            "PGPASSWORD" => Password,
            "GNRPA_ADDRESS" => "127.0.0.1",
            "GNRPA_DB" => new UriBuilder(variable.Value) { Host = "127.0.0.1", Port = databasePort }.ToString(),
            _ => variable.Value,
        });
}
