using System.Numerics;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Simulation;
using AoBci.Agent.Stimuli;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Tests.Sources;

public class SimulatedParticipantTests
{
    private const int Cues = 40;

    [Fact]
    public void TheResponseHasThePapersAmplitudeAtTheRateThatWasWatched()
    {
        // The same seed gives the same noise, so the difference is the response alone.
        double[] response = [.. Oz(responds: true).Zip(Oz(responds: false), (with, without) => with - without)];
        double Amplitude(double hz) => 2 * response.Select((value, sample) => value * Complex.FromPolarCoordinates(1, -Math.Tau * hz * sample / 1000)).Aggregate(Complex.Add).Magnitude / response.Length;

        Assert.Equal(0.8, Amplitude(5), 0.1);
        Assert.InRange(Amplitude(6), 0.05, 0.25);
        Assert.Equal(0, Amplitude(7), 0.02);
    }

    /// <summary>Cued to a hand that changes at 5 Hz, beside one at 6 Hz.</summary>
    private static List<double> Oz(bool responds)
    {
        var clock = new VirtualClock();
        using var participant = new SimulatedParticipant(1, new SourceContext(clock, 0, Seed: 3, MainsHz: 50), responds);
        var labels = SimulatedParticipant.Info.Channels.Select(channel => channel.Label).ToList();
        List<double> oz = [];
        for (var frame = 0; frame < Cues * 240; frame++)
        {
            var watched = frame % 240 == 239 ? new PictureKey(PictureKind.CuedLetter) : new PictureKey(PictureKind.Hand, 0, frame / 12);
            participant.See([new(watched, 0.25, 0.5), new(new(PictureKind.Hand, 1, frame / 10), 0.75, 0.5)], frame / 60.0);
            clock.WaitUntil(frame / 60.0);
            participant.Poll(chunk => oz.AddRange(((XdfChunk.Numbers)chunk).Values.Chunk(labels.Count).Select(sample => sample[labels.IndexOf("Oz")])));
        }

        return oz;
    }
}
