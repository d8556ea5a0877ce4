using System.Numerics;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Simulation;
using AoBci.Agent.Stimuli;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Tests.Sources;

public class SimulatedParticipantTests
{
    private const double RateHz = 250;
    private const int Frames = 60 * 160;

    [Fact]
    public void TheResponseHasThePapersAmplitudeAtTheRateThatWasWatched()
    {
        // Cued to a hand that changes at 5 Hz, beside one at 6 Hz.
        var response = Response("Oz", frame =>
        [
            frame % 240 == 239 ? new(new(PictureKind.CuedLetter), 0.25, 0.5) { Depicts = Depiction.Cue } : Moving(Depiction.LeftHand, frame / 12, x: 0.25),
            Moving(Depiction.LeftHand, frame / 10, x: 0.75),
        ]);

        Assert.Equal(0.8, Amplitude(response, 5), 0.12);
        Assert.InRange(Amplitude(response, 6), 0.05, 0.25);
        Assert.Equal(0, Amplitude(response, 7), 0.05);
    }

    [Fact]
    public void AWalkerAddsSidebandsAtTwiceItsStride()
    {
        var response = Response("Oz", frame => [Moving(Depiction.Body, frame / 5)]);

        Assert.All([10.5, 13.5], hz => Assert.InRange(Amplitude(response, hz) / Amplitude(response, 12), 0.2, 0.45));
        Assert.All([11.25, 12.75], hz => Assert.InRange(Amplitude(response, hz) / Amplitude(response, 12), 0, 0.05));
    }

    [Fact]
    public void TheCheckerboardIsAnsweredAtItsReversalsAndMoreStrongly()
    {
        var board = new Core.Protocols.Stimulus { Kind = Core.Protocols.StimulusKind.Checkerboard, PicturesPerCycle = 33, FramesPerPicture = 6 };
        var response = Response("Oz", frame => [new(new(PictureKind.Stimulus, 0, board.PictureAt(frame, 60)), 0.5, 0.5) { Depicts = Depiction.Pattern, Cycle = board.PictureAt(frame, 60) / 64.0 }]);

        Assert.Equal(2.3, Amplitude(response, 10), 0.5);
        Assert.Equal(0, Amplitude(response, 5), 0.05);
    }

    [Fact]
    public void WatchingALeftHandLowersMuOverTheRightHemisphere()
    {
        double ChangeDb(string channel)
        {
            double Power(bool responds) => Record(channel, responds, frame => [Moving(Depiction.LeftHand, 0)]).Chunk(250).Average(second => Math.Pow(Amplitude(second, 10), 2) + Math.Pow(Amplitude(second, 11), 2));
            return 10 * Math.Log10(Power(true) / Power(false));
        }

        Assert.InRange(ChangeDb("C4"), -3, -1.7);
        Assert.InRange(ChangeDb("C3"), -1.2, -0.4);
    }

    [Fact]
    public void TheMovementPotentialPeaksAsTheMuscleStarts()
    {
        Sprite[] Prompt(int frame) => frame % 600 == 120 ? [new(new(PictureKind.Caption), 0.5, 0.5) { Depicts = Depiction.PromptToMove }] : [];
        var (potential, muscle) = (Response("Cz", Prompt), Record("EMG TA", responds: true, Prompt, SimulatedCatalog.Emg.Id));

        Assert.All(potential.Chunk(2500).Zip(muscle.Chunk(5000)).SkipLast(1), trial =>
        {
            var peak = trial.First.Index().Skip(750).MinBy(sample => sample.Item);
            Assert.Equal(-14, peak.Item, 0.5);
            Assert.Equal(peak.Index / RateHz, Array.FindIndex(trial.Second, microvolts => Math.Abs(microvolts - 200) > 30) / 500.0, 0.03);
        });
    }

    [Fact]
    public void AttentionLapsesForAFewSecondsAboutOnceAMinute()
    {
        var lapses = new Lapses(seed: 1, startTime: 0);

        Assert.InRange(Enumerable.Range(0, 36_000).Count(tenth => lapses.IsLapsed(tenth / 10.0)) / 36_000.0, 0.03, 0.08);
    }

    private static Sprite Moving(Depiction what, int picture, double x = 0.5) => new(new(PictureKind.Stimulus, 0, picture), x, 0.5) { Depicts = what, Cycle = picture % 16 / 16.0 };

    private static double Amplitude(double[] signal, double hz) =>
        2 * signal.Select((value, sample) => value * Complex.FromPolarCoordinates(1, -Math.Tau * hz * sample / RateHz)).Aggregate(Complex.Add).Magnitude / signal.Length;

    /// <summary>The same seed gives the same noise, so the difference is the response alone.</summary>
    private static double[] Response(string channel, Func<int, Sprite[]> screen) => [.. Record(channel, true, screen).Zip(Record(channel, false, screen), (with, without) => with - without)];

    private static double[] Record(string channel, bool responds, Func<int, Sprite[]> screen, string stream = "simulated")
    {
        var clock = new VirtualClock();
        using var streams = new StreamDirectory(new SimulatedCatalog(responds, RateHz));
        using var source = streams.Open(stream, 1, new SourceContext(clock, 0, Seed: 3, MainsHz: 50));
        var labels = source.Header.Info.Channels.Select(declared => declared.Label).ToList();
        List<double> signal = [];
        for (var frame = 0; frame <= Frames; frame++)
        {
            ((IScreenWatcher)source).See(screen(frame), frame / 60.0);
            clock.WaitUntil(frame / 60.0);
            source.Poll(chunk => signal.AddRange(((XdfChunk.Numbers)chunk).Values.Chunk(labels.Count).Select(sample => sample[labels.IndexOf(channel)])));
        }

        return [.. signal];
    }
}
