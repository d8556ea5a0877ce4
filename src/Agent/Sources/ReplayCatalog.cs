using AoBci.Core.Messages;

namespace AoBci.Agent.Sources;

/// <summary>Offers recordings as if an amplifier sent them. Each session hears them from the start.</summary>
internal sealed class ReplayCatalog(Playlist playlist) : IStreamCatalog
{
    public IReadOnlyList<StreamOffer> Streams { get; } =
        [.. playlist.Streams.Select((info, index) => new StreamOffer($"replay/{index}", SourceKind.Replay, "", info))];

    public ISource Open(StreamOffer stream, int streamId, SourceContext context) =>
        new ReplaySource(playlist, Streams.ToList().IndexOf(stream), streamId, context.Clock, context.StartTime);

    public void Dispose()
    {
    }
}
