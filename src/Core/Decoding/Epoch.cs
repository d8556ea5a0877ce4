namespace AoBci.Core.Decoding;

/// <summary>Unfiltered signal that ends with the window to be judged, so that no decoder can look past it.</summary>
/// <param name="Microvolts">[channel][sample]: the lead-in, then the window.</param>
/// <param name="LeadInSamples">Samples before the window, for filters to settle on. Fewer than asked for after a gap.</param>
internal sealed record Epoch(double[][] Microvolts, int LeadInSamples)
{
    public int WindowSamples => Microvolts[0].Length - LeadInSamples;

    public Epoch Copy() => this with { Microvolts = Array.ConvertAll(Microvolts, channel => channel.ToArray()) };
}
