namespace GnrpaCluster.Trials;

internal enum Peers
{
    Silos,
    Database,
    Everyone,
}

internal enum Direction
{
    In,
    Out,
    Both,
}

/// <summary>A partition: a silo's packets from or to some peers are dropped without a word, by nftables.</summary>
internal sealed record Cut(Peers Peers, Direction Direction)
{
    public static Task HealAsync(TrialCluster cluster, SiloProcess silo) => ConfigureAsync(cluster, silo, "flush ruleset");

    public Task ApplyAsync(TrialCluster cluster, SiloProcess silo)
    {
        var database = cluster.Server.Host;
        string Chain(string hook, string card, string peer, bool drops)
        {
            var whom = Peers switch
            {
                Peers.Silos => $"ip {peer} != {database}",
                Peers.Database => $"ip {peer} {database}",
                _ => "",
            };

            // On the way in this is before the silo's kernel, and on the way out after it, so that sending seems to work.
            return drops ? $"chain {hook} {{ type filter hook {hook} {card} priority 0; meta protocol ip {whom} drop; }};" : "";
        }

        var chains = Chain("ingress", "device cable", "saddr", Direction != Direction.Out)
            + Chain("egress", "device cable", "daddr", Direction != Direction.In);
        return ConfigureAsync(cluster, silo, $"table netdev cut {{ {chains} }}");
    }

    public override string ToString() => $"Cut {Direction} {Peers}";

    private static async Task ConfigureAsync(TrialCluster cluster, SiloProcess silo, string rules) =>
        (await silo.Network!.Start(cluster.Gnrpa, Requirement.Program("nft", "/usr/sbin"), rules).EndAsync()).Expect(0);
}
