namespace AoBci.Core.Signals;

internal static class Nyquist
{
    /// <returns><paramref name="hz"/>, if a signal sampled at this rate can hold it.</returns>
    /// <exception cref="InputException">It cannot.</exception>
    public static double Require(double hz, double sampleRateHz) => hz > 0 && hz < sampleRateHz / 2 && double.IsFinite(sampleRateHz)
        ? hz
        : throw new InputException(
            $"{hz:0.###} Hz is outside what a rate of {sampleRateHz:0.##} Hz can hold. Choose a frequency above 0 and below {sampleRateHz / 2:0.##} Hz (Nyquist).");
}
