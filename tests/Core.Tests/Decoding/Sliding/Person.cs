using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Sliding;
using MathNet.Numerics.Distributions;

namespace AoBci.Core.Tests.Decoding.Sliding;

/// <summary>Generated EEG: mixed noise on a large offset, and for each class but the first, a source of its own.</summary>
internal sealed class Person(DecoderFamily family, double rateHz = 128, int channels = 6, int classes = 2)
{
    private const double LeadInSeconds = 2;
    private const double TrialSeconds = 2;

    private readonly Random _random = new(5);
    private readonly double[][] _mixing = [.. Enumerable.Range(0, channels).Select(channel => Normal.Samples(new Random(channel), 0, 1).Take(channels + classes).ToArray())];

    public SlidingSetup Setup { get; } = new(
        [.. Enumerable.Range(0, classes).Select(target => $"class {target}")], [.. Enumerable.Range(0, channels).Select(channel => $"E{channel}")], rateHz, 1, 0.25)
    {
        FlickerHz = 7.5,
    };

    public double SourceHz { get; init; } = family switch { DecoderFamily.Motor => 10, DecoderFamily.Watch => 7.5, _ => 1.2 };

    /// <summary>Changes each trial's [channel][sample] in place.</summary>
    public Action<double[][]> Montage { get; init; } = _ => { };

    public Calibration Calibration(int trialsPerClass) =>
        new([.. Enumerable.Range(0, trialsPerClass * classes).Select(trial => new LabelledEpoch(Trial(trial % classes), trial % classes))], []);

    public Epoch Window(int target) => Setup.Windows(Trial(target))[^1]();

    /// <summary>On fresh windows, each judged alone.</summary>
    public double Accuracy(ISlidingDecoder decoder, Action<double[][]> spoil = null, int count = 30) => Enumerable.Range(0, count).Average(trial =>
    {
        var window = Window(trial % classes);
        spoil?.Invoke(window.Microvolts);
        decoder.Reset();
        var verdict = decoder.Decide(window);
        Assert.All(verdict.Scores, score => Assert.True(double.IsFinite(score)));
        return verdict.Target == trial % classes ? 1 : 0;
    });

    private Epoch Trial(int target)
    {
        var (leadIn, length) = ((int)(LeadInSeconds * rateHz), (int)((LeadInSeconds + TrialSeconds) * rateHz));
        double[][] noise = [.. _mixing.Select(_ => Normal.Samples(_random, 0, Math.Sqrt(rateHz / 128)).Take(length).ToArray())];
        var phase = _random.NextDouble() * 2 * Math.PI;
        double[][] signals = [.. _mixing.Select(weights => Enumerable.Range(0, length).Select(sample =>
        {
            var value = 20_000 + (target == 0 ? 0 : 6 * weights[channels + target] * Math.Sin(phase + (2 * Math.PI * SourceHz * sample / rateHz)));
            for (var source = 0; source < channels; source++)
            {
                value += weights[source] * noise[source][sample];
            }

            return value;
        }).ToArray())];
        Montage(signals);
        return new Epoch(signals, leadIn);
    }
}
