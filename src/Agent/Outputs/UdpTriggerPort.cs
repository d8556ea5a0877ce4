using System.Net.Sockets;

namespace AoBci.Agent.Outputs;

/// <summary>One datagram a message. The socket is connected, so that a receiver that has gone shows as a fault at the next one.</summary>
internal sealed class UdpTriggerPort(string host, int port) : ITriggerPort
{
    private readonly UdpClient _client = new(host, port);

    public void Send(byte[] message) => _client.Send(message);

    public void Dispose() => _client.Dispose();
}
