namespace AoBci.Core.Decoding.Visual;

/// <summary>One thing to look at: the marker that announces it, and the frequencies that it evokes.</summary>
public sealed record VisualTarget(string Marker, IReadOnlyList<double> FrequenciesHz, double? PhaseDegrees = null);
