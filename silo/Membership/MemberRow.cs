using System.Net;

namespace GnrpaCluster.Silo;

/// <summary>A row of the table <c>membership</c>, in the form that Orleans' own AdoNet provider gives it.</summary>
internal sealed record MemberRow
{
    public required string Address { get; init; }

    public int Port { get; init; }

    public int Generation { get; init; }

    public required string SiloName { get; init; }

    public required string HostName { get; init; }

    public int Status { get; init; }

    public int ProxyPort { get; init; }

    /// <summary>The votes against it: <c>silo,time|silo,time</c>.</summary>
    public string? SuspectTimes { get; init; }

    public DateTime StartTime { get; init; }

    public DateTime IAmAliveTime { get; init; }

    public static MemberRow Of(MembershipEntry entry) => new()
    {
        Address = entry.SiloAddress.Endpoint.Address.ToString(),
        Port = entry.SiloAddress.Endpoint.Port,
        Generation = entry.SiloAddress.Generation,
        SiloName = entry.SiloName,
        HostName = entry.HostName,
        Status = (int)entry.Status,
        ProxyPort = entry.ProxyPort,
        SuspectTimes = string.Join('|', (entry.SuspectTimes ?? []).Select(
            vote => $"{vote.Item1.ToParsableString()},{LogFormatter.PrintDate(vote.Item2)}")),
        StartTime = DateTime.SpecifyKind(entry.StartTime, DateTimeKind.Utc),
        IAmAliveTime = DateTime.SpecifyKind(entry.IAmAliveTime, DateTimeKind.Utc),
    };

    public SiloAddress Silo() => SiloAddress.New(IPAddress.Parse(Address), Port, Generation);

    public MembershipEntry ToEntry() => new()
    {
        SiloAddress = Silo(),
        SiloName = SiloName,
        HostName = HostName,
        Status = (SiloStatus)Status,
        ProxyPort = ProxyPort,
        SuspectTimes = [.. (SuspectTimes ?? "").Split('|', StringSplitOptions.RemoveEmptyEntries)
            .Select(vote => vote.Split(','))
            .Select(vote => Tuple.Create(SiloAddress.FromParsableString(vote[0]), LogFormatter.ParseDate(vote[1])))],
        StartTime = StartTime,
        IAmAliveTime = IAmAliveTime,
    };
}
