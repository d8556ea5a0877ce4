namespace AoBci.Agent.Sources.Simulation;

/// <summary>Noise of unit variance whose power falls as 1/f: relaxations of equal power, with corners a factor of four apart.</summary>
internal sealed class PinkNoise
{
    private static readonly double[] CornersHz = [0.4, 1.6, 6.4, 25.6];

    private readonly Random _random;
    private readonly double[] _retained;
    private readonly double[] _gains;
    private readonly double[] _states = new double[CornersHz.Length];

    public PinkNoise(Random random, double sampleRateHz)
    {
        _random = random;
        _retained = Array.ConvertAll(CornersHz, hz => Math.Exp(-Math.Tau * hz / sampleRateHz));

        // A uniform draw has variance 1/12.
        _gains = Array.ConvertAll(_retained, retained => Math.Sqrt(12 * (1 - (retained * retained)) / CornersHz.Length));
    }

    public double Next()
    {
        var sum = 0.0;
        for (var part = 0; part < _states.Length; part++)
        {
            sum += _states[part] = (_retained[part] * _states[part]) + (_gains[part] * (_random.NextDouble() - 0.5));
        }

        return sum;
    }
}
