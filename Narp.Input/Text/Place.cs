namespace Narp.Input.Text;

/// <summary>A place in a file. In a table the column counts cells; elsewhere it counts characters.</summary>
internal readonly record struct Place(string File, int? Line = null, int? Column = null, string? Heading = null)
{
    /// <summary>Null unless the file is a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The file's name, and its sheet, as a message shows them.</summary>
    public string Label => Sheet is null ? Path.GetFileName(File) : $"sheet '{Sheet}' of {Path.GetFileName(File)}";

    /// <summary>Another place in the same file and sheet.</summary>
    public Place At(int? line, int? column = null, string? heading = null) =>
        new(File, line, column, heading) { Sheet = Sheet };

    public Problem Says(string message) =>
        new(message)
        {
            File = File,
            Sheet = Sheet,
            Line = Line,
            Column = Column,
            Heading = Heading,
        };
}
