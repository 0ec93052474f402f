namespace Narp.Input.Text;

/// <summary>A place in a file. In a CSV file the column counts cells; elsewhere it counts characters.</summary>
internal readonly record struct Place(string File, int? Line = null, int? Column = null, string? Heading = null)
{
    public Problem Says(string message) =>
        new(message)
        {
            File = File,
            Line = Line,
            Column = Column,
            Heading = Heading,
        };
}
