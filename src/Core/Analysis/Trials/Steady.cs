namespace AoBci.Core.Analysis.Trials;

/// <summary>A stimulus that repeats at a steady rate.</summary>
/// <param name="Id">The same in every session of a protocol.</param>
internal sealed record Steady(string Id, string Name, double Hz);
