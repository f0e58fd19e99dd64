using System.Text.RegularExpressions;
using GnrpaCluster.Experiments;

namespace GnrpaCluster.Deploy.Tests;

/// <summary>The manifests and the manual's procedures, on a real control plane.</summary>
public sealed class KubernetesTests
{
    private const string Replicas = "kubectl -n gnrpa get deployment/silo -o jsonpath={.spec.replicas}";

    private const string OurPods = """
        kubectl -n gnrpa get pods -l 'app in (silo,client)' --no-headers \
          -o custom-columns=:.metadata.labels.app,:.spec.containers[0].image | tr -s ' ' | sort | uniq -c | xargs
        """;

    // KEDA is not here. This lets the server store its kind, and checks none of the fields.
    private const string ScaledObjects = """
        apiVersion: apiextensions.k8s.io/v1
        kind: CustomResourceDefinition
        metadata: {name: scaledobjects.keda.sh}
        spec:
          group: keda.sh
          scope: Namespaced
          names: {kind: ScaledObject, plural: scaledobjects}
          versions:
            - name: v1alpha1
              served: true
              storage: true
              schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}
        """;

    [Fact]
    public async Task Pods_are_admitted_scaling_survives_each_apply_and_an_upgrade_mixes_no_releases()
    {
        using var cluster = new ControlPlane();
        await cluster.StartAsync();
        cluster.Checkout.Write("keda.yaml", ScaledObjects);
        await cluster.RunAsync("""
            kubectl apply -f keda.yaml
            kubectl wait --for=condition=Established crd/scaledobjects.keda.sh --timeout=4m
            kubectl apply -f k8s/base/namespace.yaml
            kubectl label namespace gnrpa pod-security.kubernetes.io/enforce=restricted
            kubectl apply -k k8s --validate=strict --warnings-as-errors
            kubectl -n gnrpa scale deployment/silo --replicas=5
            """);
        await cluster.UntilAsync(
            "kubectl -n gnrpa get pods --no-headers -o custom-columns=:.metadata.labels.app | sort | uniq -c | xargs",
            "1 client 1 grafana 1 postgres 1 prometheus 5 silo");

        foreach (var folder in new[] { "k8s/autoscale", "k8s" })
        {
            await cluster.RunAsync($"kubectl apply -k {folder} --validate=strict --warnings-as-errors");
            Assert.Equal("5", await cluster.RunAsync(Replicas));
        }

        // The manual's upgrade, line by line. Until its apply, every pod is of the old release, and by then none is left.
        await cluster.RunAsync($"sed -i 's/newTag: {Product.Version}/newTag: next/' k8s/base/kustomization.yaml");
        var manual = File.ReadAllText(Repository.File("docs/deploy.md"));
        var upgrade = Regex.Match(manual, @"```sh\n(kubectl -n gnrpa delete job .*?)\n```", RegexOptions.Singleline)
            .Groups[1].Value;
        var apply = upgrade.IndexOf("kubectl apply", StringComparison.Ordinal);
        await cluster.RunAsync(upgrade[..apply]);
        Assert.Equal("", await cluster.RunAsync(OurPods));
        await cluster.RunAsync(upgrade[apply..]);
        await cluster.UntilAsync(OurPods, "1 client gnrpa:next 4 silo gnrpa:next");
    }
}
