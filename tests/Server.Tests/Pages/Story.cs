using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;

namespace AoBci.Server.Tests.Pages;

internal static class Story
{
    /// <summary>A session in which these things happened, a second apart.</summary>
    public static SessionProgress Of(Protocol protocol, params SessionEvent[] events)
    {
        var manifest = new SessionManifest(1, Guid.Empty, DateTimeOffset.UnixEpoch, "1", SourceKind.Simulated, protocol, new Montage([], 50), BodySide.Left, 0);
        return events.Prepend(new SessionEvent.Opened(manifest)).Index().Aggregate(new SessionProgress(), (progress, timed) => progress.After(SessionStreams.ChunkOf(timed.Index, timed.Item)));
    }

    public static SessionEvent.Decided Decided(int trial, int cued, int? chosen) => new(trial, 1, cued, "cca", chosen, chosen is null ? [] : [-0.5, 0.1, 0.2, 0.3]);
}
