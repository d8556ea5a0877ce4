namespace AoBci.Core.Signals;

/// <summary>The second-order notch of SciPy's <c>iirnotch</c> with Q = 30: 2 Hz wide at 60 Hz.</summary>
internal static class Notch
{
    private const double Quality = 30;

    /// <exception cref="InputException">The frequency is not between zero and half the rate.</exception>
    public static SosFilter At(double hz, double sampleRateHz)
    {
        var angle = 2 * Math.PI * Nyquist.Require(hz, sampleRateHz) / sampleRateHz;
        var gain = 1 / (1 + Math.Tan(angle / Quality / 2));
        var middle = -2 * gain * Math.Cos(angle);
        return new([new Biquad(gain, middle, gain, middle, (2 * gain) - 1)]);
    }
}
