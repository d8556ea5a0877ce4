namespace AoBci.Core.Recordings.Text;

/// <summary>A row of trimmed cells, and the line of the file on which it starts.</summary>
internal sealed record TextRow(int Line, IReadOnlyList<string> Cells)
{
    /// <summary>Empty for a column that the row lacks, since editors drop trailing empty cells.</summary>
    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";
}
