namespace AoBci.Core.Analysis.Reports;

internal sealed record Section(string Id, string Title, IReadOnlyList<string> Notes, IReadOnlyList<Figure> Figures, IReadOnlyList<Table> Tables);
