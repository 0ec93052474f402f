namespace Narp.Input.Text;

/// <summary>A record with at least one cell that is not empty.</summary>
internal readonly record struct TableRecord(int Line, string[] Cells)
{
    public int FilledCount => Cells.Count(cell => cell.Length > 0);

    /// <summary>Empty past the end of the record.</summary>
    public string CellAt(int index) => index < Cells.Length ? Cells[index] : "";

    /// <summary>The index of the first cell from <paramref name="start"/> on that is not empty, or -1.</summary>
    public int FirstFilledFrom(int start) =>
        Array.FindIndex(Cells, Math.Min(start, Cells.Length), cell => cell.Length > 0);
}
