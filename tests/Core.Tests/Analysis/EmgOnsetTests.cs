using AoBci.Core.Analysis.Emg;
using AoBci.Core.Recordings;
using AoBci.Core.Signals;
using AoBci.Core.Signals.Emg;
using MathNet.Numerics.Distributions;

namespace AoBci.Core.Tests.Analysis;

public class EmgOnsetTests
{
    private static readonly double[] BurstSeconds = [.. Enumerable.Range(0, 12).Select(burst => 5 + (burst * 6.37))];

    [Theory]
    [InlineData(nameof(EmgMethod.Envelope))]
    [InlineData(nameof(EmgMethod.HighBand))]
    public void FindsTheMarkedDorsiflexionsDespiteTheHeartbeat(string name)
    {
        var method = Enum.Parse<EmgMethod>(name);
        var recording = RecordingFile.Read(SharedData.PathOf("motor/dorsiflexion/run-1.vhdr"));

        var onsets = EmgOnsets.Detect(recording, null, method);

        Assert.InRange(onsets.Count, 50, 60);
        Assert.InRange(recording.Events.Count(mark => onsets.Any(onset => Math.Abs(onset - mark.OnsetSeconds) <= 0.5)), 45, 50);
    }

    [Theory]
    [InlineData(250, 8, 0)]
    [InlineData(250, 100, 0)]
    [InlineData(1000, 5, 0)]
    [InlineData(1200, 1000, 0)]
    [InlineData(250, 30, 200)]
    [InlineData(2000, 30, 200)]
    public void TimesGeneratedBurstsWithinThirtyMilliseconds(double rateHz, double timesRest, double heartbeatMicrovolts)
    {
        Assert.All(Enum.GetValues<EmgMethod>(), method =>
            Assert.Equal(BurstSeconds, EmgOnsets.Detect(Generate(rateHz, timesRest, heartbeatMicrovolts), "EMG", method), WithinThirtyMilliseconds));
    }

    [Theory]
    [InlineData(nameof(EmgMethod.Envelope))]
    [InlineData(nameof(EmgMethod.HighBand))]
    public void ARestingOrDeadChannelHasNoOnsets(string name)
    {
        var method = Enum.Parse<EmgMethod>(name);
        Assert.Empty(EmgOnsets.Detect(Generate(500, 1, 200), null, method));
        Assert.Empty(EmgOnsets.Detect(Of(new double[5000], 500), null, method));
        Assert.Empty(EmgOnsets.Detect(Of([.. Enumerable.Repeat(double.NaN, 5000)], 500), null, method));
    }

    [Fact]
    public void KeepsTheFirstOnsetAfterEachCueOnTheClockOfTheEvents()
    {
        var recording = Generate(500, 20, 0) with { Gaps = [new Gap(20, 100)], Events = [new(10.5, "beep"), new(123, "beep")] };

        Assert.Equal([BurstSeconds[1], BurstSeconds[3] + 100], EmgOnsets.Detect(recording, null, EmgMethod.Envelope, "beep"), WithinThirtyMilliseconds);
    }

    [Fact]
    public void TheEnergyOfASinusoidIsConstant()
    {
        var energy = TeagerKaiser.Energy([.. Enumerable.Range(0, 50).Select(n => 3 * Math.Cos(0.7 * n))]);

        Assert.All(energy[1..^1], value => Assert.Equal(9 * Math.Pow(Math.Sin(0.7), 2), value, 1e-9));
    }

    private static bool WithinThirtyMilliseconds(double expected, double found) => Math.Abs(expected - found) <= 0.03;

    private static Recording Generate(double rateHz, double timesRest, double heartbeatMicrovolts)
    {
        var random = new Random(7);
        double At(double seconds)
        {
            var fromBeat = ((seconds % 0.83) - 0.4) / 0.012;
            var level = BurstSeconds.Any(start => seconds >= start && seconds < start + 0.8) ? timesRest : 1;
            return 20_000 + Normal.Sample(random, 0, 5 * level) + (heartbeatMicrovolts * fromBeat * Math.Exp(-fromBeat * fromBeat / 2));
        }

        return Of([.. Enumerable.Range(0, (int)(80 * rateHz)).Select(sample => At(sample / rateHz))], rateHz);
    }

    private static Recording Of(double[] samples, double rateHz) => new("emg", "generated", [new("EMG", ChannelKind.Emg, Voltage.Microvolts, rateHz, samples)], [], [], []);
}
