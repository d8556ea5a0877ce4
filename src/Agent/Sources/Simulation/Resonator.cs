using System.Numerics;

namespace AoBci.Agent.Sources.Simulation;

/// <summary>Answers an impulse with sin(2π·f·t)·exp(−t/τ).</summary>
internal sealed class Resonator(double frequencyHz, double decaySeconds, double sampleRateHz)
{
    private readonly Complex _pole = Complex.Exp(new Complex(-1 / decaySeconds, Math.Tau * frequencyHz) / sampleRateHz);
    private Complex _state;

    /// <summary>The standard deviation of its output when driven by white noise of unit variance.</summary>
    public double NoiseGain => Math.Sqrt(decaySeconds * sampleRateHz / 4);

    public double Next(double input) => (_state = (_state * _pole) + input).Imaginary;

    /// <summary>The amplitude of the fundamental in its answer to unit impulses at <paramref name="rateHz"/>: 2·rate·|H(rate)|.</summary>
    public double SteadyAmplitude(double rateHz)
    {
        var (natural, damped) = (Math.Tau * frequencyHz, new Complex(1 / decaySeconds, Math.Tau * rateHz));
        return 2 * rateHz * natural / ((damped * damped) + (natural * natural)).Magnitude;
    }
}
