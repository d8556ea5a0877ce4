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

[Collection(nameof(VirtualXServer))]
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
        using var session = new Session(order, new Rig(streams, _ => window, clock, folder.Root));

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
    public void TheRealWindowFlickersFourFramesLightAndTwoDark()
    {
        var game = TestProtocols.Shortened("watch-game", blocks: 1, trials: 2);
        var plan = new StagePlan(game with { Targets = [.. game.Targets.Select(target => target with { Stimulus = target.Stimulus with { PicturesPerCycle = 4 } })] }, BodySide.Left, Width, Height);
        using var window = new SdlDisplay(monitor: 1, SystemClock.Instance);
        window.Load(StagePictures.Prepare(plan, shelf: null, TestContext.Current.CancellationToken));
        var (stage, sprites) = (new Stage(plan, 60), new SpriteList());

        // Inside the picture's own square, near a corner that the hand leaves clear.
        var ground = Enumerable.Range(0, 12).Select(frame =>
        {
            sprites.Clear();
            stage.Compose(new(SceneKind.Stimulus, 1, 1, 0, 0, frame), null, sprites);
            return (int)window.FlipAndReadBack(sprites.Span).Rgba[4 * ((((Height / 2) - 79) * Width) + (Width / 2) - 79)];
        });

        Assert.Equal([255, 255, 255, 255, 0, 0, 255, 255, 255, 255, 0, 0], ground);
    }

    [Theory]
    [InlineData("Escape", "Escape")]
    [InlineData("ctrl+a", "Arm")]
    [InlineData("space", "Disarm")]
    public void TheWindowFillsTheMonitorAndHearsItsKeys(string key, string meaning)
    {
        using var window = new SdlDisplay(monitor: 1, SystemClock.Instance);
        window.Flip([]);

        Assert.Equal((Width, Height), window.Size);
        Assert.True(SpinWait.SpinUntil(
            () =>
            {
                _xServer.Press(key);
                return window.ReadKey() == Enum.Parse<StationKey>(meaning);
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
