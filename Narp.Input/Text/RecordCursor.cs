namespace Narp.Input.Text;

/// <summary>Steps through a table's records. A cell's text is valid only until the next move.</summary>
internal abstract class RecordCursor : IDisposable
{
    public abstract int Line { get; }

    public abstract int CellCount { get; }

    /// <summary>Empty past the end of the record.</summary>
    public abstract ReadOnlySpan<char> this[int index] { get; }

    public abstract bool MoveNext();

    public abstract void Dispose();
}

/// <summary>A cursor over records whose cells are already strings.</summary>
internal sealed class ListedCursor(IEnumerable<TableRecord> records) : RecordCursor
{
    private readonly IEnumerator<TableRecord> enumerator = records.GetEnumerator();

    public override int Line => enumerator.Current.Line;

    public override int CellCount => enumerator.Current.Cells.Length;

    public override ReadOnlySpan<char> this[int index] => enumerator.Current.CellAt(index);

    public override bool MoveNext() => enumerator.MoveNext();

    public override void Dispose() => enumerator.Dispose();
}
