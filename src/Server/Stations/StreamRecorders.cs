using AoBci.Core.Messages;
using AoBci.Server.Uplink;

namespace AoBci.Server.Stations;

/// <summary>Which stations are recording which LSL streams. A stream has the same id on every station.</summary>
internal sealed class StreamRecorders
{
    private readonly StationLinks _links;
    private readonly ILookup<string, Guid> _stationsByStream;

    /// <param name="stationIds">Those of every site, since sites can share a network.</param>
    public StreamRecorders(StationLinks links, IEnumerable<Guid> stationIds)
    {
        _links = links;
        var recordings =
            from stationId in stationIds
            from streamId in links.ReportOf(stationId)?.RecordedStreamIds ?? []
            select new { stationId, streamId };
        _stationsByStream = recordings.ToLookup(recording => recording.streamId, recording => recording.stationId);
    }

    /// <summary>A station's report, with each stream marked that another station is recording.</summary>
    /// <param name="visibleNames">The names of the stations that the caller may see.</param>
    public StationReport? ReportOf(Guid stationId, IReadOnlyDictionary<Guid, string> visibleNames)
    {
        if (_links.ReportOf(stationId) is not { } report)
        {
            return null;
        }

        string? RecorderOf(StreamOffer stream) => _stationsByStream[stream.Id]
            .Where(recorder => recorder != stationId)
            .Select(recorder => visibleNames.GetValueOrDefault(recorder, "a station of another site"))
            .FirstOrDefault();

        var streams = report.Streams.Select(stream => stream with { RecordedBy = RecorderOf(stream) });
        return report with { Streams = [.. streams] };
    }
}
