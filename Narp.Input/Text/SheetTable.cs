namespace Narp.Input.Text;

/// <summary>A sheet of a workbook, with its cells as <see cref="SheetCells"/> writes them.</summary>
internal sealed class SheetTable : Table
{
    private readonly List<TableRecord> records;

    public SheetTable(Place origin, List<TableRecord> records, HeaderRule rule)
        : base(origin)
    {
        this.records = records;
        Header = rule(records)?.Record;
    }

    public override bool IsEmpty => records.Count == 0;

    public override int MostRecords => Body().Count();

    public override IEnumerable<TableRecord> Above() => records.TakeWhile(record => record.Line < Header?.Line);

    public override IEnumerable<TableRecord> Body() => records.SkipWhile(record => record.Line <= Header?.Line);

    // Only a text cell can be ambiguous, as 1,234 is, and a sheet gives no hint of its decimal mark.
    public override NumberReading ReadNumber(ReadOnlySpan<char> cell, out double value) =>
        Numbers.Read(cell, _ => null, out value);

    public override double ShareOf(double percent) => Numbers.ShareOf(percent);
}
