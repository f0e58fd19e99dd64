namespace GnrpaCluster.Support;

/// <summary>
/// A network of its own, which stands in for another machine. It ends with the <see cref="Gnrpa"/> that made it.
/// </summary>
/// <param name="Address">Its end of the cable.</param>
/// <param name="Enter">The words that run a program inside it, to be followed by that program.</param>
public sealed record NetworkNamespace(string Address, string[] Enter)
{
    /// <summary>Two namespaces that reach each other and nothing else.</summary>
    public static async Task<(NetworkNamespace, NetworkNamespace)> PairAsync(Gnrpa gnrpa)
    {
        var pair = await SwitchedAsync(gnrpa, 2);
        return (pair[0], pair[1]);
    }

    /// <summary>
    /// Namespaces with cables to a switch in the first, and to nothing else. Skips the test where they cannot be made.
    /// </summary>
    public static async Task<NetworkNamespace[]> SwitchedAsync(Gnrpa gnrpa, int count)
    {
        var unshare = Requirement.Program("unshare");
        var nsenter = Requirement.Program("nsenter");
        var ip = Requirement.Program("ip");
        var trial = await gnrpa.StartProgram(unshare, "--net", "true").EndAsync();
        Requirement.Need(trial.ExitCode == 0, "making network namespaces needs root");
        var holders = Enumerable.Range(0, count)
            .Select(_ => gnrpa.StartProgram(unshare, "--net", "sh", "-c", "echo inside; exec sleep 86400")).ToList();
        await Task.WhenAll(holders.Select(holder => holder.UntilPrintedAsync("inside")));
        var networks = holders.Select((holder, index) =>
            new NetworkNamespace($"192.0.2.{index + 1}", [nsenter, "--net", $"--target={holder.Id}"])).ToArray();

        // A switch would otherwise take the lowest hardware address of its ports, whenever one is added.
        await ConfigureAsync(networks[0], "link add name cable address 02:00:00:00:00:01 type bridge");
        for (var index = 1; index < count; index++)
        {
            await ConfigureAsync(networks[0], $"link add name port{index} type veth peer name cable netns {holders[index].Id}");
            await ConfigureAsync(networks[0], $"link set dev port{index} master cable up");
        }

        foreach (var network in networks)
        {
            await ConfigureAsync(network, $"address add {network.Address}/24 dev cable");
            await ConfigureAsync(network, "link set dev cable up");
            await ConfigureAsync(network, "link set dev lo up");
        }

        return networks;

        async Task ConfigureAsync(NetworkNamespace network, string words) =>
            (await network.Start(gnrpa, ip, words.Split(' ')).EndAsync()).Expect(0);
    }

    public GnrpaProcess Start(Gnrpa gnrpa, string program, params string[] args) =>
        gnrpa.StartProgram(Enter[0], [.. Enter[1..], program, .. args]);
}
