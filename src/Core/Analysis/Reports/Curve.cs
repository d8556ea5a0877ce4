namespace AoBci.Core.Analysis.Reports;

/// <summary>An average over trials, for grand averages. Curves of one id share their grid, though some may cover less of it.</summary>
/// <param name="Condition">Null for the whole session.</param>
internal sealed record Curve(string Id, string Name, string? Condition, string XLabel, string YLabel, float[] X, float[] Y, int Count);
