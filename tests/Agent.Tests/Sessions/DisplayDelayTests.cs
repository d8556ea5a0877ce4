using AoBci.Agent.Display;
using AoBci.Agent.Stimuli;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Tests.Sessions;

public sealed class DisplayDelayTests : IDisposable
{
    private const double DelaySeconds = 0.0314;
    private const int Sensor = 33;

    private readonly Bench _bench = new();
    private readonly List<(double Time, bool Lit)> _patch = [(0, false)];

    public DisplayDelayTests()
    {
        _bench.Equip = rig => rig with { Timings = new TimingFile(_bench.Folder, "Monitor 1") };
        _bench.Flipped = sprites => _patch.Add((_bench.Clock.Now + DelaySeconds, sprites.Any(sprite => sprite.Picture == new PictureKey(PictureKind.Fill, Index: (int)Fill.White))));
    }

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task ThePhotodiodeGivesTheDelayWhichIsAppliedAndKeptForLaterSessions()
    {
        _bench.Cable = PlugInSensor;

        var measured = _bench.Run(TestProtocols.Brief(trials: 8), amend: LabelSensor);
        var residual = await Cli.JsonAsync("photodiode", _bench.Recording);
        var later = _bench.Run(TestProtocols.Brief());

        Assert.Equal(DelaySeconds, measured.Display.Timing.DelaySeconds, 0.001);
        Assert.InRange(measured.Display.Timing.JitterSeconds, 0, 0.001);
        Assert.Equal((8, 0), (residual.GetProperty("flashes").GetInt32(), Math.Round(residual.GetProperty("delaySeconds").GetDouble(), 2)));
        Assert.Equal((null, measured.Display.Timing), (measured.Display.Earlier, later.Display.Timing));
        Assert.NotNull(later.Display.Earlier);
        _bench.AssertSameOffline();
    }

    [Fact]
    public void ASensorThatSeesNothingIsReportedAndTheSessionGoesOn()
    {
        var progress = _bench.Run(TestProtocols.Brief(), amend: LabelSensor);

        AssertCompletedUntimed(progress, "of 20 flashes");
    }

    [Fact]
    public void ADamagedTimingFileIsReportedAndTheSessionGoesOn()
    {
        File.WriteAllText(Path.Combine(_bench.Folder, "timing.json"), "{\"formatVersion\": 1, \"entries\": [{}]");

        AssertCompletedUntimed(_bench.Run(TestProtocols.Brief()), "damaged");
    }

    [Fact]
    public void ADelayIsNotAppliedAtAnotherRefreshRate()
    {
        new TimingFile(_bench.Folder, "Monitor 1").Save(120, "Simulated participant", new(0.02, 0.001, 20));

        Assert.Null(_bench.Run(TestProtocols.Brief()).Display);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public async Task EveryFlashOfTheRealPhotodiodeIsFoundAtItsMarker(int run)
    {
        var result = await Cli.JsonAsync("photodiode", SharedData.PathOf($"visual/openvep/run-{run}.vhdr"));

        Assert.Equal(64, result.GetProperty("flashes").GetInt32());
        Assert.Equal(0, result.GetProperty("delaySeconds").GetDouble(), 0.004);
        Assert.InRange(result.GetProperty("jitterSeconds").GetDouble(), 0, 0.002);
    }

    private static void AssertCompletedUntimed(SessionProgress progress, string cause)
    {
        Assert.Contains(cause, progress.Alarms[AlarmKind.Display]);
        Assert.Equal((null, SessionOutcome.Completed, 4), (progress.Display, progress.Ending.Outcome, progress.Trials.Count));
    }

    private static SessionOrder LabelSensor(SessionOrder order) => order with { Montage = order.Montage with { Labels = [.. order.Montage.Labels.Take(Sensor), "Photodiode"] } };

    private XdfChunk PlugInSensor(XdfChunk chunk)
    {
        if (chunk is XdfChunk.Numbers samples)
        {
            foreach (var (row, time) in samples.Timestamps.Index())
            {
                samples.Values[(row * (Sensor + 1)) + Sensor] = _patch.FindLast(shown => shown.Time <= time).Lit ? -900 : 40;
            }
        }

        return chunk;
    }
}
