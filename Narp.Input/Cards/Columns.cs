using Narp.Input.Tables;

namespace Narp.Input.Cards;

/// <summary>The columns that several cards share.</summary>
internal static class Columns
{
    /// <summary>Put before an area's name to tell it from a keyword such as ALL or pool.</summary>
    public const string AreaPrefix = "AREA ";

    public static readonly Column From = new("FROM AREA", nameof(Tie.From), "FROM");
    public static readonly Column To = new("TO AREA", nameof(Tie.To), "TO");
    public static readonly Column Name = new("NAME", nameof(Device.Name), "UNIT NAME", "UN NAME", "UNIT");
    public static readonly Column Category = Column.Optional("CATEGORY", nameof(Device.Category));
}
