using Narp.Core.Model;
using Narp.Input.Tables;

namespace Narp.Input.Cards;

/// <summary>interfaces.csv: limits on all the ties between two areas together.</summary>
internal static class InterfaceCard
{
    private static readonly Column Forward = new(
        "FORWARD MW",
        nameof(InterfaceLimit.ForwardMw),
        "FORWARD",
        "FORWARD LIMIT"
    );
    private static readonly Column Reverse = new(
        "REVERSE MW",
        nameof(InterfaceLimit.ReverseMw),
        "REVERSE",
        "REVERSE LIMIT",
        "BACKWARD MW",
        "BACKWARD"
    );

    public static Card Card { get; } =
        new("interfaces", SizeLimits.Ties, [Column.Serial, Columns.From, Columns.To, Forward, Reverse])
        {
            IsOptional = true,
            Key = new([Columns.From, Columns.To], []) { NamesLinkEnds = true },
        };

    public static InterfaceLimit Read(Row row, References references) =>
        new(
            references.Area(row, Columns.From),
            references.Area(row, Columns.To),
            references.Series(row, Forward),
            references.Series(row, Reverse)
        );

    public static Cells Write(InterfaceLimit limit) =>
        [(Columns.From, limit.From), (Columns.To, limit.To), (Forward, limit.ForwardMw), (Reverse, limit.ReverseMw)];
}
