using AoBci.Agent.Display;
using AoBci.Agent.Sessions;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Simulation;
using AoBci.Agent.Stimuli;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;
using AoBci.Core.Stimuli;

namespace AoBci.Agent.Tests.Sessions;

/// <summary>A whole session on a virtual clock, with a screen and an amplifier that a test can make misbehave.</summary>
internal sealed class Bench : IDisposable
{
    private readonly TempFolder _folder = new();

    public VirtualClock Clock { get; } = new();

    public Queue<StationKey> Keys { get; } = [];

    /// <summary>Whether each flip showed a hand.</summary>
    public List<bool> HandsShown { get; } = [];

    /// <summary>Refreshes that the next flip will miss.</summary>
    public int Missed { get; set; }

    /// <summary>Changes each chunk on its way from the amplifier; null loses it.</summary>
    public Func<XdfChunk, XdfChunk> Cable { get; set; } = chunk => chunk;

    /// <summary>How long the amplifier's chunks take to arrive. Their timestamps stay true.</summary>
    public double DelaySeconds { get; set; }

    /// <summary>Gives the EEG's clock offset at a time, as LSL would every 2 s.</summary>
    public Func<double, double> Offset { get; set; }

    public IStreamCatalog Catalog { get; init; } = new SimulatedCatalog();

    public Func<Rig, Rig> Equip { get; set; } = rig => rig;

    public Action<Sprite[]> Flipped { get; set; }

    public string Folder => _folder.Root;

    public string Recording { get; private set; }

    public SessionProgress Run(Protocol protocol, Action<Session> afterFlip = null, Func<SessionOrder, SessionOrder> amend = null, IStreamCatalog catalog = null)
    {
        using var streams = new StreamDirectory(new Cabled(catalog ?? Catalog, this));
        var (eeg, markers) = (streams.Streams.First(), streams.Streams.Last());
        var order = new SessionOrder(Guid.NewGuid(), ProtocolJson.Write(protocol), eeg.Id, Montage.AsDeclared(eeg.Info, 50), BodySide.Left, Seed: 1) { MarkerStreamId = markers.Id };
        using var session = new Session(amend?.Invoke(order) ?? order, Equip(new Rig(streams, time => new Screen(this, time), Clock, Folder)));
        session.RunInSteps(() => afterFlip?.Invoke(session));
        return SessionProgress.Read(Recording = session.File.Path);
    }

    /// <summary>Takes up a session of which only these bytes reached the disk.</summary>
    public SessionProgress Continue(byte[] stored, Action<Session> afterFlip = null)
    {
        using var streams = new StreamDirectory(new Cabled(Catalog, this));
        var rig = Equip(new Rig(streams, time => new Screen(this, time), Clock, Folder));
        File.WriteAllBytes(Recording = _folder.PathOf("cut.xdf"), stored);
        var past = Interruption.Read(Recording);
        File.Move(Recording, Recording = rig.PathOf(past.Manifest.SessionId), overwrite: true);
        using var session = new Session(past, rig);
        session.RunInSteps(() => afterFlip?.Invoke(session));
        return SessionProgress.Read(Recording);
    }

    public List<T> Recorded<T>()
    {
        using var file = File.OpenRead(Recording);
        return [.. new XdfParser(only: SessionStreams.Events).Read(file).SelectMany(SessionStreams.EventsIn).Select(timed => timed.Event).OfType<T>()];
    }

    public SessionProgress Follow(Protocol protocol, params Recording[] runs) => Follow(protocol, order => order, runs);

    public SessionProgress Follow(Protocol protocol, Func<SessionOrder, SessionOrder> amend, params Recording[] runs)
    {
        var playlist = new Playlist("Replay", runs);
        var end = Clock.Now + playlist.DurationSeconds + 1;
        var progress = Run(protocol, _ => Assert.True(Clock.Now < end, "The recording ended before the protocol."), amend, new ReplayCatalog(playlist));
        Assert.Equal(new SessionEvent.Ended(SessionOutcome.Completed), progress.Ending);
        return progress;
    }

    /// <summary>Decoding the last session's file again gives every decision and score that was given live.</summary>
    public void AssertSameOffline()
    {
        var (live, offline) = Redecoding.Of(Recording);
        Assert.NotEmpty(live);
        Assert.Equal(live.Select(decision => decision.Chosen), offline.Select(decision => decision.Chosen));
        Assert.Equal(live.SelectMany(decision => decision.Scores), offline.SelectMany(decision => decision.Scores));
    }

    public void Dispose() => _folder.Dispose();

    private sealed class Screen(Bench bench, IClock clock) : IDisplay
    {
        public (int Width, int Height)? Size => null;

        public void Load(IReadOnlyDictionary<PictureKey, Picture> pictures) => throw new InvalidOperationException("Nobody sees this screen.");

        public double Flip(ReadOnlySpan<Sprite> sprites)
        {
            bench.Clock.WaitUntil(bench.Clock.Now + ((1 + bench.Missed) / 60.0));
            bench.Missed = 0;
            bench.Flipped?.Invoke(sprites.ToArray());
            bench.HandsShown.Add(sprites is [{ Picture.Kind: PictureKind.Stimulus }, { Picture.Kind: PictureKind.Stimulus }, ..]);
            return clock.Now;
        }

        public StationKey? ReadKey() => bench.Keys.TryDequeue(out var key) ? key : null;

        public void Dispose()
        {
        }
    }

    private sealed class Cabled(IStreamCatalog catalog, Bench bench) : IStreamCatalog
    {
        public IReadOnlyList<StreamOffer> Streams => catalog.Streams;

        public ISource Open(StreamOffer stream, int streamId, SourceContext context) => new Source(catalog.Open(stream, streamId, context), bench);

        public void Dispose() => catalog.Dispose();
    }

    private sealed class Source(ISource inner, Bench bench) : ISource, IScreenWatcher
    {
        private readonly Queue<(double SentAt, XdfChunk Chunk)> _underWay = [];
        private double _nextOffset;

        public XdfChunk.Header Header => inner.Header;

        public void See(ReadOnlySpan<Sprite> sprites, double flipTime) => (inner as IScreenWatcher)?.See(sprites, flipTime);

        public void Poll(Action<XdfChunk> deliver)
        {
            if (bench.Offset is not null && bench.Clock.Now is var now && now >= _nextOffset)
            {
                deliver(new XdfChunk.ClockOffset(Header.StreamId, now - bench.Offset(now), bench.Offset(now)));
                _nextOffset = now + 2;
            }

            inner.Poll(chunk =>
            {
                if (bench.Cable(chunk) is { } arrived)
                {
                    _underWay.Enqueue((bench.Clock.Now, arrived));
                }
            });
            while (_underWay.TryPeek(out var next) && bench.Clock.Now >= next.SentAt + bench.DelaySeconds)
            {
                deliver(_underWay.Dequeue().Chunk);
            }
        }

        public void Dispose() => inner.Dispose();
    }
}
