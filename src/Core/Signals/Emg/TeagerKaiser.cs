namespace AoBci.Core.Signals.Emg;

internal static class TeagerKaiser
{
    /// <summary>|x[n]² − x[n−1]·x[n+1]|, which is A² sin²ω for a sinusoid; zero at both ends.</summary>
    public static double[] Energy(double[] signal)
    {
        var energy = new double[signal.Length];
        for (var n = 1; n < signal.Length - 1; n++)
        {
            energy[n] = Math.Abs((signal[n] * signal[n]) - (signal[n - 1] * signal[n + 1]));
        }

        return energy;
    }
}
