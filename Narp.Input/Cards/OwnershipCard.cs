using Narp.Core.Model;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>ZZOD, or owners: jointly owned units.</summary>
internal static class OwnershipCard
{
    private static readonly string[] OtherAmounts = ["TOTAL", "SUM", "MW", "CAPACITY", "CHECK"];

    private static readonly Column UnitName = new("UNIT NAME", "", "UN NAME", "UNIT", "NAME") { PlainHeading = "UNIT" };
    private static readonly Column Shares = new(
        "PERCENT OWNED BY AREA",
        nameof(Unit.OwnershipPercent),
        "PERCENT OWNERSHIP OF AREA"
    )
    {
        IsList = true,
    };

    public static Card Card { get; } =
        new("ZZOD", SizeLimits.Units, [Column.Serial, UnitName, Shares])
        {
            IsOptional = true,
            PlainName = "owners",
            Key = new([UnitName], []) { ReplacesWholeRows = true },
        };

    /// <summary>Gives the units their owners, and keeps the order of the rows for the printouts.</summary>
    public static Study AddOwners(Study study, List<Row> rows, References references, StudySource source)
    {
        if (rows.Count == 0)
        {
            return study;
        }

        List<string> areas = [.. study.Areas.Select(area => area.Name)];
        var units = study.Units.ToBuilder();
        var indexes = FirstIndexes(study.Units);
        List<string> order = [];
        foreach (var row in rows)
        {
            string name = references.Units.Resolve(row.Name(UnitName));
            var shares = ReadShares(row, areas);
            if (!indexes.TryGetValue(name, out int index))
            {
                row.Fail(UnitName, $"there is no unit named '{name}'. Correct the name or add the unit.");
            }
            else if (!units[index].OwnershipPercent.IsEmpty)
            {
                row.Fail(UnitName, $"unit '{name}' has two rows of owners. Keep one.");
            }
            else
            {
                units[index] = units[index] with { OwnershipPercent = shares };
                order.Add(name);
                source.Register(nameof(Study.Units), index, row);
            }
        }

        var printouts = study.Settings.Printouts with { OwnershipOrder = [.. order] };
        return study with { Units = units.ToImmutable(), Settings = study.Settings with { Printouts = printouts } };
    }

    public static Cells Write(Unit unit) => [(UnitName, unit.Name), (Shares, unit.OwnershipPercent.ToArray())];

    /// <summary>Whether no area has the name of one of the card's own columns.</summary>
    public static bool CanNameAreas(ImmutableArray<Area> areas) =>
        !areas.Any(area => Card.Columns.Any(column => column.KeysIn(isPlain: true).Contains(Names.Key(area.Name))));

    /// <summary>The records of a plain table, with a column for each area.</summary>
    public static IEnumerable<object?[]> WriteByArea(Unit[] units, ImmutableArray<Area> areas) =>
        [
            [UnitName.PlainHeading, .. areas.Select(area => (object)new UserText(area.Name))],
            .. units.Select(unit => (object?[])[new UserText(unit.Name), .. unit.OwnershipPercent.Cast<object>()]),
        ];

    // Names may still repeat here; the study's checks report that later.
    private static Dictionary<string, int> FirstIndexes(ImmutableArray<Unit> units) =>
        units.Index().DistinctBy(unit => unit.Item.Name).ToDictionary(unit => unit.Item.Name, unit => unit.Index);

    private static ImmutableArray<double> ReadShares(Row row, List<string> areas)
    {
        var cells = ByAreaNames(row, areas) ?? ListCells.Find(row, areas.Count, heading => AreaOf(heading, areas));
        RefuseOtherOwners(row, cells);
        double[] shares = row.List(Shares, cells, _ => NumberKind.Percent);
        if (shares.Length == 0)
        {
            row.Fail(Shares, $"no shares are found. Give a percentage for each of the {areas.Count} areas.");
        }

        // A deck may list shares for all 15 areas that the Fortran allows, with zeros for the unused ones.
        if (row.Sheet.IsDeck && shares.Skip(areas.Count).All(share => share == 0))
        {
            return [.. shares.Take(areas.Count)];
        }

        return [.. shares];
    }

    /// <summary>The shares under area names in a plain table, with 0 where missing. Null for other layouts.</summary>
    private static Cell[]? ByAreaNames(Row row, List<string> areas)
    {
        var sheet = row.Sheet;
        int ColumnOf(string area) =>
            sheet
                .Headings.Index()
                .Where(heading => !sheet.IsKnown(heading.Index) && Names.AreSame(Names.Unquote(heading.Item), area))
                .Select(heading => heading.Index)
                .FirstOrDefault(-1);

        int[] columns = sheet.IsPlain && !sheet.Has(Shares) ? [.. areas.Select(ColumnOf)] : [];
        if (!columns.Any(column => column >= 0))
        {
            return null;
        }

        var none = row.CellOf(UnitName) with { Text = "0" };
        return
        [
            .. columns.Select(column =>
                row.Cells.ElementAtOrDefault(column) is { Text.Length: > 0 } cell ? cell : none
            ),
        ];
    }

    /// <summary>Refuses a percentage in or next to the areas' columns whose heading is not an area.</summary>
    private static void RefuseOtherOwners(Row row, Cell[] shares)
    {
        var sheet = row.Sheet;
        int nameColumn = row.CellOf(UnitName).Column;
        int[] used = [.. shares.Select(share => share.Column).Where(column => column != nameColumn)];
        bool isInOneCell = used.Length > 1 && used.Distinct().Count() == 1;
        if (used.Length == 0 || isInOneCell)
        {
            return;
        }

        var beside = row.Cells.Where(cell => cell.Column >= used.Min() - 1 && cell.Column <= used.Max() + 1);
        foreach (var cell in beside.Where(cell => cell.Column > nameColumn && !used.Contains(cell.Column)))
        {
            string heading = sheet.Headings.ElementAtOrDefault(cell.Column - 1) ?? "";
            bool isOtherAmount = sheet.IsKnown(cell.Column - 1) || Names.Words(heading).Any(OtherAmounts.Contains);
            row.Sheet.TryNumber(cell.Text, NumberKind.Percent, out double percent);
            if (!isOtherAmount && percent is > 0 and <= 100)
            {
                sheet.Findings.Fail(
                    sheet.Origin.At(cell.Line, cell.Column, heading),
                    $"this share is for {Findings.Quote(Names.Unquote(heading))}, which is no area.",
                    $"Correct the heading, or remove the column."
                );
            }
        }
    }

    /// <summary>The index of the area that a heading gives by name or by number, or -1.</summary>
    private static int AreaOf(string heading, List<string> areas)
    {
        string name = Names.Unquote(heading);
        int named = areas.FindIndex(area => area.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (named >= 0)
        {
            return named;
        }

        string digits = Names.Key(heading).Replace("AREA", "", StringComparison.Ordinal);
        return int.TryParse(digits, CultureInfo.InvariantCulture, out int number) ? number - 1 : -1;
    }
}
