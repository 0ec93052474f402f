using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Narp.Input.Text;

/// <summary>Writes each table as a sheet of one new workbook.</summary>
internal sealed class WorkbookSink : ITableSink, IDisposable
{
    private const int RowLimit = 1 << 20;
    private const int ColumnLimit = 1 << 14;
    private const double NarrowestColumn = 18;

    /// <summary>Spreadsheets have no dates, or wrong ones, before this year.</summary>
    private const int FirstYearOfDates = 1905;

    private readonly FileStream stream;
    private readonly Spreadsheet workbook;

    public WorkbookSink(string path)
    {
        stream = File.Create(path);
        var options = new SpreadCheetahOptions { DefaultDateTimeFormat = NumberFormat.Custom("yyyy-mm-dd hh:mm") };
        workbook = Spreadsheet.CreateNewAsync(stream, options).AsTask().GetAwaiter().GetResult();
    }

    public void Write(string name, IEnumerable<object?[]> records)
    {
        var options = new WorksheetOptions { FrozenRows = 1, DefaultColumnWidth = NarrowestColumn };
        Wait(workbook.StartWorksheetAsync(name, options));
        foreach (var (index, record) in records.Index())
        {
            if (index == RowLimit || record.Length > ColumnLimit)
            {
                throw new StudyException(
                    Invariant($"The {name} need more than a sheet's {RowLimit:N0} rows or {ColumnLimit:N0} columns. ")
                        + "Write the study as plain tables."
                );
            }

            Wait(workbook.AddRowAsync(Array.ConvertAll(record, CellOf)));
        }
    }

    public void Finish() => Wait(workbook.FinishAsync());

    public void Dispose()
    {
        workbook.Dispose();
        stream.Dispose();
    }

    private static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    // A cell of text is never a formula, whatever it starts with.
    private static DataCell CellOf(object? cell) =>
        cell switch
        {
            null => new DataCell((string?)null),
            double number => new DataCell(number),
            DateTime { Year: >= FirstYearOfDates } time => new DataCell(time),
            DateTime time => new DataCell(time.ToString("s", CultureInfo.InvariantCulture)),
            UserText name => new DataCell(name.Text),
            _ => new DataCell((string)cell),
        };
}
