using System.Numerics.Tensors;
using AoBci.Agent.Stimuli;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sources.Simulation;

/// <summary>
/// EEG on the 32 electrodes of Zhang et al. 2021. Each change of picture that was really shown evokes one
/// occipital wave, so a steady picture rate gives a steady response, under 1/f noise, alpha, mains and blinks.
/// </summary>
internal sealed class SimulatedParticipant : ISource, IScreenWatcher
{
    private const double RateHz = 1000;
    private const int SamplesPerChunk = 20;
    private const double ResponseMicrovoltsAt5Hz = 0.8;
    private const double ResponseDelaySeconds = 0.08;
    private const double ElectrodeNoiseMicrovolts = 1;

    private static readonly string[] Labels =
        "Fp1 Fpz Fp2 AF3 AF4 F3 Fz F4 FC3 FCz FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CPz CP4 P3 Pz P4 PO7 PO3 POz PO4 PO8 O1 Oz O2".Split(' ');

    private readonly SourceContext _context;
    private readonly Random _random;
    private readonly Gaze _gaze;
    private readonly PinkNoise[] _electrodeNoise;
    private readonly Generator[] _generators;
    private long _sample;

    public SimulatedParticipant(int streamId, SourceContext context, bool responds)
    {
        (_context, Header) = (context, new(streamId, Info));

        // The session's seed also orders its trials, and the noise must owe nothing to that order.
        _random = new Random(~context.Seed ^ 0x2F6B1D35);
        _gaze = new Gaze(_random.Next());
        _electrodeNoise = Array.ConvertAll(Labels, _ => new PinkNoise(_random, RateHz));
        _generators =
        [
            Response(responds ? ResponseMicrovoltsAt5Hz : 0),
            .. "Fz C3 C4 Pz PO7 PO8 POz".Split(' ').Select(Background),
            Alpha("PO3"),
            Alpha("PO4"),
            Blinks(),
            new(PerChannel(2, 6), time => Math.Sin(Math.Tau * context.MainsHz * time)),
            new(PerChannel(-300, 300), _ => 1),
        ];
    }

    public static StreamInfo Info { get; } =
        new("Simulated participant", "EEG", RateHz, SampleFormat.Real32, [.. Labels.Select(label => new StreamChannel(label, "microvolts", "EEG"))]);

    public XdfChunk.Header Header { get; }

    public void See(ReadOnlySpan<Sprite> sprites, double flipTime) => _gaze.See(sprites, flipTime);

    public void Poll(Action<XdfChunk> deliver)
    {
        while (TimeOf(_sample + SamplesPerChunk - 1) <= _context.Clock.Now)
        {
            var timestamps = new double[SamplesPerChunk];
            var values = new double[SamplesPerChunk * Labels.Length];
            for (var row = 0; row < SamplesPerChunk; row++)
            {
                timestamps[row] = TimeOf(_sample++);
                Generate(timestamps[row], values.AsSpan(row * Labels.Length, Labels.Length));
            }

            deliver(new XdfChunk.Numbers(Header.StreamId, timestamps, values));
        }
    }

    public void Dispose()
    {
    }

    private static (double X, double Y) At(string electrode) => Electrodes.Position(electrode).GetValueOrDefault();

    private double TimeOf(long sample) => _context.StartTime + (sample / RateHz);

    private void Generate(double time, Span<double> microvolts)
    {
        foreach (var generator in _generators)
        {
            TensorPrimitives.MultiplyAdd(generator.MicrovoltsByChannel, generator.Next(time), microvolts, microvolts);
        }

        for (var channel = 0; channel < microvolts.Length; channel++)
        {
            // Rounded as the file will store it, so that decoding the file gives the live decisions.
            microvolts[channel] = (float)(microvolts[channel] + (ElectrodeNoiseMicrovolts * _electrodeNoise[channel].Next()));
        }
    }

    private Generator Response(double microvolts)
    {
        var wave = new Resonator(frequencyHz: 6 + (2 * _random.NextDouble()), decaySeconds: 0.05, RateHz);
        return Generator.Under(At("Oz"), spread: 0.25, microvolts / wave.SteadyAmplitude(5), Labels, time =>
        {
            var impulse = 0.0;
            while (_gaze.Changes.TryPeek(out var change) && change.Time + ResponseDelaySeconds <= time && _gaze.Changes.TryDequeue(out _))
            {
                impulse += change.Strength;
            }

            return wave.Next(impulse);
        });
    }

    private Generator Background(string electrode)
    {
        var noise = new PinkNoise(_random, RateHz);
        return Generator.Under(At(electrode), spread: 0.5, microvolts: 6, Labels, _ => noise.Next());
    }

    private Generator Alpha(string electrode)
    {
        var rhythm = new Resonator(frequencyHz: 9.5 + _random.NextDouble(), decaySeconds: 0.25, RateHz);
        return Generator.Under(At(electrode), spread: 0.45, 2.5 / rhythm.NoiseGain, Labels, _ => rhythm.Next(Math.Sqrt(12) * (_random.NextDouble() - 0.5)));
    }

    private Generator Blinks()
    {
        var peakTime = _context.StartTime + 3;
        return Generator.Under((0, 1), spread: 0.35, microvolts: 120, Labels, time =>
        {
            peakTime += time > peakTime + 0.5 ? 2 + (6 * _random.NextDouble()) : 0;
            return Math.Exp(-Math.Min(50, Math.Pow((time - peakTime) / 0.08, 2)));
        });
    }

    private double[] PerChannel(double least, double most) => Array.ConvertAll(Labels, _ => least + ((most - least) * _random.NextDouble()));
}
