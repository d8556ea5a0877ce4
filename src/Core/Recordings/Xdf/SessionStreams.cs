using AoBci.Core.Messages;
using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.Xdf;

/// <summary>The streams of a session file, by their XDF ids. See docs/formats.md.</summary>
public static class SessionStreams
{
    public const int Events = 1;
    public const int Markers = 2;
    public const int Frames = 3;
    public const int Eeg = 10;
    public const int FollowedMarkers = 11;
    public const int FirstOther = 12;

    /// <summary>Begins each marker that names a scene rather than a target.</summary>
    public const string ScenePrefix = "scene/";

    public static StreamInfo EventsInfo { get; } = new("AoBci Session", "AoBciEvents", 0, SampleFormat.Text, [new("Event")]);

    public static StreamInfo MarkersInfo { get; } = new("AoBci Markers", "Markers", 0, SampleFormat.Text, [new("Marker")]);

    public static StreamInfo FramesInfo { get; } = new("AoBci Frames", "AoBciFrames", 0, SampleFormat.Whole32, [new("Scene"), new("Trial"), new("Frame")]);

    public static XdfChunk ChunkOf(double time, SessionEvent happened) => new XdfChunk.Texts(Events, [time], [happened.ToJson()]);

    public static IEnumerable<(double Time, SessionEvent Event)> EventsIn(XdfChunk chunk) =>
        chunk is XdfChunk.Texts { StreamId: Events } ? chunk.Markers().Select(marker => (marker.Timestamp, SessionEvent.FromJson(marker.Text))) : [];
}
