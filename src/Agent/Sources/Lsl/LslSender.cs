using System.Net;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sources.Lsl;

/// <summary>
/// One announced stream. An announcement carries no channel labels, so the sender is asked for its description.
/// Nothing here waits for the answer, and so a sender that never gives one holds up no other.
/// </summary>
internal sealed class LslSender : IDisposable
{
    private const double SecondsUntilReported = 1.5;
    private const double SecondsUntilGivingUp = 5;

    // liblsl retries a refused connection in a tight loop, which must not run throughout a session.
    private const double SecondsBetweenRequests = 15;

    private readonly nint _info;
    private readonly string _uid;
    private readonly string _name;
    private readonly string _host;
    private readonly string _sourceId;
    private nint _request;
    private double _requestTime = double.NegativeInfinity;
    private string? _xml;

    /// <param name="info">An announcement, which the caller still owns.</param>
    public LslSender(nint info)
    {
        _info = LslApi.CopyInfo(info);
        _uid = LslApi.Text(LslApi.Uid(info));
        _name = LslApi.Text(LslApi.Name(info));
        _host = LslApi.Text(LslApi.HostName(info));
        _sourceId = LslApi.Text(LslApi.SourceId(info));
    }

    /// <summary>Null until the sender has described its stream.</summary>
    public StreamOffer? Offer { get; private set; }

    public string? Problem { get; private set; }

    /// <summary>The same on every station, and new each time that the sender starts.</summary>
    public static string IdOf(nint info) => $"lsl/{LslApi.Text(LslApi.Uid(info))}";

    /// <summary>Takes the description if it has come, and otherwise asks for it when that is due.</summary>
    public void Update(double now)
    {
        if (_xml is not null)
        {
            return;
        }

        if (_request == 0 && now - _requestTime >= SecondsBetweenRequests)
        {
            _request = LslInlet.Create(_info);
            _requestTime = now;
        }

        _xml = ReadDescription();
        if (_xml is not null)
        {
            CloseRequest();
            Describe(_xml);
            return;
        }

        if (now - _requestTime >= SecondsUntilReported)
        {
            Problem = $"The LSL stream {_name} on {_host} is announced but does not answer. "
                + "If you need it, check that its program is still running and that no firewall blocks it.";
        }

        if (now - _requestTime >= SecondsUntilGivingUp)
        {
            CloseRequest();
        }
    }

    /// <summary>Returns at once, with an inlet that is not yet connected.</summary>
    public LslInlet CreateInlet(int streamId, IClock clock)
    {
        var offer = Offer ?? throw new InputException($"The stream {_name} has not said what it carries.");
        return new LslInlet(_info, new XdfChunk.Header(streamId, offer.Info, _xml), clock);
    }

    public void Dispose()
    {
        CloseRequest();
        LslApi.DestroyInfo(_info);
    }

    private string? ReadDescription()
    {
        var description = _request == 0 ? 0 : LslApi.FullInfo(_request, timeoutSeconds: 0, out _);
        if (description == 0)
        {
            return null;
        }

        // A stream that has taken over the port of a closed one answers in its place.
        var isOurs = LslApi.Text(LslApi.Uid(description)) == _uid;
        var xml = LslApi.TakeText(LslApi.Xml(description));
        LslApi.DestroyInfo(description);
        return isOurs ? xml : null;
    }

    private void Describe(string xml)
    {
        var isReplay = _sourceId.StartsWith(LslCatalog.ReplayPrefix, StringComparison.Ordinal);
        var kind = isReplay ? SourceKind.Replay : SourceKind.Live;
        try
        {
            Offer = new StreamOffer(IdOf(_info), kind, _host, StreamXml.Parse(xml))
            {
                SourceId = _sourceId,
                IsRemote = !_host.Equals(Dns.GetHostName(), StringComparison.OrdinalIgnoreCase),
            };
            Problem = null;
        }
        catch (InvalidDataException fault)
        {
            Problem = $"An LSL stream on {_host} cannot be used, for {fault.Message}. Check the program that sends it.";
        }
    }

    private void CloseRequest()
    {
        if (_request != 0)
        {
            LslApi.DestroyInlet(_request);
            _request = 0;
        }
    }
}
