namespace AoBci.Core.Analysis.Reports;

/// <summary>Heads seen from above, on one colour scale. Channels with no known place are not drawn.</summary>
/// <param name="Values">[head][channel].</param>
internal sealed record ScalpMaps(string Id, string Title, Axis Scale, IReadOnlyList<string> Channels, IReadOnlyList<string> Heads, float[][] Values) : Figure(Id, Title);
