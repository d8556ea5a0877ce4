using AoBci.Core.Signals;

namespace AoBci.Core.Recordings;

/// <summary>One unfiltered signal at its own rate. Voltages are in microvolts; anything else keeps its unit.</summary>
internal sealed record Channel(string Label, ChannelKind Kind, string Unit, double SampleRateHz, ReadOnlyMemory<double> Samples);
