using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>A column of a card, and of the card's plain form.</summary>
/// <param name="property">The model property that it fills. A problem with the property is traced to it.</param>
/// <param name="aliases">Other headings that mean the same.</param>
internal sealed class Column(string heading, string property, params string[] aliases)
{
    /// <summary>Orders the rows of any card.</summary>
    public static readonly Column Serial = Optional("SN", "", "SERIAL", "SERIAL NUMBER");

    public string Heading { get; } = heading;

    public string Field => property;

    public bool IsOptional { get; init; }

    /// <summary>Holds several numbers, in one cell or in one cell each.</summary>
    public bool IsList { get; init; }

    public int ShortestList { get; init; } = 1;

    /// <summary>Its heading in a plain table. The card's heading is accepted there too.</summary>
    public string PlainHeading { get; init; } = heading;

    /// <summary>The value used where a plain table omits the column or leaves the cell empty.</summary>
    public double? PlainDefault { get; init; }

    /// <summary>Whether a plain table may omit the column, although it has no constant default.</summary>
    public bool IsOptionalInPlain { get; init; }

    /// <summary>The column that a plain table must have if it lacks this one.</summary>
    public Column? PlainSubstitute { get; init; }

    /// <summary>Appended to the message about a cell that is not a number. It starts with a blank.</summary>
    public string Hint { get; init; } = "";

    /// <summary>Whether only the plain form of the card has this column.</summary>
    public bool IsPlainOnly { get; init; }

    /// <summary>Whether its heading is a user's text, such as an area's name.</summary>
    public bool IsNamedByUser { get; init; }

    /// <summary>Whether it fills its field together with other columns, and so does not replace them.</summary>
    public bool FillsPartOfField { get; init; }

    /// <summary>A deck has the required columns and the serial number, and no others.</summary>
    public bool IsInDeck => !IsOptional || this == Serial;

    public static Column Optional(string heading, string property, params string[] aliases) =>
        new(heading, property, aliases) { IsOptional = true };

    public static Column PlainOnly(string heading, string property, params string[] aliases) =>
        new(heading, property, aliases) { IsOptional = true, IsPlainOnly = true };

    /// <summary>Whether this column replaces the other, as MW replaces CAP1, or MTTR a repair rate.</summary>
    public bool Displaces(Column other) =>
        Field.Length > 0
        && !FillsPartOfField
        && (other.Field == Field || other.Field.StartsWith(Field + "[", StringComparison.Ordinal));

    public string HeadingIn(bool isPlain) => isPlain ? PlainHeading : Heading;

    public bool IsRequiredIn(bool isPlain) =>
        !IsOptional && !(isPlain && (IsOptionalInPlain || PlainDefault is not null));

    /// <summary>The headings that it accepts, each reduced by <see cref="Names.Key"/>.</summary>
    public IEnumerable<string> KeysIn(bool isPlain)
    {
        if (IsPlainOnly && !isPlain)
        {
            return [];
        }

        return aliases.Prepend(Heading).Append(HeadingIn(isPlain)).Select(Names.Key).Distinct();
    }
}
