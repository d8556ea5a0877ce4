namespace AoBci.Core.Signals;

/// <summary>Samples with no gap between them, and where they lie on the recording's clock.</summary>
/// <param name="RateHz">By that clock, from which a second amplifier's may drift.</param>
internal sealed record Stretch(double StartSeconds, double RateHz, int First, int Count)
{
    public int End => First + Count;

    public double EndSeconds => SecondsAt(End);

    public double SecondsAt(int sample) => StartSeconds + ((sample - First) / RateHz);

    /// <summary>The nearest sample, which may lie outside the stretch.</summary>
    public int SampleAt(double seconds) => (int)(First + Math.Round((seconds - StartSeconds) * RateHz));
}
