namespace AoBci.Core.Statistics;

/// <summary>Something that varies within each person.</summary>
internal sealed record Factor(string Name, IReadOnlyList<string> Levels);
