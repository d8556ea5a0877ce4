namespace AoBci.Agent.Sources;

/// <summary>What the sources of one session share.</summary>
/// <param name="StartTime">When a recording or simulation starts to play.</param>
internal sealed record SourceContext(IClock Clock, double StartTime, int Seed, double MainsHz);
