namespace Narp.Core.Model.Options;

/// <summary>A setting's column in the settings card.</summary>
/// <param name="Position">From 1. The Fortran's columns come first, in the order of its deck.</param>
internal sealed record SettingColumn(string Heading, int Position, CellForm Form)
{
    private const int FortranColumns = 21;

    public string[] Aliases { get; init; } = [];

    /// <summary>For a setting without an option, the name that a plain table gives it.</summary>
    public string? PlainName { get; init; }

    /// <summary>The numbers that stand for a switch's two values.</summary>
    public (int No, int Yes) Codes { get; init; } = (0, 1);

    public bool IsOptional => Position > FortranColumns;
}
