using System.Net;
using System.Net.Sockets;
using System.Text;

namespace AoBci.Agent.Tests.Sources;

/// <summary>Announces LSL streams on loopback and then never answers, as a sender behind a firewall does.</summary>
internal sealed class UnreachableSender : IDisposable
{
    // liblsl asks at each of these ports of a known peer, and its own outlets take them from the first.
    private const int FirstPort = 16572;
    private const int LastPort = 16603;

    private readonly TcpListener _silent = new(IPAddress.Loopback, 0);
    private readonly UdpClient _queries = Bind();
    private readonly string[] _announcements;

    /// <param name="dataPort">The port to announce instead of the silent one.</param>
    public UnreachableSender(string name, int streams, int? dataPort = null)
    {
        _silent.Start();
        var port = dataPort ?? ((IPEndPoint)_silent.LocalEndpoint).Port;
        _announcements = [.. Enumerable.Range(0, streams).Select(_ => Announcement(name, port))];
        _ = AnswerQueriesAsync();
    }

    public void Dispose()
    {
        _queries.Dispose();
        _silent.Dispose();
    }

    private static string Announcement(string name, int port) => $"""
        <?xml version="1.0"?>
        <info><name>{name}</name><type>EEG</type><channel_count>1</channel_count><nominal_srate>100</nominal_srate>
        <channel_format>float32</channel_format><source_id>{name}</source_id><version>1.1</version>
        <created_at>1</created_at><uid>{Guid.NewGuid()}</uid><session_id>default</session_id><hostname>room-9</hostname>
        <v4address>127.0.0.1</v4address><v4data_port>{port}</v4data_port><v4service_port>{port}</v4service_port>
        <v6address/><v6data_port>0</v6data_port><v6service_port>0</v6service_port><desc/></info>
        """;

    private static UdpClient Bind()
    {
        for (var port = LastPort; ; port--)
        {
            try
            {
                return new UdpClient(new IPEndPoint(IPAddress.Loopback, port));
            }
            catch (SocketException) when (port > FirstPort)
            {
                // Another stream has it.
            }
        }
    }

    // A query's third line holds the port to reply to, and an id to repeat.
    private async Task AnswerQueriesAsync()
    {
        while (true)
        {
            var query = await _queries.ReceiveAsync();
            var replyTo = Encoding.UTF8.GetString(query.Buffer).Split("\r\n")[2].Split(' ');
            var asker = new IPEndPoint(IPAddress.Loopback, int.Parse(replyTo[0], null));
            foreach (var announcement in _announcements)
            {
                await _queries.SendAsync(Encoding.UTF8.GetBytes($"{replyTo[1]}\r\n{announcement}"), asker);
            }
        }
    }
}
