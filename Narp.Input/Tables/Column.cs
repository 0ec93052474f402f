using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>A column of a card, and of the plain table that is another name for it.</summary>
/// <param name="property">The property of the model that it fills, by which a problem finds its cell.</param>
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

    /// <summary>The fewest numbers that its list can have.</summary>
    public int ShortestList { get; init; } = 1;

    /// <summary>Its heading in a plain table, where the card's stays valid too.</summary>
    public string PlainHeading { get; init; } = heading;

    /// <summary>The number that a plain table has where it leaves the column or the cell out.</summary>
    public double? PlainDefault { get; init; }

    /// <summary>Whether a plain table may leave it out, although no one number takes its place.</summary>
    public bool IsOptionalInPlain { get; init; }

    /// <summary>The column that a plain table must have if it lacks this one.</summary>
    public Column? PlainSubstitute { get; init; }

    /// <summary>Follows the complaint about a cell that is no number. It starts with a blank.</summary>
    public string Hint { get; init; } = "";

    /// <summary>Whether the card does not know it.</summary>
    public bool IsPlainOnly { get; init; }

    /// <summary>Whether its heading is a user's text, such as an area's name.</summary>
    public bool IsNamedByUser { get; init; }

    /// <summary>Whether other columns fill the rest of its field, and so are no other way to say the same.</summary>
    public bool FillsPartOfField { get; init; }

    /// <summary>A deck has the required columns and the serial number, and no others.</summary>
    public bool IsInDeck => !IsOptional || this == Serial;

    public static Column Optional(string heading, string property, params string[] aliases) =>
        new(heading, property, aliases) { IsOptional = true };

    public static Column PlainOnly(string heading, string property, params string[] aliases) =>
        new(heading, property, aliases) { IsOptional = true, IsPlainOnly = true };

    /// <summary>
    /// Whether a cell of it leaves no room for one of the other, as MW does for CAP1, or MTTR for a rate.
    /// </summary>
    public bool Displaces(Column other) =>
        Field.Length > 0
        && !FillsPartOfField
        && (other.Field == Field || other.Field.StartsWith(Field + "[", StringComparison.Ordinal));

    public string HeadingIn(bool isPlain) => isPlain ? PlainHeading : Heading;

    public bool IsRequiredIn(bool isPlain) =>
        !IsOptional && !(isPlain && (IsOptionalInPlain || PlainDefault is not null));

    /// <summary>The keys of the headings by which it is found.</summary>
    public IEnumerable<string> KeysIn(bool isPlain)
    {
        if (IsPlainOnly && !isPlain)
        {
            return [];
        }

        return aliases.Prepend(Heading).Append(HeadingIn(isPlain)).Select(Names.Key).Distinct();
    }
}
