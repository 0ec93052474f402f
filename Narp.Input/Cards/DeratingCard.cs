using Narp.Core.Model;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>ZZDD, or deratings: ties that are derated while certain units are out.</summary>
internal static class DeratingCard
{
    private const int UnitsPerRule = 4;

    /// <summary>Fills the cells of a rule that has fewer units.</summary>
    private const string NoUnit = "XX";

    private static readonly Column Number = new("LINE NUMBER", nameof(DeratingRule.TieNumber), "LINE NO", "LINE")
    {
        PlainHeading = "TIE",
    };
    private static readonly Column[] Units = [.. Enumerable.Range(1, UnitsPerRule).Select(UnitColumn)];
    private static readonly Column Forward = new("FORWARD", nameof(DeratingRule.ForwardFactor));
    private static readonly Column Backward = new("BACKWARD", nameof(DeratingRule.BackwardFactor), "REVERSE")
    {
        IsOptionalInPlain = true,
    };

    public static Card Card { get; } =
        new("ZZDD", SizeLimits.OtherRows, [Column.Serial, Number, .. Units, Forward, Backward])
        {
            IsOptional = true,
            PlainName = "deratings",
            Key = new([Number], Units) { NamesGroups = true },
        };

    public static DeratingRule Read(Row row, References references) =>
        new(
            ReadTie(row, references),
            ReadUnits(row, references),
            row.Share(Forward),
            row.Share(row.Has(Backward) || !row.MayOmit(Backward) ? Backward : Forward)
        );

    public static Cells Write(DeratingRule rule, bool isPlain) =>
        [
            (Number, rule.TieNumber),
            .. Units.Select(
                (column, place) =>
                    (column, (object?)(rule.Units.ElementAtOrDefault(place) ?? (isPlain ? null : NoUnit)))
            ),
            (Forward, rule.ForwardFactor),
            (Backward, rule.BackwardFactor),
        ];

    private static Column UnitColumn(int place) =>
        new($"UNIT{place}", $"{nameof(DeratingRule.Units)}[{place - 1}]") { IsOptionalInPlain = place > 1 };

    private static ImmutableArray<string> ReadUnits(Row row, References references) =>
        [.. Units.Select(row.Name).Where(name => NamesUnit(name, row, references)).Select(references.Units.Resolve)];

    /// <summary>A plain table may give the tie's name in place of its number.</summary>
    private static int ReadTie(Row row, References references)
    {
        bool isName = row.Sheet.IsPlain && row.TryNumber(Number, NumberKind.Plain, out _) != NumberReading.Number;
        return isName && references.TieNumbers.TryGetValue(row.Name(Number), out int number)
            ? number
            : row.Integer(Number);
    }

    private static bool NamesUnit(string name, Row row, References references) =>
        name.Length > 0 && (!Names.AreSame(name, NoUnit) || (row.Sheet.IsPlain && references.Units.Has(name)));
}
