namespace AoBci.Core.Analysis.Reports;

/// <summary>A dashed line across a figure at one value of an axis, or a shaded span up to <paramref name="To"/>.</summary>
internal sealed record Guide(double At, string Label = "", double? To = null);
