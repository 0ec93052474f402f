using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>The layout of one input table. Its required columns are in the order in which a deck has them.</summary>
internal sealed record Card(string Name, int RowLimit, Column[] Columns)
{
    public bool IsOptional { get; init; }

    public string FileName => Name + ".csv";

    /// <summary>The one column that holds a list, if there is one.</summary>
    public Column? List => Columns.FirstOrDefault(column => column.IsList);

    public IEnumerable<Column> RequiredColumns => Columns.Where(column => !column.IsOptional);

    public StudyException TooManyRows(string path, int line) =>
        Findings.Refusal(new Place(path, line, 1), $"this row is past the limit of {RowLimit:N0} for {Name}.");
}
