using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;

namespace GnrpaCluster.Trials;

/// <summary>Passes connections on to a port on loopback, and delays each direction by half a round trip.</summary>
internal sealed class LatencyRelay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly int target;
    private readonly TimeSpan delay;

    public LatencyRelay(int target, TimeSpan roundTrip)
    {
        this.target = target;
        delay = roundTrip / 2;
        listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public void Dispose() => listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task ServeAsync(TcpClient accepted)
    {
        using var client = accepted;
        using var server = new TcpClient { NoDelay = true };
        client.NoDelay = true;
        await server.ConnectAsync(IPAddress.Loopback, target);
        await Task.WhenAny(PassAsync(client.GetStream(), server.GetStream()), PassAsync(server.GetStream(), client.GetStream()));
    }

    /// <summary>Reading goes on while bytes wait, so the delay does not limit the rate.</summary>
    private async Task PassAsync(NetworkStream from, NetworkStream to)
    {
        var inFlight = Channel.CreateUnbounded<(byte[] Bytes, long ReadAt)>();
        var writing = WriteAsync();
        var buffer = new byte[1 << 16];
        while (await from.ReadAsync(buffer) is > 0 and var count)
        {
            inFlight.Writer.TryWrite((buffer[..count], Stopwatch.GetTimestamp()));
        }

        inFlight.Writer.Complete();
        await writing;

        async Task WriteAsync()
        {
            await foreach (var (bytes, readAt) in inFlight.Reader.ReadAllAsync())
            {
                // Timers are coarse, so the delay is at least what was asked for, and may be a few milliseconds more.
                while (delay - Stopwatch.GetElapsedTime(readAt) is { Ticks: > 0 } left)
                {
                    await Task.Delay(TimeSpan.FromMilliseconds(Math.Ceiling(left.TotalMilliseconds)));
                }

                await to.WriteAsync(bytes);
            }
        }
    }
}
