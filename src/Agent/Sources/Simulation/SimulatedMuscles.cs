using AoBci.Agent.Stimuli;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sources.Simulation;

/// <summary>The simulated participant's leg muscles, on a second amplifier: quiet, with a burst at each movement.</summary>
internal sealed class SimulatedMuscles(int streamId, SourceContext context) : SimulatedSource(streamId, Info, context)
{
    private const double RestMicrovolts = 3;
    private const double RiseSeconds = 0.02;

    private readonly Movements _movements = new(context.Seed);
    private readonly Random _random = new(context.Seed ^ 0x7A3D4E11);
    private readonly double _mainsHz = context.MainsHz;

    public static StreamInfo Info { get; } = new("Simulated muscles", "EMG", 500, SampleFormat.Real32, [new("EMG TA", "microvolts", "EMG"), new("EMG RF", "microvolts", "EMG")]);

    public override void See(ReadOnlySpan<Sprite> sprites, double flipTime) => _movements.See(sprites, flipTime);

    protected override void Generate(double time, Span<double> microvolts)
    {
        var since = _movements.SecondsSinceOnset(time);
        var burst = Planted.BurstMicrovolts * Math.Clamp(Math.Min(since, Planted.BurstSeconds - since) / RiseSeconds, 0, 1);
        for (var muscle = 0; muscle < microvolts.Length; muscle++)
        {
            microvolts[muscle] = ((RestMicrovolts + (burst / (1 + muscle))) * White(_random)) + (4 * Math.Sin(Math.Tau * _mainsHz * time)) + (200 * (1 + muscle));
        }
    }
}
