using Narp.Input.Cards;
using Narp.Input.Resources;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Scenarios;

/// <summary>Finds the areas of a study that has no table of areas: those that its units and ties name.</summary>
internal static class ImpliedAreas
{
    /// <summary>The cells that name areas: first the units', then the ties'.</summary>
    public static IEnumerable<(Row Row, Column Column)> Cells(List<Row> units, List<Row> ties)
    {
        var ofUnits = units.Select(row => (row, UnitFormat.Location));
        var ofTies = ties.SelectMany(row => new[] { (row, Columns.From), (row, Columns.To) });
        return ofUnits.Concat(ofTies);
    }

    public static IEnumerable<string> NamesIn(IEnumerable<(Row Row, Column Column)> cells)
    {
        var written = cells.Select(cell => cell.Row.Name(cell.Column));
        return written.Where(name => name.Length > 0 && !SheetCells.IsError(name) && !name.Any(char.IsControl));
    }
}
