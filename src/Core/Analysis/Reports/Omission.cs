namespace AoBci.Core.Analysis.Reports;

/// <summary>A part of the report that could not be given.</summary>
internal sealed record Omission(string What, string Why);
