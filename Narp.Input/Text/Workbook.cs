using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Narp.Core.Model;

namespace Narp.Input.Text;

internal sealed record WorkbookSheet(Place Origin, List<TableRecord> Records, bool IsHidden)
{
    public string Name => Origin.Sheet!;
}

internal sealed class Workbook
{
    public const string Extension = ".xlsx";

    /// <summary>Starts the name of the file by which Excel marks a workbook as open.</summary>
    private const string LockPrefix = "~$";

    private Workbook(string path, WorkbookSheet[] sheets)
    {
        Path = path;
        Sheets = sheets;
    }

    public string Path { get; }

    public WorkbookSheet[] Sheets { get; }

    public static bool IsNamedAsOne(string path) =>
        path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase)
        && !System.IO.Path.GetFileName(path).StartsWith(LockPrefix, StringComparison.Ordinal);

    /// <param name="byteLimit">The limit on the unpacked size.</param>
    public static Workbook Read(string path, long byteLimit) => Guard(path, stream =>
        {
            using var package = new WorkbookPackage(path, stream, byteLimit);
            var faults = package.FaultyCells();
            stream.Position = 0;
            return new Workbook(path, ReadSheets(path, stream, faults));
        });

    /// <summary>Reads no cells, so it is quick for a workbook of any size.</summary>
    public static string[] SheetNames(string path) => Guard(path, stream =>
        {
            using var package = new WorkbookPackage(path, stream, long.MaxValue);
            return package.SheetNames();
        });

    /// <summary>Letter case, blanks and underscores do not matter.</summary>
    public WorkbookSheet? Find(string name) => Array.Find(Sheets, sheet => Names.Key(sheet.Name) == Names.Key(name));

    private static T Guard<T>(string path, Func<Stream, T> read)
    {
        LfsPointer.Refuse(path);
        try
        {
            // A spreadsheet program may have the file open.
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            return read(stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StudyException($"it cannot be read: {error.Message}", path);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new StudyException(
                "it is not a readable .xlsx workbook: it is damaged, has a password, or is of another kind. "
                    + "Save it again as .xlsx, without a password.",
                path
            );
        }
    }

    // ExcelDataReader throws exceptions of many types for a damaged workbook.
    private static bool IsDamage(Exception error) =>
        error is InvalidDataException or XmlException or ExcelReaderException or FormatException or OverflowException
        || error is ArgumentException or InvalidOperationException or NotSupportedException
        || error is IndexOutOfRangeException or NullReferenceException or KeyNotFoundException;

    private static WorkbookSheet[] ReadSheets(string path, Stream stream, ILookup<string, FaultyCell> faults)
    {
        // ExcelDataReader's settings ask for Windows-1252, which .NET has only through this provider.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
        List<WorkbookSheet> sheets = [];
        for (int sheet = 0; sheet < reader.ResultsCount; sheet++)
        {
            var origin = new Place(path) { Sheet = reader.Name };
            var records = ReadRecords(reader, origin, [.. faults[reader.Name]]);
            sheets.Add(new WorkbookSheet(origin, records, reader.VisibleState != "visible"));
            reader.NextResult();
        }

        return [.. sheets];
    }

    private static List<TableRecord> ReadRecords(IExcelDataReader reader, Place origin, FaultyCell[] faults)
    {
        int width = faults.Select(cell => cell.Address.Column + 1).Append(reader.FieldCount).Max();
        if ((long)width * reader.RowCount > SizeLimits.SeriesValues)
        {
            throw Findings.Refusal(
                origin,
                $"it spans more than the limit of {SizeLimits.SeriesValues:N0} cells.",
                $"Delete its unused rows and columns."
            );
        }

        List<string[]> rows = [];
        while (reader.Read())
        {
            rows.Add(ReadCells(reader));
        }

        foreach (var (address, text) in faults)
        {
            Set(rows, address, text);
        }

        foreach (var range in reader.MergeCells ?? [])
        {
            FillDown(rows, range);
        }

        return
        [
            .. rows.Select((cells, row) => new TableRecord(row + 1, cells)).Where(record => record.FilledCount > 0),
        ];
    }

    /// <summary>The cells of the current row, up to the last one that is not empty.</summary>
    private static string[] ReadCells(IExcelDataReader reader)
    {
        int count = reader.FieldCount;
        while (count > 0 && SheetCells.Text(reader, count - 1).Length == 0)
        {
            count--;
        }

        return [.. Enumerable.Range(0, count).Select(index => SheetCells.Text(reader, index))];
    }

    /// <summary>Copies the value of a cell that is merged over several rows into each of those rows.</summary>
    private static void FillDown(List<string[]> rows, CellRange range)
    {
        string text = rows.ElementAtOrDefault(range.FromRow)?.ElementAtOrDefault(range.FromColumn) ?? "";
        for (int row = range.FromRow + 1; row <= range.ToRow && row < rows.Count; row++)
        {
            if (rows[row].Length > 0)
            {
                Set(rows, new CellAddress(row, range.FromColumn), text);
            }
        }
    }

    private static void Set(List<string[]> rows, CellAddress cell, string text)
    {
        while (rows.Count <= cell.Row)
        {
            rows.Add([]);
        }

        int missing = Math.Max(0, cell.Column + 1 - rows[cell.Row].Length);
        rows[cell.Row] = [.. rows[cell.Row], .. Enumerable.Repeat("", missing)];
        rows[cell.Row][cell.Column] = text;
    }
}
