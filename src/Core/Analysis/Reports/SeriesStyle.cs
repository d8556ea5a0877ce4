namespace AoBci.Core.Analysis.Reports;

internal enum SeriesStyle
{
    Line,
    Points,
    JoinedPoints,

    /// <summary>Side by side on an axis of categories; a histogram on one of numbers.</summary>
    Bars,
}
