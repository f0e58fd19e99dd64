using System.Globalization;
using System.Text.RegularExpressions;

namespace GnrpaCluster.Support;

/// <summary>
/// A real silo in a process of its own, on free loopback ports. It ends with the <see cref="Gnrpa"/> that started it.
/// </summary>
public sealed partial class SiloProcess
{
    /// <summary>Starts <c>gnrpa silo</c>, or the <c>silo</c> command of another program, and does not wait for it.</summary>
    public SiloProcess(Gnrpa gnrpa, string database, int slots = 1, string? program = null, params string[] more)
        : this(gnrpa, null, database, slots, program, more)
    {
    }

    /// <summary>The same inside a namespace, if one is given, and then on its address.</summary>
    public SiloProcess(Gnrpa gnrpa, NetworkNamespace? network, string database, int slots, string? program, string[] more)
    {
        Network = network;
        string[] address = network is null ? [] : ["--address", network.Address];
        string[] words =
        [
            .. network?.Enter ?? [], program ?? Gnrpa.Executable, "silo", "--db", database, "--slots", Text(slots),
            "--port", Text(FreePort.Next()), "--gateway-port", Text(FreePort.Next()), "--http-port", Text(HttpPort),
            .. address, .. more,
        ];
        Process = gnrpa.StartProgram(words[0], words[1..]);
    }

    public NetworkNamespace? Network { get; }

    public GnrpaProcess Process { get; }

    public int HttpPort { get; } = FreePort.Next();

    /// <summary>Its name in <c>status</c> and in results, once it is ready.</summary>
    public string Name => Ready().Match(Process.Errors).Groups[1].Value;

    /// <summary>Waits until it has joined the cluster.</summary>
    public async Task<SiloProcess> ReadyAsync()
    {
        await Process.UntilPrintedAsync(" is ready with ");
        return this;
    }

    /// <summary>Whether an experiment's coordinator has ever been on this silo.</summary>
    public bool Coordinated(string experiment) =>
        Process.Errors.Contains($" coordinates {experiment}.", StringComparison.Ordinal);

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"Silo (\S+) is ready")]
    private static partial Regex Ready();
}
