namespace AoBci.Web.Participants;

/// <param name="Columns">What each column that is read was taken for.</param>
/// <param name="IgnoredColumns">The headings that mean nothing here.</param>
/// <param name="AmbiguousDate">A date of the file that can be read two ways, if there is one.</param>
/// <param name="NeedsCodePage">Whether the file does not say how its letters are stored.</param>
internal sealed record ImportPreview(IReadOnlyList<string> Columns, IReadOnlyList<string> IgnoredColumns, IReadOnlyList<ImportPreview.Row> Rows, string? AmbiguousDate, bool NeedsCodePage)
{
    public int New => Rows.Count(row => row is { Errors: [], Known: null });

    public int Faulty => Rows.Count(row => row.Errors.Count > 0);

    /// <param name="Cells">As they were understood, by column.</param>
    /// <param name="Known">Why it is passed over, if its code is enrolled already.</param>
    internal sealed record Row(int Line, IReadOnlyList<string> Cells, IReadOnlyList<string> Errors, string? Known);
}
