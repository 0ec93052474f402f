using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>The plain table of settings, with a row for each. It is transposed into the card's one row.</summary>
/// <param name="title">Receives the lines of the title, which this table gives as settings.</param>
internal sealed class SettingsList(List<string> title, Findings findings, bool isPartial = false)
{
    private const int RowLimit = 1_000;
    private const string TitleName = "title";
    private const string DailyPeaksCode = "24";

    private static readonly Column Name = new("SETTING", "", "NAME", "OPTION", "KEY", "PARAMETER");
    private static readonly Column Value = new("VALUE", "");
    private static readonly Card Card = new(SettingsCard.Card.PlainName!, RowLimit, [Name, Value])
    {
        IsOptional = true,
    };

    private readonly CardReader listReader = new(Card, isPlain: true, findings);
    private readonly CardReader rowReader = new(
        SettingsCard.Card with
        {
            IsPartial = isPartial,
        },
        isPlain: true,
        findings
    );

    public static object?[][] Write(Study study) =>
        [
            [Name.Heading, Value.Heading],
            .. study.Title.Select(line => new object?[] { TitleName, new UserText(line) }),
            .. SettingCells.WritePlain(study).Select(cell => new[] { cell.Column.PlainHeading, Written(cell.Value) }),
        ];

    /// <summary>Returns at most one row. Also accepts the card's layout, with a column for each setting.</summary>
    public List<Row>? Read(TableSource source)
    {
        HeaderChoice? Choose(IEnumerable<TableRecord> records) =>
            listReader.Header.Choose(records) is { IsCertain: true } list ? list : rowReader.Header.Choose(records);

        var table = source.Open(Choose);
        if (table.Header is { } header && listReader.Header.Choose([header]) is not { IsCertain: true })
        {
            var rows = rowReader.Read(table);
            if (rows is [])
            {
                throw NoHeader(table);
            }

            return rows;
        }

        return listReader.Read(table) switch
        {
            null => null,
            [] => [],
            var list => [Transpose(list)],
        };
    }

    private static object? Written(object? value) => value is int whole ? (double)whole : value;

    private static StudyException NoHeader(Table table) =>
        Findings.Refusal(
            table.Origin.At(1, 1),
            $"no header row is found. Start the file with: {Name.Heading},{Value.Heading}"
        );

    private Row Transpose(List<Row> list)
    {
        Dictionary<Column, int> positions = [];
        List<Cell> cells = [list[0].CellOf(Name)];
        foreach (var row in list)
        {
            if (Names.AreSame(row.Name(Name), TitleName))
            {
                title.Add(row.Text(Value) is ['\'', .. var quoted, '\''] ? quoted : row.Text(Value));
            }
            else if (ColumnOf(row) is { } column)
            {
                if (!positions.TryAdd(column, cells.Count))
                {
                    row.Fail(Name, $"line {cells[positions[column]].Line} gives this setting too. Remove one of them.");
                }

                cells.Add(row.CellOf(Value));
            }
        }

        return new Row(list[0].Sheet with { Card = SettingsCard.Card, Positions = positions }, [.. cells]);
    }

    private Column? ColumnOf(Row row)
    {
        string name = row.Name(Name);

        // The option --step is convolution's capacity step, while the card's STEP chooses hours or daily peaks.
        if (Names.Key(name) == "STEP")
        {
            if (row.Text(Value) == DailyPeaksCode)
            {
                row.Fail(
                    Name,
                    $"this could mean daily peaks or a step of 24 MW. Give daily-peaks as yes, or capacity-step."
                );
            }

            name = Setting.CapacityStepMw.PlainName;
        }

        var column = rowReader.Header.Find(name);
        if (column is null)
        {
            row.Fail(
                Name,
                $"there is no setting {Findings.Quote(name)}. Name it as its option, such as seed or loss-sharing.",
                $"Options of the machine, such as --threads and --out, belong on the command line."
            );
        }

        return column;
    }
}
