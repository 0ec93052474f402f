namespace Narp.Input;

/// <summary>The forms in which a study's tables can be written.</summary>
public enum StudyForm
{
    /// <summary>A folder of CSV files with the Fortran's names and all its columns.</summary>
    Cards,

    /// <summary>A folder of CSV files with plain names, which leave out what has a default.</summary>
    Plain,

    /// <summary>The plain tables as the sheets of one .xlsx file.</summary>
    Workbook,
}
