using Narp.Core.Model;
using Narp.Input.Tables;

namespace Narp.Input.Cards;

/// <summary>ZZFC, or contracts: firm contracts.</summary>
internal static class ContractCard
{
    private const string DayHint = " It counts the days of the year, from 1 to 365.";

    private static readonly Column FirstDay = new("BEG DAY", nameof(Contract.FirstDay), "FIRST DAY")
    {
        PlainHeading = "FIRST DAY",
        PlainDefault = 1,
        Hint = DayHint,
    };
    private static readonly Column LastDay = new("END DAY", nameof(Contract.LastDay), "LAST DAY")
    {
        PlainHeading = "LAST DAY",
        PlainDefault = CalendarYear.Days,
        Hint = DayHint,
    };
    private static readonly Column Mw = new("MW", nameof(Contract.Mw));

    public static Card Card { get; } =
        new("ZZFC", SizeLimits.OtherRows, [Column.Serial, Columns.From, Columns.To, FirstDay, LastDay, Mw])
        {
            IsOptional = true,
            PlainName = "contracts",
            Key = new([Columns.From, Columns.To], [FirstDay, LastDay]) { NamesGroups = true },
        };

    public static Contract Read(Row row, References references) =>
        new(
            references.Area(row, Columns.From),
            references.Area(row, Columns.To),
            row.Integer(FirstDay),
            row.Integer(LastDay),
            row.Number(Mw)
        );

    public static Cells Write(Contract contract) =>
        [
            (Columns.From, contract.From),
            (Columns.To, contract.To),
            (FirstDay, contract.FirstDay),
            (LastDay, contract.LastDay),
            (Mw, contract.Mw),
        ];
}
