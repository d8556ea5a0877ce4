using System.Numerics.Tensors;
using AoBci.Agent.Stimuli;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sources.Simulation;

/// <summary>
/// EEG on the 32 electrodes of Zhang et al. 2021, and EOG. Each change of picture that was really shown evokes one occipital wave,
/// so a steady picture rate gives a steady response. Watching, imagining and moving lower mu and beta, and a slow potential leads
/// each movement: see <see cref="Planted"/>. All of it lies under 1/f noise, alpha, mains and blinks.
/// </summary>
internal sealed class SimulatedParticipant : SimulatedSource
{
    private const double ResponseDelaySeconds = 0.08;
    private const double ElectrodeNoiseMicrovolts = 1;
    private const double SettlingSeconds = 0.2;

    private static readonly string[] Labels =
        "Fp1 Fpz Fp2 AF3 AF4 F3 Fz F4 FC3 FCz FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CPz CP4 P3 Pz P4 PO7 PO3 POz PO4 PO8 O1 Oz O2 VEOG HEOG".Split(' ');

    private readonly double _rateHz;
    private readonly bool _responds;
    private readonly Random _random;
    private readonly Gaze _gaze;
    private readonly Effort _effort = new();
    private readonly Movements _movements;
    private readonly Lapses _lapses;
    private readonly PinkNoise[] _electrodeNoise;
    private readonly Generator[] _generators;
    private Effort.Suppression _suppression;
    private double _attention;

    public SimulatedParticipant(int streamId, SourceContext context, bool responds, double rateHz)
        : base(streamId, InfoAt(rateHz), context)
    {
        (_rateHz, _responds, _movements) = (rateHz, responds, new Movements(context.Seed));

        // The session's seed also orders its trials, and the noise must owe nothing to that order.
        _random = new Random(~context.Seed ^ 0x2F6B1D35);
        (_gaze, _lapses) = (new Gaze(_random.Next()), new Lapses(_random.Next(), context.StartTime));
        _electrodeNoise = Array.ConvertAll(Labels, _ => new PinkNoise(_random, rateHz));
        _generators =
        [
            Response(),
            .. "Fz C3 C4 Pz PO7 PO8 POz".Split(' ').Select(Background),
            Rhythm("PO3", 9.5, spread: 0.45, microvolts: 2.5, () => _attention * _suppression.VisionDb),
            Rhythm("PO4", 9.5, spread: 0.45, microvolts: 2.5, () => _attention * _suppression.VisionDb),
            Rhythm("Fz", 9, spread: 0.25, microvolts: 3, () => _attention < 1 ? Planted.LapseAlphaDb : 0),
            .. Sensorimotor("C4", () => _suppression.LeftHandDb),
            .. Sensorimotor("Cz", () => _suppression.LegsDb),
            .. Sensorimotor("C3", () => _suppression.RightHandDb),
            Generator.Under(Generator.PlaceOf("Cz"), spread: 0.25, microvolts: 1, Labels, time => PotentialAt(_movements.SecondsSinceOnset(time))),
            Blinks(context.StartTime),
            new(PerChannel(2, 6), time => Math.Sin(Math.Tau * context.MainsHz * time)),
            new(PerChannel(-300, 300), _ => 1),
        ];
    }

    public static StreamInfo InfoAt(double rateHz) => new(
        "Simulated participant", "EEG", rateHz, SampleFormat.Real32, [.. Labels.Select(label => new StreamChannel(label, "microvolts", Electrodes.Position(label) is null ? "EOG" : "EEG"))]);

    public override void See(ReadOnlySpan<Sprite> sprites, double flipTime)
    {
        if (_responds)
        {
            _gaze.See(sprites, flipTime);
            _effort.See(sprites, _gaze.Watched, flipTime);
            _movements.See(sprites, flipTime);
        }
    }

    protected override void Generate(double time, Span<double> microvolts)
    {
        _attention = _lapses.IsLapsed(time) ? Planted.LapseAttention : 1;
        while (_effort.Changes.TryPeek(out var change) && change.Time + ResponseDelaySeconds <= time && _effort.Changes.TryDequeue(out _))
        {
            _suppression = change.Level;
        }

        foreach (var generator in _generators)
        {
            TensorPrimitives.MultiplyAdd(generator.MicrovoltsByChannel, generator.Next(time), microvolts, microvolts);
        }

        for (var channel = 0; channel < microvolts.Length; channel++)
        {
            microvolts[channel] += ElectrodeNoiseMicrovolts * _electrodeNoise[channel].Next();
        }
    }

    private static double PotentialAt(double seconds)
    {
        for (var point = 1; point < Planted.Potential.Count; point++)
        {
            var (from, to) = (Planted.Potential[point - 1], Planted.Potential[point]);
            if (seconds >= from.Seconds && seconds < to.Seconds)
            {
                return double.Lerp(from.Microvolts, to.Microvolts, (seconds - from.Seconds) / (to.Seconds - from.Seconds));
            }
        }

        return 0;
    }

    private Generator Response()
    {
        var wave = new Resonator(frequencyHz: 6 + (2 * _random.NextDouble()), decaySeconds: 0.05, _rateHz);
        return Generator.Under(Generator.PlaceOf("Oz"), spread: 0.25, Planted.ActionMicrovolts / wave.SteadyAmplitude(5), Labels, time =>
        {
            var impulse = 0.0;
            while (_gaze.Changes.TryPeek(out var change) && change.Time + ResponseDelaySeconds <= time && _gaze.Changes.TryDequeue(out _))
            {
                impulse += _attention * change.Strength;
            }

            return wave.Next(impulse);
        });
    }

    private Generator Background(string electrode)
    {
        var noise = new PinkNoise(_random, _rateHz);
        return Generator.Under(Generator.PlaceOf(electrode), spread: 0.5, microvolts: 6, Labels, _ => noise.Next());
    }

    private Generator[] Sensorimotor(string electrode, Func<double> db) =>
        [Rhythm(electrode, 10, spread: 0.15, microvolts: 5, () => _attention * db()), Rhythm(electrode, 19, spread: 0.15, microvolts: 3, () => _attention * db())];

    /// <summary>Narrow-band noise within 1 Hz above <paramref name="lowestHz"/>, whose power follows <paramref name="db"/> after a moment.</summary>
    private Generator Rhythm(string electrode, double lowestHz, double spread, double microvolts, Func<double> db)
    {
        var rhythm = new Resonator(lowestHz + _random.NextDouble(), decaySeconds: 0.25, _rateHz);
        var (lastDb, wanted, gain) = (0.0, 1.0, 1.0);
        return Generator.Under(Generator.PlaceOf(electrode), spread, microvolts / rhythm.NoiseGain, Labels, _ =>
        {
            (lastDb, wanted) = db() is var now && now != lastDb ? (now, Math.Pow(10, now / 20)) : (lastDb, wanted);
            gain += (wanted - gain) / (SettlingSeconds * _rateHz);
            return gain * rhythm.Next(White(_random));
        });
    }

    private Generator Blinks(double startTime)
    {
        var peakTime = startTime + 3;
        return Generator.Under((0, 1), spread: 0.35, microvolts: 120, Labels, time =>
        {
            peakTime += time > peakTime + 0.5 ? 2 + (6 * _random.NextDouble()) : 0;
            return Math.Exp(-Math.Min(50, Math.Pow((time - peakTime) / 0.08, 2)));
        });
    }

    private double[] PerChannel(double least, double most) => Array.ConvertAll(Labels, _ => least + ((most - least) * _random.NextDouble()));
}
