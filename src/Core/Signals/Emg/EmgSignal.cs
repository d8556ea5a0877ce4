namespace AoBci.Core.Signals.Emg;

/// <summary>The samples at which a muscle starts to contract, found by the Teager–Kaiser energy operator.</summary>
internal static class EmgSignal
{
    public const double LeastRateHz = 100;

    private const double HighPassHz = 20;

    /// <param name="cues">Samples before which the muscle rests, in order.</param>
    /// <param name="mainsHz">The mains frequency to notch out; null for no notch.</param>
    public static IEnumerable<int> Onsets(ReadOnlySpan<double> microvolts, double rateHz, EmgMethod method, IEnumerable<int> cues, double? mainsHz)
    {
        // The operator multiplies a signal by its offset, so offsets and movement artefacts must go first.
        var filter = Butterworth.HighPass(4, HighPassHz, rateHz);
        var filtered = microvolts.ToArray();
        (mainsHz is { } hz ? filter.Then(Notch.At(hz, rateHz)) : filter).Start().Process(filtered);
        double[] emg = [.. filtered.Select(sample => double.IsFinite(sample) ? sample : 0)];
        return Bursts.Onsets(emg, method == EmgMethod.Envelope ? MuscleActivity.ByEnvelope(emg, rateHz, cues) : MuscleActivity.ByHighBand(emg, rateHz), rateHz);
    }
}
