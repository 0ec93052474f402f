using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>A column of a card.</summary>
/// <param name="property">The property of the model that it fills, by which a problem finds its cell.</param>
/// <param name="aliases">Other headings that mean the same.</param>
internal sealed class Column(string heading, string property, params string[] aliases)
{
    /// <summary>Orders the rows of any card.</summary>
    public static readonly Column Serial = Optional("SN", "", "SERIAL", "SERIAL NUMBER");

    public string Heading => heading;

    public string Field => property;

    public bool IsOptional { get; init; }

    /// <summary>Holds several numbers, in one cell or in one cell each.</summary>
    public bool IsList { get; init; }

    /// <summary>The fewest numbers that its list can have.</summary>
    public int ShortestList { get; init; } = 1;

    /// <summary>A deck has the required columns and the serial number, and no others.</summary>
    public bool IsInDeck => !IsOptional || this == Serial;

    public IEnumerable<string> Keys => aliases.Prepend(heading).Select(Names.Key).Distinct();

    public static Column Optional(string heading, string property, params string[] aliases) =>
        new(heading, property, aliases) { IsOptional = true };
}
