namespace Narp.Input.Text;

/// <summary>Opens the files of one study as tables.</summary>
internal sealed class TableFiles(Findings findings)
{
    public const string CsvExtension = ".csv";

    private readonly List<DecimalMarks> decimalMarks = [];
    private readonly Dictionary<string, Workbook> workbooks = [];
    private readonly HashSet<string> askedFor = [];

    public static bool IsTable(string path) =>
        Workbook.IsNamedAsOne(path) || Path.GetExtension(path).ToLowerInvariant() is CsvExtension or ".tsv";

    /// <summary>Reuses the workbooks and decimal marks from an earlier reading of the same files.</summary>
    public void Inherit(TableFiles earlier)
    {
        decimalMarks.AddRange(earlier.decimalMarks);
        foreach (var (path, workbook) in earlier.workbooks)
        {
            workbooks[path] = workbook;
        }
    }

    public bool WasAskedFor(string path) => askedFor.Contains(Path.GetFullPath(path));

    /// <summary>A CSV file, or a workbook that holds a single table.</summary>
    public TableSource OfFile(string path, long byteLimit)
    {
        askedFor.Add(Path.GetFullPath(path));
        string name = Path.GetFileNameWithoutExtension(path);
        if (Workbook.IsNamedAsOne(path))
        {
            return new(name, new Place(path), rule => Open(OnlySheet(Read(path, byteLimit), name), rule));
        }

        return new(name, new Place(path), rule => new CsvFile(
            new TextFile(path, byteLimit, findings),
            rule,
            decimalMarks,
            findings
        ));
    }

    public TableSource OfSheet(string path, string name)
    {
        askedFor.Add(Path.GetFullPath(path));
        return new(name, new Place(path) { Sheet = name }, rule => Open(NamedSheet(path, name), rule));
    }

    private static SheetTable Open(WorkbookSheet sheet, HeaderRule rule) => new(sheet.Origin, sheet.Records, rule);

    private Workbook Read(string path, long byteLimit)
    {
        if (!workbooks.TryGetValue(path, out var workbook))
        {
            workbook = Workbook.Read(path, byteLimit);
            workbooks.Add(path, workbook);
        }

        return workbook;
    }

    private WorkbookSheet NamedSheet(string path, string name)
    {
        var workbook = Read(path, TextFile.SeriesByteLimit);
        if (workbook.Find(name) is not { } sheet)
        {
            throw Findings.Refusal(
                new Place(path),
                $"it has no sheet {Findings.Quote(name)}.",
                $"Give one of: {Findings.QuoteFirstFew(workbook.Sheets.Select(other => other.Name))}."
            );
        }

        return sheet;
    }

    /// <summary>The sheet with the file's name, or else the first visible sheet that is not empty.</summary>
    private WorkbookSheet OnlySheet(Workbook workbook, string name)
    {
        if (workbook.Find(name) is { } named)
        {
            return named;
        }

        var filled = Array.FindAll(workbook.Sheets, sheet => sheet.Records.Count > 0 && !sheet.IsHidden);
        if (filled.Length > 1)
        {
            findings.Warn(
                filled[0].Origin,
                $"only this sheet is read,",
                $"and not {Findings.QuoteFirstFew(filled.Skip(1).Select(sheet => sheet.Name))}.",
                $"To have another read, name it '{name}'."
            );
        }

        return filled.FirstOrDefault() ?? new WorkbookSheet(new Place(workbook.Path), [], IsHidden: false);
    }
}
