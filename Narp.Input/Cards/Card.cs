using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>A column of a card.</summary>
/// <param name="property">The property of the model that it fills, by which the model's problems find their cell.</param>
/// <param name="aliases">Other headings that mean the same.</param>
internal sealed class Column(string heading, string property, params string[] aliases)
{
    public string Heading => heading;

    public string Field => property;

    public bool IsOptional { get; init; }

    /// <summary>Holds several numbers, in one cell or in one cell each.</summary>
    public bool IsList { get; init; }

    public IEnumerable<string> Keys => aliases.Prepend(heading).Select(Names.Key);
}

/// <summary>The layout of one input table. Its required columns are in the order in which a deck has them.</summary>
internal sealed record Card(string Name, int MostRows, Column[] Columns)
{
    public bool IsOptional { get; init; }

    public string FileName => Name + ".csv";

    public Column? List => Columns.FirstOrDefault(column => column.IsList);

    /// <summary>The column that fills a field, and the place in its list if it is one.</summary>
    public (Column Column, int Item)? Filling(string field, Func<Column, bool> isGiven)
    {
        string[] parts = field.Split('[', ']');
        var column = Columns
            .Where(column => column.Field == field || column.Field == parts[0])
            .OrderByDescending(isGiven)
            .FirstOrDefault();
        return column is null
            ? null
            : (column, column.IsList && parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0);
    }
}
