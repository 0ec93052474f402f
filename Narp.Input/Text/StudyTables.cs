namespace Narp.Input.Text;

/// <summary>Finds a study's tables by name: as CSV files, one-table workbooks, or sheets of a workbook.</summary>
internal sealed class StudyTables
{
    private readonly Findings findings;
    private readonly string? workbook;
    private readonly string[] sheetNames;
    private readonly HashSet<string> askedKeys = [];

    /// <param name="folder">Null if the study is the workbook alone.</param>
    /// <param name="workbook">The path of the workbook whose sheets are tables, if there is one.</param>
    public StudyTables(StudyFolder? folder, string? workbook, Findings findings)
    {
        this.findings = findings;
        this.workbook = workbook;
        sheetNames = workbook is null ? [] : Workbook.SheetNames(workbook);
        Folder = folder;
        Files = new TableFiles(findings);
    }

    /// <summary>Null if the study is a workbook alone.</summary>
    public StudyFolder? Folder { get; }

    public TableFiles Files { get; }

    public Findings Findings => findings;

    /// <summary>The folder to which the study's file paths are relative.</summary>
    public string BaseFolder => Folder?.Location ?? Path.GetDirectoryName(Path.GetFullPath(workbook!))!;

    private Place WorkbookPlace => new(workbook!);

    /// <summary>A copy for reading the same tables again, which reports to other findings.</summary>
    public StudyTables Again(Findings other)
    {
        var again = new StudyTables(Folder, workbook, other);
        again.Files.Inherit(Files);
        return again;
    }

    /// <summary>The files and sheets that nothing has asked for.</summary>
    public IEnumerable<Place> Unasked()
    {
        var files = Folder?.Files(path => TableFiles.IsTable(path) && path != workbook && !Files.WasAskedFor(path))
            ?? [];
        var sheets = sheetNames.Where(sheet => !askedKeys.Contains(Names.Key(sheet)));
        return
        [
            .. files.Select(path => new Place(path)),
            .. sheets.Select(sheet => WorkbookPlace with { Sheet = sheet }),
        ];
    }

    /// <summary>All tables of this name: a CSV file first, then a workbook, then a sheet.</summary>
    public IEnumerable<TableSource> Named(string name, long byteLimit)
    {
        string[] fileNames = [name + TableFiles.CsvExtension, name + Workbook.Extension];
        var paths = fileNames.Select(fileName => Folder?.Find(fileName)).OfType<string>();
        var files = paths.Where(path => path != workbook).Select(path => Files.OfFile(path, byteLimit));
        return Sheet(name) is { } sheet ? files.Append(sheet) : files;
    }

    /// <summary>The sheet of this name in the study's workbook, or null.</summary>
    public TableSource? Sheet(string name)
    {
        askedKeys.Add(Names.Key(name));
        string? sheet = Array.Find(sheetNames, sheet => Names.Key(sheet) == Names.Key(name));
        return sheet is null ? null : Files.OfSheet(workbook!, sheet);
    }

    /// <summary>The first of several sources of the same table. Warns that the others are ignored.</summary>
    public TableSource? First(IEnumerable<TableSource> candidates)
    {
        TableSource[] found = [.. candidates];
        foreach (var other in found.Skip(1))
        {
            WarnOfDuplicate(other, found[0].Origin);
        }

        return found.FirstOrDefault();
    }

    public void WarnOfDuplicate(TableSource ignored, Place used) =>
        findings.WarnSeriously(
            ignored.Origin,
            $"it is ignored, since {used.Label} is read in its place. Remove one of them."
        );

    /// <summary>Where a table that is missing would be.</summary>
    public Place PlaceOf(string name) =>
        Folder?.PlaceOf(name + TableFiles.CsvExtension) ?? WorkbookPlace with { Sheet = name };

    public StudyException Missing(string name) =>
        Folder is null
            ? Findings.Refusal(PlaceOf(name), $"the sheet is missing. Add it to the workbook.")
            : Findings.Refusal(PlaceOf(name), $"the file is missing. Add it to the study folder.");
}
