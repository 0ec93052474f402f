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

    // Only a cell of text can be such as 1,234, and nothing shows what its mark means.
    public override NumberReading ReadNumber(ReadOnlySpan<char> cell, out double value) =>
        Numbers.Read(cell, _ => null, out value);

    public override double ShareOf(double percent) => Numbers.ShareOf(percent);
}
