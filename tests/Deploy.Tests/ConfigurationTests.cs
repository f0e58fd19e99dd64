using System.Text.RegularExpressions;
using GnrpaCluster.Experiments;
using k8s.Models;
using YamlDotNet.RepresentationModel;

namespace GnrpaCluster.Deploy.Tests;

/// <summary>The files for Prometheus, Compose and Kubernetes pass their own tools' checks, and agree with each other.</summary>
public sealed class ConfigurationTests
{
    [Theory]
    [InlineData("promtool", "check config FILE", "grafana/prometheus/prometheus.yml")]
    [InlineData("promtool", "test rules FILE", "tests/Deploy.Tests/alerts.test.yml")]
    [InlineData("docker-compose", "--file FILE --profile client config -q", "docker-compose.yml")]
    public async Task Its_own_tool_accepts(string tool, string arguments, string file)
    {
        using var gnrpa = new Gnrpa();
        string[] words = [.. arguments.Split(' ').Select(word => word == "FILE" ? Repository.File(file) : word)];
        (await gnrpa.StartProgram(Requirement.Program(tool), words).EndAsync()).Expect(0);
    }

    [Fact]
    public async Task The_manuals_override_gives_silos_and_client_the_solvers_beside_what_they_had()
    {
        using var gnrpa = new Gnrpa();
        var manual = File.ReadAllText(Repository.File("docs/deploy.md"));
        File.Copy(Repository.File("docker-compose.yml"), gnrpa.Folder.File("docker-compose.yml"));
        gnrpa.Folder.Write("docker-compose.override.yml", manual.Split("```yaml\n")[1].Split("```")[0]);
        var merged = await gnrpa.StartProgram(Requirement.Program("docker-compose"), "--profile", "client", "config").EndAsync();
        var services = Manifests.Yaml(merged.Expect(0).Output)["services"];
        Assert.All([services["silo"], services["client"]], service =>
        {
            Assert.Contains($"/solvers:{(string)service["environment"]["GNRPA_SOLVERS"]}:ro", service["volumes"].ToString());
            Assert.StartsWith("postgresql://", (string)service["environment"]["GNRPA_DB"]);
        });
    }

    [Fact]
    public void Compose_pins_its_images_and_publishes_on_loopback_only()
    {
        var services = ComposeService.ReadAll();
        Assert.All(services.Values, service => Assert.Matches(@":v?\d+\.\d+", service.Image));
        Assert.Equal($"gnrpa:{Product.Version}", services["silo"].Image);
        Assert.Contains($"gnrpa:{Product.Version}", File.ReadAllText(Repository.File("docs/deploy.md")));
        Assert.Contains($"\nversion: {Product.Version}\n", File.ReadAllText(Repository.File("CITATION.cff")));
        Assert.Equal(["127.0.0.1:9090:9090", "127.0.0.1:3000:3000"], services.Values.SelectMany(service => service.Ports));
        Assert.Equal(services["postgres"].Environment["POSTGRES_PASSWORD"], services["silo"].Environment["PGPASSWORD"]);
    }

    [Theory]
    [InlineData("k8s")]
    [InlineData("k8s/autoscale")]
    public async Task Kubernetes_runs_the_images_and_files_of_Compose(string folder)
    {
        var manifests = await Manifests.BuildAsync(folder);
        var services = ComposeService.ReadAll();
        Assert.Equal(services.Keys.Order(), manifests.Pods.Keys.Order());
        Assert.All(services, service => Assert.Equal(service.Value.Image, manifests.Container(service.Key).Image));
        Assert.Equal(services["prometheus"].Files(), manifests.Files("prometheus"));
        Assert.Equal(services["grafana"].Files(), manifests.Files("grafana"));
        Assert.All(manifests.Pods.Values, pod => Assert.True(pod.SecurityContext.RunAsNonRoot));

        var secrets = manifests.Pods.Values.SelectMany(pod => pod.Containers.Single().Env ?? [])
            .Where(variable => variable.Name.Contains("PASSWORD")).Select(variable => variable.ValueFrom.SecretKeyRef).ToList();
        Assert.Equal(3, secrets.Count);
        Assert.All(secrets, secret => Assert.Contains(
            $"create secret generic {secret.Name} --from-literal={secret.Key}=",
            File.ReadAllText(Repository.File("docs/deploy.md"))));
    }

    [Fact]
    public async Task Every_address_leads_to_a_port_that_the_policies_open()
    {
        var manifests = await Manifests.BuildAsync();
        var scrape = Manifests.Yaml(manifests.Files("prometheus")["/etc/prometheus/prometheus.yml"])["scrape_configs"][0];
        var discovery = scrape["dns_sd_configs"][0];
        var source = DataSource(manifests.Files("grafana"));
        string Store(string app) => manifests.Container(app).Env.Single(variable => variable.Name == "GNRPA_DB").Value;
        (string From, string Address)[] connections =
        [
            ("prometheus", $"http://{(string)discovery["names"][0]}:{(string)discovery["port"]}"),
            ("grafana", (string)source["url"]),
            ("silo", Store("silo")), ("client", Store("client")),
        ];
        foreach (var (from, address) in connections.Select(connection => (connection.From, new Uri(connection.Address))))
        {
            var service = manifests.All<V1Service>().Single(service => service.Name() == address.Host).Spec;
            var to = service.Selector["app"];
            var port = service.Ports.Single(port => port.Port == address.Port);
            Assert.Equal(address.Port, manifests.Port(to, port.TargetPort.Value));
            Assert.True(manifests.Allows(from, to, address.Port), $"{from} may not reach {address}");
        }

        Assert.Equal("None", manifests.All<V1Service>().Single(service => service.Name() == "silo").Spec.ClusterIP);
        Assert.True(manifests.Allows("silo", "silo", manifests.Port("silo", "silo")));
        Assert.True(manifests.Allows("client", "silo", manifests.Port("silo", "gateway")));
        Assert.False(manifests.Allows("grafana", "silo", manifests.Port("silo", "gateway")));
        Assert.Contains((string)discovery["port"], ComposeService.ReadAll()["silo"].Command);
    }

    [Fact]
    public void Grafana_finds_the_dashboard_and_its_data_source()
    {
        var files = ComposeService.ReadAll()["grafana"].Files();
        var home = Regex.Match(files["/etc/grafana/grafana.ini"], @"default_home_dashboard_path = (\S+)").Groups[1].Value;
        var provider = Manifests.Yaml(files["/etc/grafana/provisioning/dashboards/gnrpa.yml"])["providers"][0];
        Assert.Equal(Dashboard.Text, files[home]);
        Assert.StartsWith((string)provider["options"]["path"] + "/", home);
        Assert.All(Dashboard.Panels, panel =>
        {
            Assert.Equal((string)DataSource(files)["uid"], (string)panel["datasource"]["uid"]);
            Assert.NotEmpty((string)panel["description"]);
            Assert.NotEmpty((string)panel["fieldConfig"]["defaults"]["unit"]);
        });
    }

    private static YamlNode DataSource(Dictionary<string, string> files) =>
        Manifests.Yaml(files["/etc/grafana/provisioning/datasources/prometheus.yml"])["datasources"][0];
}
