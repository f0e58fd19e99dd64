using System.Net;
using System.Net.Sockets;

namespace GnrpaCluster.Support;

/// <summary>A web server on loopback that answers 404 to everything, so that no test can reach a real mirror.</summary>
public sealed class EmptyMirror : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public EmptyMirror()
    {
        listener.Start();
        _ = ServeAsync();
    }

    public string Url => $"http://{listener.LocalEndpoint}";

    public void Dispose() => listener.Dispose();

    private async Task ServeAsync()
    {
        while (true)
        {
            // Disposing the listener ends this loop with an exception that nobody needs to see.
            _ = RefuseAsync(await listener.AcceptTcpClientAsync());
        }
    }

    private static async Task RefuseAsync(TcpClient client)
    {
        using var request = new StreamReader(client.GetStream());
        while (await request.ReadLineAsync() is { Length: > 0 })
        {
        }

        await request.BaseStream.WriteAsync(
            "HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"u8.ToArray());
    }
}
