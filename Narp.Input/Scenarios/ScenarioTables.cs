using Narp.Input.Cards;
using Narp.Input.Resources;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Scenarios;

/// <summary>The tables of one scenario, which hold only what differs from its study.</summary>
internal sealed class ScenarioTables(StudyTables tables, Study study, ChangeList changes)
{
    private readonly Findings findings = tables.Findings;

    /// <summary>Empty unless the scenario has its own title.</summary>
    public List<string> Title { get; } = [];

    /// <param name="rows">The study's rows by card, changed in place. Null for an unreadable card.</param>
    /// <param name="impliesAreas">Whether the study has no table of areas.</param>
    public void Change(Dictionary<Card, List<Row>?> rows, bool impliesAreas)
    {
        if (tables.Folder!.Find(TitleFile.Name) is { } path)
        {
            Title.AddRange(TitleFile.Read(path, findings));
        }

        if (impliesAreas)
        {
            rows[AreaCard.Card] = [.. study.Areas.Select(area => AreaRow(area.Name))];
        }

        // Deratings refer to ties by number, so ties are numbered before the scenario can remove any.
        var ownTies = rows[TieCard.Card] ?? [];
        rows[TieCard.Card] = [.. ownTies.Select((row, index) => Numbered(row, index + 1))];

        // Each sources.csv describes its own folder's series, so the study's and the scenario's are not merged.
        foreach (var card in rows.Keys.Where(card => card != SourcesCard.Card).ToList())
        {
            rows[card] = findings.Try(() => Changed(card, rows[card] ?? []));
        }

        rows[TieCard.Card] = rows[TieCard.Card] is { } ties ? NumberNewTies(ties) : null;
        if (impliesAreas && rows[AreaCard.Card] is { } areas)
        {
            AddImpliedAreas(areas, ImpliedAreas.Cells(rows[UnitFormat.Card] ?? [], rows[TieCard.Card] ?? []));
        }
    }

    private List<Row>? Changed(Card card, List<Row> rows)
    {
        if (tables.First(card.SourcesIn(tables)) is not { } source)
        {
            return rows;
        }

        if (card == SettingsCard.Card)
        {
            return ChangedSettings(source, rows);
        }

        if (card.Key is null)
        {
            return Replaced(card, source, rows.Count);
        }

        var partial = card with { Columns = [.. card.Columns, RowOverlay.Remove], IsPartial = true, IsOptional = true };
        var own = new CardReader(partial, card.IsPlain(source), findings).Read(source);
        return own is null ? null : new RowOverlay(card, rows, changes).Apply(own);
    }

    private List<Row>? Replaced(Card card, TableSource source, int rowsBefore)
    {
        var own = new CardReader(card, card.IsPlain(source), findings).Read(source);
        string verb = rowsBefore == 0 ? "gives" : Invariant($"replaces all {rowsBefore} rows with");
        foreach (var row in own ?? [])
        {
            var cells = row.Sheet.Headings.Zip(row.Cells, (heading, cell) => $"{heading} {cell.Text}");
            changes.Add(card.Name, verb, $"({string.Join("; ", cells)})");
        }

        if (own is [] && rowsBefore > 0)
        {
            changes.Add(card.Name, "removes", "all rows");
        }

        return own;
    }

    private List<Row>? ChangedSettings(TableSource source, List<Row> rows)
    {
        var own = new SettingsList(Title, findings, isPartial: true).Read(source);
        if (own is not [var change])
        {
            return own is null ? null : rows;
        }

        Column[] given = [.. SettingsCard.Card.Columns.Where(change.Has)];
        foreach (var column in given)
        {
            changes.Add(SettingsCard.Card.PlainName!, "sets", $"{column.PlainHeading} to {change.Text(column)}");
        }

        return [rows is [var row] ? row.With(change, RowOverlay.WithDisplaced(row, given)) : change];
    }

    private List<Row> NumberNewTies(List<Row> ties)
    {
        var given = ties.Where(row => row.Has(TieCard.Number)).Select(row => row.Integer(TieCard.Number));
        int last = given.Concat(study.Ties.Select(tie => tie.Number)).DefaultIfEmpty().Max();
        List<Row> numbered = [];
        foreach (var row in ties)
        {
            last += row.Has(TieCard.Number) ? 0 : 1;
            numbered.Add(Numbered(row, last));
        }

        return numbered;
    }

    private void AddImpliedAreas(List<Row> areas, IEnumerable<(Row, Column)> cells)
    {
        var known = study.Areas.Select(area => area.Name).Concat(areas.Select(row => row.Name(AreaCard.Name)));
        string[] added = [.. ImpliedAreas.NamesIn(cells).Except(known, StringComparer.OrdinalIgnoreCase)];
        foreach (string name in added)
        {
            areas.Add(AreaRow(name));
            changes.Add(AreaCard.Card.PlainName!, "adds", name);
        }
    }

    private Row AreaRow(string name) => RowOfOneCell(AreaCard.Card, AreaCard.Name, name, new Place(tables.BaseFolder));

    private Row Numbered(Row tie, int number)
    {
        if (tie.Has(TieCard.Number))
        {
            return tie;
        }

        var cell = RowOfOneCell(TieCard.Card, TieCard.Number, Invariant($"{number}"), tie.PlaceOf(TieCard.Number));
        return tie.With(cell, [TieCard.Number]);
    }

    /// <summary>Makes a row for a value that a plain table only implies, such as a tie's number.</summary>
    private Row RowOfOneCell(Card card, Column column, string text, Place place)
    {
        var sheet = new Sheet(place, card, new() { [column] = 0 }, findings) { IsPlain = true };
        return new Row(sheet, [new Cell(text, place.Line ?? 1, 1)]);
    }
}
