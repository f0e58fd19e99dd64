using System.Security.Cryptography;

namespace GnrpaCluster.Deploy.Tests;

/// <summary>
/// A real kube-apiserver with etcd and the controllers, in a network namespace of their own. With no node, pods are created
/// and deleted but never start.
/// </summary>
internal sealed class ControlPlane : IDisposable
{
    private readonly Gnrpa machine = new();
    private NetworkNamespace network;
    private GnrpaProcess server;

    public async Task StartAsync()
    {
        var etcd = Requirement.Program("etcd");
        var apiServer = Requirement.Program("kube-apiserver");
        var controllers = Requirement.Program("kube-controller-manager");
        Requirement.Program("kubectl");
        network = (await NetworkNamespace.SwitchedAsync(machine, 1))[0];

        var token = RandomNumberGenerator.GetHexString(32);
        using var key = RSA.Create(2048);
        machine.Folder.Write("tokens.csv", $"{token},admin,1,system:masters\n");
        machine.Folder.Write("accounts.key", key.ExportRSAPrivateKeyPem());
        machine.Variables["HOME"] = machine.Folder.Path;
        machine.Variables["CHECKOUT"] = Repository.Root;
        machine.Variables["KUBECONFIG"] = machine.Folder.Write("kubeconfig", $$$"""
            apiVersion: v1
            kind: Config
            clusters: [{name: test, cluster: {server: "https://127.0.0.1:6443", insecure-skip-tls-verify: true}}]
            users: [{name: admin, user: {token: "{{{token}}}"}}]
            contexts: [{name: test, context: {cluster: test, user: admin}}]
            current-context: test
            """);

        await network.Start(machine, etcd, "--data-dir=etcd", "--unsafe-no-fsync").UntilPrintedAsync("ready to serve client");
        server = network.Start(
            machine, apiServer, "--etcd-servers=http://127.0.0.1:2379", "--cert-dir=certificates", "--bind-address=127.0.0.1",
            $"--advertise-address={network.Address}", "--endpoint-reconciler-type=none", "--token-auth-file=tokens.csv",
            "--service-account-key-file=accounts.key", "--service-account-signing-key-file=accounts.key",
            "--service-account-issuer=test", "--service-cluster-ip-range=198.51.100.0/24");
        await UntilAsync("kubectl get --raw /readyz", "ok");
        network.Start(
            machine, controllers, "--kubeconfig=kubeconfig", "--leader-elect=false", "--secure-port=0",
            "--controllers=deployment,replicaset,statefulset,job,serviceaccount,garbagecollector");

        // Tests may edit this copy, as a user would edit the checkout.
        await RunAsync("cp -r \"$CHECKOUT/k8s\" \"$CHECKOUT/grafana\" .");
    }

    public TempFolder Checkout => machine.Folder;

    /// <summary>Runs lines of sh, expects each to succeed, and returns what they printed.</summary>
    public async Task<string> RunAsync(string script) => (await TryAsync(script)).Expect(0).Output.Trim();

    public Task UntilAsync(string script, string output) =>
        server.UntilAsync(async () => (await TryAsync(script)).Output.Trim() == output);

    public void Dispose() => machine.Dispose();

    private Task<Outcome> TryAsync(string script) => network.Start(machine, "sh", "-e", "-c", script).EndAsync();
}
