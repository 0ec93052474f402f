using Narp.Core.Model;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>ZZFC: firm contracts.</summary>
internal static class ContractCard
{
    private static readonly Column FirstDay = new("BEG DAY", nameof(Contract.FirstDay), "FIRST DAY");
    private static readonly Column LastDay = new("END DAY", nameof(Contract.LastDay), "LAST DAY");
    private static readonly Column Mw = new("MW", nameof(Contract.Mw));

    public static Card Card { get; } =
        new("ZZFC", SizeLimits.OtherRows, [Columns.Serial, Columns.From, Columns.To, FirstDay, LastDay, Mw])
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

/// <summary>ZZOD: jointly owned units.</summary>
internal static class OwnershipCard
{
    public static readonly Column Unit = new("UNIT NAME", "", "UN NAME", "UNIT", "NAME");

    private static readonly Column Shares = new(
        "PERCENT OWNED BY AREA",
        nameof(Core.Unit.OwnershipPercent),
        "PERCENT OWNERSHIP OF AREA"
    )
    {
        IsList = true,
    };

    public static Card Card { get; } =
        new("ZZOD", SizeLimits.Units, [Columns.Serial, Unit, Shares]) { IsOptional = true };

    public static ImmutableArray<double> Read(Row row, List<string> areas)
    {
        int ItemOf(string heading)
        {
            int named = areas.FindIndex(area =>
                area.Equals(Names.Unquote(heading), StringComparison.OrdinalIgnoreCase)
            );
            return
                named < 0
                && int.TryParse(Names.Key(heading).Replace("AREA", "", StringComparison.Ordinal), out int number)
                ? number - 1
                : named;
        }

        double[] shares = row.List(Shares, ListCells.Find(row, areas.Count, ItemOf), _ => 1);
        if (shares.Length == 0)
        {
            row.Fail(Shares, $"no shares are found. Give a percentage for each of the {areas.Count} areas.");
        }

        // The Fortran's decks may list all 15 of its areas.
        return
        [
            .. shares.Length > areas.Count && shares.Skip(areas.Count).All(share => share == 0) && row.Sheet.Csv is null
                ? shares[..areas.Count]
                : shares,
        ];
    }

    public static Cells Write(Unit unit) => [(Unit, unit.Name), (Shares, unit.OwnershipPercent.ToArray())];
}
