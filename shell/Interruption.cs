using System.Runtime.InteropServices;

namespace GnrpaCluster.Shell;

/// <summary>The first Ctrl-C or SIGTERM asks the command to stop; a second one ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary><c>dotnet run</c> passes on a signal that the terminal has already sent to both processes.</summary>
    private const long EchoMilliseconds = 300;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstAt;

    public Interruption() => registrations =
        [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        var now = Environment.TickCount64;
        var first = Interlocked.CompareExchange(ref firstAt, now, 0);
        context.Cancel = first == 0 || now - first < EchoMilliseconds;
        if (first == 0)
        {
            // The command's continuations must not run on the signal's thread, which a second signal needs.
            _ = source.CancelAsync();
        }
    }
}
