using Narp.Core.Model;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>ZZOD: jointly owned units.</summary>
internal static class OwnershipCard
{
    private static readonly Column UnitName = new("UNIT NAME", "", "UN NAME", "UNIT", "NAME");
    private static readonly Column Shares = new(
        "PERCENT OWNED BY AREA",
        nameof(Unit.OwnershipPercent),
        "PERCENT OWNERSHIP OF AREA"
    )
    {
        IsList = true,
    };

    public static Card Card { get; } =
        new("ZZOD", SizeLimits.Units, [Column.Serial, UnitName, Shares]) { IsOptional = true };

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

    // Names may still repeat here; the study's checks report that later.
    private static Dictionary<string, int> FirstIndexes(ImmutableArray<Unit> units) =>
        units.Index().DistinctBy(unit => unit.Item.Name).ToDictionary(unit => unit.Item.Name, unit => unit.Index);

    private static ImmutableArray<double> ReadShares(Row row, List<string> areas)
    {
        var cells = ListCells.Find(row, areas.Count, heading => AreaOf(heading, areas));
        double[] shares = row.List(Shares, cells, _ => NumberKind.Percent);
        if (shares.Length == 0)
        {
            row.Fail(Shares, $"no shares are found. Give a percentage for each of the {areas.Count} areas.");
        }

        // The Fortran's decks may list all 15 of its areas.
        if (row.Sheet.IsDeck && shares.Skip(areas.Count).All(share => share == 0))
        {
            return [.. shares.Take(areas.Count)];
        }

        return [.. shares];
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
