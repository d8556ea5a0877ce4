namespace AoBci.Core.Analysis.Reports;

/// <summary>Lines, points, bars or a histogram.</summary>
internal sealed record Plot(string Id, string Title, Axis X, Axis Y, IReadOnlyList<Series> Series) : Figure(Id, Title);
