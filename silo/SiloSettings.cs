using GnrpaCluster.Storage;

namespace GnrpaCluster.Silo;

/// <summary>The options of <c>gnrpa silo</c>; null where one was not given.</summary>
internal sealed record SiloSettings(StoreAddress Store)
{
    public int? Slots { get; init; }

    public int? Port { get; init; }

    public int? GatewayPort { get; init; }

    public int? HttpPort { get; init; }

    public bool ServesHttp { get; init; } = true;

    public string? Address { get; init; }

    public TlsFiles? Tls { get; init; }

    public TimeSpan? IdleExit { get; init; }

    public bool Verbose { get; init; }
}
