using Narp.Input.Cards;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Scenarios;

/// <summary>Lays the rows of a scenario's table over those of the study's.</summary>
internal sealed class RowOverlay(Card card, List<Row> original, ChangeList changes)
{
    public static readonly Column Remove = Column.Optional("REMOVE", "", "DELETE");

    private readonly RowKey key = card.Key!;
    private readonly RowFinder finder = new(card.Key!);
    private readonly IndexedRows rows = new(original);

    /// <summary>
    /// A removed row that is added again gets its position back. The order of emergency steps and contracts matters.
    /// </summary>
    private readonly IndexedRows dropped = new([]);

    /// <summary>For a column, the study's rows by the letters and digits of its cell.</summary>
    private readonly Dictionary<Column, ILookup<string, Row>> namesakes = [];

    /// <summary>
    /// For each row that was changed or added: the last scenario row that did so, and all the columns that the scenario
    /// has set in it.
    /// </summary>
    private readonly Dictionary<Row, (Row By, Column[] Columns)> touched = [];

    private string TableName => card.PlainName ?? card.Name;

    /// <summary>
    /// The columns that a change overrides: those it gives, and those that they replace, as MW replaces CAP1. A given
    /// column that the row already has replaces no others, so a row with both MW and CAP1 keeps CAP1.
    /// </summary>
    public static IEnumerable<Column> WithDisplaced(Row row, Column[] given) =>
        row.Sheet.Card.Columns.Where(column =>
            given.Any(own => own == column || (own.Displaces(column) && !row.Has(own)))
        );

    public List<Row> Apply(List<Row> scenarioRows)
    {
        scenarioRows.ForEach(Apply);
        if (key.SortedBy is { } column)
        {
            return [.. rows.InOrder.OrderBy(row => row.Number(column))];
        }

        return [.. rows.InOrder];
    }

    private void Apply(Row change)
    {
        var keyColumns = finder.KeyColumnsOf(change);
        if (Array.Find(keyColumns, column => !change.Has(column)) is { } missing)
        {
            change.Fail(missing, $"the row does not say what it changes. Give its {missing.PlainHeading}.");
            return;
        }

        var found = finder.Find(change, rows);
        var reversed = finder.FindReversed(change, rows);
        bool removes = change.Has(Remove) && change.YesOrNo(Remove);
        if (found.Count + reversed.Count > 1 && !key.NamesGroups)
        {
            var others = key
                .Labels.Concat(key.Details)
                .Where(column => !change.Has(column))
                .Select(column => column.PlainHeading);
            change.Fail(
                keyColumns[0],
                $"the study has {found.Count + reversed.Count} such rows. Say which by {string.Join(" or ", others)}."
            );
        }
        else if (removes)
        {
            Drop(change, [.. found, .. reversed]);
        }
        else if (reversed.Count > 0)
        {
            change.Fail(keyColumns[0], $"the study has these two areas the other way round. Write them in its order.");
        }
        else if (found.Count == 0)
        {
            Add(change);
        }
        else
        {
            found.ForEach(row => Change(row, change));
        }
    }

    private void Drop(Row change, List<Row> found)
    {
        if (found.Count == 0)
        {
            change.Fail(
                finder.KeyColumnsOf(change)[0],
                $"the study has no '{finder.NameOf(change)}' to remove. Correct the name."
            );
        }

        if (!key.NamesGroups && found.Find(touched.ContainsKey) is { } changed)
        {
            int line = touched[changed].By.Cells[0].Line;
            change.Fail(
                finder.KeyColumnsOf(change)[0],
                $"line {line} has this row too. To replace the row, remove it first."
            );
        }

        found.ForEach(rows.Remove);
        found.ForEach(dropped.Add);
        changes.Add(TableName, "removes", finder.NameOf(change));
    }

    private void Add(Row change)
    {
        bool isPlain = change.Sheet.IsPlain;
        string[] lacking =
        [
            .. card.MissingColumns(isPlain, change.Sheet.Has).Select(column => column.HeadingIn(isPlain)),
        ];
        if (lacking.Length > 0)
        {
            change.Fail(
                finder.KeyColumnsOf(change)[0],
                $"the study has no '{finder.NameOf(change)}'.",
                $"Correct the name or, to add it, give {string.Join(", ", lacking)} too."
            );
            return;
        }

        WarnOfNamesake(change);
        if (finder.Find(change, dropped) is [var earlier, ..])
        {
            rows.Replace(earlier, change);
            dropped.Remove(earlier);
        }
        else
        {
            rows.Add(change);
        }

        touched.Add(change, (change, card.Columns));
        var given = card.Columns.Except([Column.Serial, .. finder.KeyColumnsOf(change)]).Where(change.Has);
        changes.Add(TableName, "adds", Described(change, given, before: null));
    }

    private void WarnOfNamesake(Row change)
    {
        if (finder.KeyColumnsOf(change) is not [var name])
        {
            return;
        }

        if (!namesakes.TryGetValue(name, out var byLetters))
        {
            byLetters = namesakes[name] = original.ToLookup(row => Names.Key(row.Name(name)));
        }

        string added = change.Name(name);
        if (byLetters[Names.Key(added)].FirstOrDefault(row => !Names.AreSame(row.Name(name), added)) is { } alike)
        {
            change.Sheet.Findings.WarnSeriously(
                change.PlaceOf(name),
                $"this adds a row beside '{alike.Name(name)}'. To change that one, spell its name so."
            );
        }
    }

    /// <summary>Such as: River (MW 150 to 220).</summary>
    private string Described(Row change, IEnumerable<Column> columns, Row? before)
    {
        string InWords(Column column)
        {
            string old = before is not null && before.Has(column) ? $"{before.Text(column)} to " : "";
            return $"{column.PlainHeading} {old}{change.Text(column)}";
        }

        string cells = string.Join("; ", columns.Where(column => !column.IsList).Select(InWords));
        return cells.Length == 0 ? finder.NameOf(change) : $"{finder.NameOf(change)} ({cells})";
    }

    private void Change(Row row, Row change)
    {
        var keyColumns = finder.KeyColumnsOf(change);
        var given = card.Columns.Where(column => column != Column.Serial && Gives(change, column)).ToArray();
        if (
            touched.TryGetValue(row, out var earlier)
            && (key.ReplacesWholeRows || earlier.Columns.Intersect(given).Except(keyColumns).Any())
        )
        {
            change.Fail(keyColumns[0], $"line {earlier.By.Cells[0].Line} has this row too. Keep one of them.");
            return;
        }

        if (
            !key.ReplacesWholeRows
            && given.Length == keyColumns.Length
            && change.Sheet.Positions.Count == keyColumns.Length
        )
        {
            change.Fail(
                keyColumns[0],
                $"the table has no known column that would change it. Add one, or {Remove.Heading}."
            );
        }

        // The study's spelling of a name is kept, since the name seeds the random outages.
        Column[] replacing =
        [
            .. given.Where(column =>
                !Names.AreSame(change.Name(column), row.Name(column)) || !keyColumns.Contains(column)
            ),
        ];
        var changed = key.ReplacesWholeRows ? change : row.With(change, WithDisplaced(row, replacing));
        rows.Replace(row, changed);
        touched[changed] = (change, [.. given.Union(earlier.Columns ?? [])]);
        if (key.ReplacesWholeRows || replacing.Length > 0)
        {
            changes.Add(TableName, "changes", Described(change, replacing, before: row));
        }
    }

    private bool Gives(Row change, Column column) =>
        card == TieCard.Card && column.IsList ? TieCard.GivesStates(change) : change.Has(column);
}
