using Narp.Core.Model;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>forecast.csv: a row for each forecast level, with one multiplier or a column for each area.</summary>
internal static class ForecastCard
{
    private static readonly Column Weight = new("WEIGHT", nameof(ForecastLevel.Weight), "PROBABILITY", "PROB");
    private static readonly Column All = Column.Optional("ALL", nameof(ForecastLevel.Multiplier), "MULTIPLIER");

    /// <summary>Headings that only label the rows. Any other unknown one may be a misspelled area.</summary>
    private static readonly string[] Labels = ["LEVEL", "NAME", "SN"];

    public static Card Card { get; } =
        new("forecast", SizeLimits.ForecastLevels, [Weight, All])
        {
            IsOptional = true,
            HasAreaColumns = true,
            TakesPercentHeadings = true,
            FewestOwnHeadings = 1,
        };

    /// <summary>The same rows, under a card that also has a column for each area.</summary>
    public static List<Row> WithAreaColumns(List<Row> rows, ImmutableArray<Area> areas, References references)
    {
        if (rows.Count == 0)
        {
            return rows;
        }

        var sheet = rows[0].Sheet;
        var columns = ColumnsOf(areas);
        var wider = sheet with { Card = CardWith(columns), Positions = new(sheet.Positions) };
        for (int index = 0; index < sheet.Headings.Length; index++)
        {
            if (!sheet.IsKnown(index))
            {
                AddColumn(wider, index, columns, rows.Exists(row => HoldsMultiplier(row, index, references)));
            }
        }

        return rows.ConvertAll(row => new Row(wider, row.Cells));
    }

    /// <param name="row">From <see cref="WithAreaColumns"/>.</param>
    public static ForecastLevel Read(Row row, ImmutableArray<Area> areas, References references)
    {
        var byArea = ImmutableDictionary.CreateBuilder<string, Series>();
        foreach (var (area, column) in areas.Zip(row.Sheet.Card.Columns.Except(Card.Columns)))
        {
            if (ReadMultiplier(row, column, references) is { } multiplier)
            {
                byArea[area.Name] = multiplier;
            }
        }

        return new ForecastLevel(row.Share(Weight), ReadMultiplier(row, All, references))
        {
            ByArea = byArea.ToImmutable(),
        };
    }

    public static (Card Card, IEnumerable<Cells> Rows) Write(Study study)
    {
        var columns = ColumnsOf(study.Areas);
        Cells CellsOf(ForecastLevel level) =>
            [
                (Weight, level.Weight),
                (All, level.Multiplier),
                .. study.Areas.Zip(columns, (area, column) =>
                    (column, (object?)level.ByArea.GetValueOrDefault(area.Name))
                ),
            ];

        return (CardWith(columns), study.ForecastLevels.Select(CellsOf));
    }

    private static Series? ReadMultiplier(Row row, Column column, References references)
    {
        if (row.Text(column).StartsWith('+') && !row.HoldsName(column, NumberKind.Share))
        {
            row.Fail(column, $"this looks like a change of load. Give a multiplier: 1.04 or 104% for 4% more.");
        }

        return references.OptionalSeries(row, column, NumberKind.Share);
    }

    private static Card CardWith(Column[] ofAreas) => Card with { Columns = [.. Card.Columns, .. ofAreas] };

    private static Column[] ColumnsOf(ImmutableArray<Area> areas) =>
        [.. areas.Select((area, index) => ColumnOf(area.Name, index))];

    private static Column ColumnOf(string area, int index)
    {
        bool isTaken = Card.Columns.Any(column => column.KeysIn(isPlain: false).Contains(Names.Key(area)));
        return new Column(isTaken ? Columns.AreaPrefix + area : area, ForecastLevel.FieldOfArea(index))
        {
            IsOptional = true,
            IsNamedByUser = true,
        };
    }

    private static bool HoldsMultiplier(Row row, int index, References references)
    {
        if (row.Cells.ElementAtOrDefault(index).Text is not { Length: > 0 } text)
        {
            return false;
        }

        return row.Sheet.TryNumber(text, NumberKind.Share, out _) != NumberReading.NotANumber
            || references.Profiles?.Find(Names.Unquote(text)) is not null;
    }

    private static void AddColumn(Sheet sheet, int index, Column[] ofAreas, bool hasMultipliers)
    {
        string heading = Names.Unquote(sheet.Headings[index]);
        var place = sheet.Origin.At(sheet.Table?.Header?.Line, index + 1, heading);
        if (Array.Find(ofAreas, column => Names.AreSame(column.Heading, heading)) is { } found)
        {
            if (!sheet.Positions.TryAdd(found, index))
            {
                sheet.Findings.Fail(
                    place,
                    $"column {sheet.Positions[found] + 1} is for this area too. Remove one of them."
                );
            }

            return;
        }

        if (hasMultipliers && !Labels.Contains(Names.Key(heading)))
        {
            sheet.Findings.Fail(
                place,
                $"there is no area named {Findings.Quote(heading)}.",
                $"Head the column with an area's name or ALL, or remove it."
            );
        }
    }
}
