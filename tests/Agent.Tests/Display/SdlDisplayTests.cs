using AoBci.Agent.Display;
using AoBci.Agent.Sessions;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Simulation;
using AoBci.Agent.Stimuli;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using AoBci.Core.Stimuli;

namespace AoBci.Agent.Tests.Display;

public sealed class SdlDisplayTests : IDisposable
{
    private const int Width = 640, Height = 360;

    private readonly VirtualXServer _xServer = new(Width, Height);

    public void Dispose() => _xServer.Dispose();

    [Fact]
    public void TheRealWindowHoldsEachPictureForExactlyNFrames()
    {
        var protocol = TestProtocols.Brief(stimulusSeconds: 2.5);
        var (clock, eeg) = (new VirtualClock(), SimulatedCatalog.Stream);
        using var folder = new TempFolder();
        using var streams = new StreamDirectory(new SimulatedCatalog());
        var window = new ReadBackWindow(clock);
        var order = new SessionOrder(Guid.NewGuid(), ProtocolJson.Write(protocol), eeg.Id, Montage.AsDeclared(eeg.Info, 50), BodySide.Right, Seed: 1);
        using var session = new Session(order, new Rig(streams, () => window, clock, folder.Root));

        session.RunInSteps();

        Assert.Equal(new SessionEvent.Ended(SessionOutcome.Completed), session.Control.Ending);
        Assert.Equal(4 * 150, window.Quadrants.Count);
        foreach (var trial in window.Quadrants.Chunk(150))
        {
            foreach (var (quadrant, target) in protocol.Targets.Index())
            {
                var changes = Enumerable.Range(1, 149).Where(frame => trial[frame][quadrant] != trial[frame - 1][quadrant]);
                Assert.Equal(Enumerable.Range(1, 149).Where(frame => frame % target.Hand.FramesPerPicture == 0), changes);
            }
        }

        Assert.Equal([0x1B2026], window.BackgroundColours);
    }

    [Fact]
    public void TheWindowFillsTheMonitorAndHearsEscape()
    {
        using var window = new SdlDisplay(monitor: 1, SystemClock.Instance);
        window.Flip([]);

        Assert.Equal((Width, Height), window.Size);
        Assert.True(SpinWait.SpinUntil(
            () =>
            {
                _xServer.Press("Escape");
                return window.ReadKey() == StationKey.Escape;
            },
            Wait.Patience));
    }

    [Fact]
    public void AMonitorThatIsNotThereIsNamed() =>
        Assert.Contains("no monitor 3: this computer has 1", Assert.Throws<InputException>(() => new SdlDisplay(monitor: 3, SystemClock.Instance)).Message);

    /// <summary>The real window, with what it drew read back. Xvfb's refresh is only imitated, so flips are given ideal times.</summary>
    private sealed class ReadBackWindow(VirtualClock clock) : IDisplay
    {
        private readonly SdlDisplay _window = new(monitor: 1, clock);

        /// <summary>For each stimulus frame, a hash of the pixels in each quarter of the screen.</summary>
        public List<int[]> Quadrants { get; } = [];

        public HashSet<int> BackgroundColours { get; } = [];

        public (int Width, int Height)? Size => _window.Size;

        public void Load(IReadOnlyDictionary<PictureKey, Picture> pictures) => _window.Load(pictures);

        public double Flip(ReadOnlySpan<Sprite> sprites)
        {
            var pixels = _window.FlipAndReadBack(sprites).Rgba;
            BackgroundColours.Add((pixels[0] << 16) | (pixels[1] << 8) | pixels[2]);
            if (sprites is [{ Picture.Kind: PictureKind.Stimulus }, _, _, _])
            {
                var hashes = new HashCode[4];
                foreach (var (halfRow, bytes) in pixels.Chunk(2 * Width).Index())
                {
                    hashes[(2 * (halfRow / Height)) + (halfRow % 2)].AddBytes(bytes);
                }

                Quadrants.Add([.. hashes.Select(hash => hash.ToHashCode())]);
            }

            clock.WaitUntil(clock.Now + (1 / 60.0));
            return clock.Now;
        }

        public StationKey? ReadKey() => _window.ReadKey();

        public void Dispose() => _window.Dispose();
    }
}
