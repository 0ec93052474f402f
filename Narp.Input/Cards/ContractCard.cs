using Narp.Core.Model;
using Narp.Input.Tables;

namespace Narp.Input.Cards;

/// <summary>ZZFC: firm contracts.</summary>
internal static class ContractCard
{
    private static readonly Column FirstDay = new("BEG DAY", nameof(Contract.FirstDay), "FIRST DAY");
    private static readonly Column LastDay = new("END DAY", nameof(Contract.LastDay), "LAST DAY");
    private static readonly Column Mw = new("MW", nameof(Contract.Mw));

    public static Card Card { get; } =
        new("ZZFC", SizeLimits.OtherRows, [Column.Serial, Columns.From, Columns.To, FirstDay, LastDay, Mw])
        {
            IsOptional = true,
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
