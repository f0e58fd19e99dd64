using k8s;
using k8s.Models;
using YamlDotNet.RepresentationModel;

namespace GnrpaCluster.Deploy.Tests;

/// <summary>What kustomize builds, loaded strictly: a field that Kubernetes does not know is an error.</summary>
internal sealed class Manifests(List<object> objects)
{
    /// <summary>Every kind of pod, by its <c>app</c> label.</summary>
    public Dictionary<string, V1PodSpec> Pods { get; } = objects.OfType<V1Deployment>().Select(owner => owner.Spec.Template)
        .Concat(objects.OfType<V1StatefulSet>().Select(owner => owner.Spec.Template))
        .Concat(objects.OfType<V1Job>().Select(owner => owner.Spec.Template))
        .ToDictionary(pod => pod.Metadata.Labels["app"], pod => pod.Spec);

    public static async Task<Manifests> BuildAsync(string folder = "k8s")
    {
        // Some builds of kubectl first ask a cluster for its version. They get the test's empty server, never the user's cluster.
        using var gnrpa = new Gnrpa();
        gnrpa.Variables["KUBECONFIG"] = gnrpa.Folder.Write("kubeconfig", "");
        gnrpa.Variables["HOME"] = gnrpa.Folder.Path;
        gnrpa.Variables["KUBERNETES_MASTER"] = gnrpa.Variables["GNRPA_MIRROR"];
        var built = await gnrpa.StartProgram(Requirement.Program("kubectl"), "kustomize", Repository.File(folder)).EndAsync();
        var ownKinds = built.Expect(0).Output.Split("\n---\n")
            .Where(text => !text.StartsWith("apiVersion: keda.sh/", StringComparison.Ordinal));
        return new(KubernetesYaml.LoadAllFromString(string.Join("\n---\n", ownKinds), strict: true));
    }

    public static string ScalerQuery() =>
        (string)Yaml(File.ReadAllText(Repository.File("k8s/autoscale/scaler.yaml")))["spec"]["triggers"][0]["metadata"]["query"];

    public static YamlNode Yaml(string text)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        return stream.Documents[0].RootNode;
    }

    public IEnumerable<T> All<T>() => objects.OfType<T>();

    public V1Container Container(string app) => Pods[app].Containers.Single();

    public int Port(string app, string name) => Container(app).Ports.Single(port => port.Name == name).ContainerPort;

    /// <summary>The files that ConfigMaps put into a container, by path.</summary>
    public Dictionary<string, string> Files(string app) => (
        from mount in Container(app).VolumeMounts
        from volume in Pods[app].Volumes
        where volume.Name == mount.Name && volume.ConfigMap is not null
        from file in All<V1ConfigMap>().Single(map => map.Name() == volume.ConfigMap.Name).Data
        where mount.SubPath is null || mount.SubPath == file.Key
        select (mount.SubPath is null ? $"{mount.MountPath}/{file.Key}" : mount.MountPath, file.Value)).ToDictionary();

    /// <summary>Whether the network policies let one kind of pod connect to a port of another.</summary>
    public bool Allows(string from, string to, int port) => All<V1NetworkPolicy>()
        .Where(policy => policy.Spec.PodSelector.MatchLabels?["app"] == to).SelectMany(policy => policy.Spec.Ingress)
        .Any(rule => rule.Ports.Any(allowed => allowed.Port.Value == $"{port}")
            && rule.FromProperty.Any(peer => peer.PodSelector?.MatchLabels["app"] == from));
}
