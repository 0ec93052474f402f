using Narp.Core.Model;
using Narp.Input.Loads;
using Narp.Input.SeriesFiles;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>sources.csv: the file, column and rows of each load or profile that is not found by its name.</summary>
internal static class SourcesCard
{
    private static readonly Column Name = new("NAME", "", "AREA", "PROFILE", "SERIES");
    private static readonly Column File = Column.Optional("FILE", "");
    private static readonly Column Sheet = Column.Optional("SHEET", "");
    private static readonly Column Heading = Column.Optional("COLUMN", "");
    private static readonly Column Rows = Column.Optional("ROWS", "");
    private static readonly Column Zone = Column.Optional("TIME ZONE", "", "ZONE");
    private static readonly Column Time = Column.Optional("TIME", "", "TIME COLUMN");
    private static readonly Column Role = Column.Optional("STAMPS", "");

    public static Card Card { get; } =
        new("sources", SizeLimits.OtherRows, [Name, File, Sheet, Heading, Rows, Zone, Time, Role])
        {
            IsOptional = true,
            FewestOwnHeadings = 2,
        };

    public static SeriesSource[] Read(List<Row> rows)
    {
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        foreach (var row in rows.Where(row => !names.Add(row.Name(Name))))
        {
            row.Fail(Name, $"'{row.Name(Name)}' has two rows. Keep one; to join several files, give FILE with a *.");
        }

        return [.. rows.Select(Read)];
    }

    private static SeriesSource Read(Row row)
    {
        string? Optional(Column column) => row.Has(column) ? row.Name(column) : null;

        return new SeriesSource(row.Name(Name), row.PlaceOf(row.Has(File) ? File : Name))
        {
            File = Optional(File),
            Sheet = Optional(Sheet),
            Column = Optional(Heading),
            Rows = Optional(Rows),
            Zone = TimeSettings.ReadZone(row, Zone),
            TimeHeading = Optional(Time),
            Role = ReadRole(row),
        };
    }

    private static StampRole ReadRole(Row row)
    {
        string word = Names.Key(row.Text(Role));
        if (word is not ("" or "START" or "STARTS" or "END" or "ENDS"))
        {
            row.Fail(Role, $"{Findings.Quote(row.Text(Role))} is not known. Give start or end.");
        }

        return word switch
        {
            "START" or "STARTS" => StampRole.Start,
            "END" or "ENDS" => StampRole.End,
            _ => StampRole.Unknown,
        };
    }
}
