namespace AoBci.Core.Recordings.Edf;

/// <summary>One signal's entry in an EDF or BDF header.</summary>
/// <param name="Scale">physical = digital × gain + offset; null where the header's ranges define none.</param>
internal sealed record EdfSignal(string Label, string Dimension, (double Gain, double Offset)? Scale, int SamplesPerRecord)
{
    public bool IsAnnotations => Label.ToUpperInvariant() is "EDF ANNOTATIONS" or "BDF ANNOTATIONS";

    public bool IsStatus => Label.Equals("Status", StringComparison.OrdinalIgnoreCase);
}
