using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>The layout of one input table. Its required columns are in the order in which a deck has them.</summary>
internal sealed record Card(string Name, int RowLimit, Column[] Columns)
{
    public bool IsOptional { get; init; }

    /// <summary>The name under which it has plain headings and defaults. Null if it has only one form.</summary>
    public string? PlainName { get; init; }

    /// <summary>Whether a heading such as FOR (%) makes its numbers percentages, as in a plain table.</summary>
    public bool TakesPercentHeadings { get; init; }

    /// <summary>Whether its other headings name areas, which its own reader then checks.</summary>
    public bool HasAreaColumns { get; init; }

    /// <summary>
    /// A folder may have a file of its name for another purpose. One with fewer of its headings than this is taken for
    /// such.
    /// </summary>
    public int FewestOwnHeadings { get; init; }

    /// <summary>
    /// If set, any other unknown heading is refused, since passing over its cells would change a row's meaning.
    /// </summary>
    public string[]? OnlyOtherHeadings { get; init; }

    /// <summary>Null if its rows have no names, so that a scenario's table replaces it whole.</summary>
    public RowKey? Key { get; init; }

    /// <summary>Whether it is a scenario's, which may leave out any column.</summary>
    public bool IsPartial { get; init; }

    public string FileName => Name + TableFiles.CsvExtension;

    /// <summary>The one column that holds a list, if there is one.</summary>
    public Column? List => Columns.FirstOrDefault(column => column.IsList);

    public IEnumerable<Column> RequiredColumns(bool isPlain) => Columns.Where(column => column.IsRequiredIn(isPlain));

    /// <summary>What a header lacks that has these columns. A list needs no heading of its own.</summary>
    public IEnumerable<Column> MissingColumns(bool isPlain, Func<Column, bool> isPresent)
    {
        var substitutes = Columns
            .Where(column => isPlain && !isPresent(column))
            .Select(column => column.PlainSubstitute);
        var needed = RequiredColumns(isPlain).Concat(substitutes.OfType<Column>()).Distinct();
        return needed.Where(column => !column.IsList && !isPresent(column));
    }

    /// <summary>The tables that have one of its names, with the one to be read first.</summary>
    public IEnumerable<TableSource> SourcesIn(StudyTables tables) =>
        new[] { Name, PlainName }
            .OfType<string>()
            .SelectMany(name => tables.Named(name, TextFile.CardByteLimit))
            .OrderBy(source => source.Origin.Sheet is not null)
            .ThenBy(source => Workbook.IsNamedAsOne(source.Origin.File));

    public bool IsPlain(TableSource source) => PlainName is not null && Names.Key(source.Name) == Names.Key(PlainName);

    public StudyException TooManyRows(Place table, int line) =>
        Findings.Refusal(table.At(line, 1), $"this row is past the limit of {RowLimit:N0} for {Name}.");
}
