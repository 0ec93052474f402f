using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>
/// The layout of one input table, called a card as in the Fortran. Its required columns are in a deck's order. Many
/// cards also have a plain form, with a readable name, readable headings and defaults.
/// </summary>
internal sealed record Card(string Name, int RowLimit, Column[] Columns)
{
    public bool IsOptional { get; init; }

    /// <summary>The name of its plain form, such as units for ZZUD. Null if it has only one form.</summary>
    public string? PlainName { get; init; }

    /// <summary>Whether a heading such as FOR (%) makes its numbers percentages, as in a plain table.</summary>
    public bool TakesPercentHeadings { get; init; }

    /// <summary>Whether unknown headings are area names, which the card's own reader checks.</summary>
    public bool HasAreaColumns { get; init; }

    /// <summary>
    /// A table with fewer of the card's headings than this is ignored, as an unrelated file that has the same name.
    /// </summary>
    public int FewestOwnHeadings { get; init; }

    /// <summary>If set, any other unknown heading is refused, as ignoring it could change a row's meaning.</summary>
    public string[]? OnlyOtherHeadings { get; init; }

    /// <summary>Null if rows cannot be identified. A scenario's table then replaces the whole table.</summary>
    public RowKey? Key { get; init; }

    /// <summary>Whether the table belongs to a scenario, and so may leave out any column.</summary>
    public bool IsPartial { get; init; }

    public string FileName => Name + TableFiles.CsvExtension;

    /// <summary>The one column that holds a list, if there is one.</summary>
    public Column? List => Columns.FirstOrDefault(column => column.IsList);

    public IEnumerable<Column> RequiredColumns(bool isPlain) => Columns.Where(column => column.IsRequiredIn(isPlain));

    /// <summary>The required columns that a header lacks. A list column needs no heading.</summary>
    public IEnumerable<Column> MissingColumns(bool isPlain, Func<Column, bool> isPresent)
    {
        var substitutes = Columns
            .Where(column => isPlain && !isPresent(column))
            .Select(column => column.PlainSubstitute);
        var needed = RequiredColumns(isPlain).Concat(substitutes.OfType<Column>()).Distinct();
        return needed.Where(column => !column.IsList && !isPresent(column));
    }

    /// <summary>The tables with either of the card's names: CSV files, then workbooks, then sheets.</summary>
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
