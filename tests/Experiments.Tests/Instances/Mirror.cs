using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace GnrpaCluster.Experiments.Tests;

/// <summary>How a mirror answers for a file that it has.</summary>
public enum Fault
{
    None,
    Missing,
    CutOff,
    WrongBytes,
    Oversized,
    Silent,
    StallsInBody,
}

/// <summary>A web server on loopback with one file.</summary>
internal sealed class Mirror : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly string path;
    private readonly byte[] file;
    private readonly Fault fault;

    public Mirror(string path, byte[] file, Fault fault = Fault.None)
    {
        this.path = path;
        this.file = file;
        this.fault = fault;
        listener.Start();
        Url = $"http://{listener.LocalEndpoint}/base";
        _ = ServeAsync();
    }

    public string Url { get; }

    public ConcurrentQueue<string> Requests { get; } = [];

    public void Dispose() => listener.Dispose();

    private async Task ServeAsync()
    {
        while (true)
        {
            _ = AnswerAsync(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task AnswerAsync(TcpClient client)
    {
        using var request = new StreamReader(client.GetStream());
        var wanted = (await request.ReadLineAsync()).Split(' ')[1];
        Requests.Enqueue(wanted);
        while (await request.ReadLineAsync() is { Length: > 0 })
        {
        }

        var found = wanted == $"/base/{path}" && fault != Fault.Missing;
        byte[] body = !found ? [] : fault == Fault.WrongBytes ? [.. file, (byte)' '] : fault == Fault.Oversized
            ? new byte[2 << 20]
            : file;
        if (fault != Fault.Silent)
        {
            var head =
                $"HTTP/1.1 {(found ? "200 OK" : "404 Not Found")}\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n";
            await request.BaseStream.WriteAsync(Encoding.ASCII.GetBytes(head));
            await request.BaseStream.WriteAsync(
                body.AsMemory(0, fault is Fault.CutOff or Fault.StallsInBody ? body.Length / 2 : body.Length));
        }

        if (fault is Fault.Silent or Fault.StallsInBody)
        {
            // Until the client gives up.
            await request.ReadToEndAsync();
        }
    }
}
