namespace AoBci.Core.Analysis.Groups;

/// <summary>One score on a clinical scale.</summary>
/// <param name="Entry">As it was entered.</param>
/// <param name="Value">Null where the participant was unable.</param>
internal sealed record Assessment(string Scale, string Unit, DateOnly On, string Entry, double? Value);
