using System.Text;
using CsvHelper;
using Narp.Core.FortranRules;
using Narp.Input.Decks;
using Narp.Input.Loads;

namespace Narp.Input.Cards;

/// <summary>Writes a study as a folder of CSV cards that reads back as the same study.</summary>
internal sealed class CardWriter(Study study, string folder)
{
    private readonly List<(string Name, Series Values)> profiles = [];

    public void Write()
    {
        File.WriteAllText(
            Path.Combine(folder, CsvCardReader.TitleFile),
            string.Concat(study.Title.Select(line => Quoted(line) + "\n"))
        );
        Write(SettingsCard.Card, [SettingsCard.Write(study.Settings, study.Timeline)]);
        Write(AreaCard.Card, study.Areas.Select(AreaCard.Write));
        Write(UnitCard.Card, study.Units.Select(UnitCard.Write));
        Write(ContractCard.Card, study.Contracts.Select(ContractCard.Write));
        Write(OwnershipCard.Card, study.Settings.Printouts.JointlyOwned(study.Units).Select(OwnershipCard.Write));
        Write(TieCard.Card, study.Ties.Select(TieCard.Write));
        Write(DeratingCard.Card, study.DeratingRules.Select(DeratingCard.Write));
        Write(InterfaceCard.Card, study.InterfaceLimits.Select(InterfaceCard.Write));
        Write(StoreCard.Card, study.Stores.Select(StoreCard.Write));
        Write(DemandResponseCard.Card, study.DemandResponses.Select(DemandResponseCard.Write));
        Write(
            WeatherCard.Card,
            study.Timeline.WeatherYears.Length > 1 ? study.Timeline.WeatherYears.Select(WeatherCard.Write) : []
        );
        WriteLoads();
        if (profiles.Count > 0)
        {
            WriteSeries(SeriesFile.Profiles, profiles);
        }
    }

    // A leading space keeps a spreadsheet from running a title as a formula; the reader trims it.
    private static string Quoted(string line) =>
        line.AsSpan().ContainsAny(",;\"") || "=+-@".Contains(line.FirstOrDefault(), StringComparison.Ordinal)
            ? $"\"{(char.IsLetterOrDigit(line[0]) ? "" : " ")}{line.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : line;

    private static string Number(double value) => (value + 0.0).ToString(CultureInfo.InvariantCulture);

    private CsvWriter Create(string name) =>
        new(new StreamWriter(Path.Combine(folder, name), false, new UTF8Encoding(false)), CultureInfo.InvariantCulture);

    private void Write(Card card, IEnumerable<Cells> source)
    {
        var rows = source
            .Select(
                (cells, index) =>
                    cells
                        .Append((Column: Columns.Serial, Value: index + 1))
                        .ToDictionary(cell => cell.Column, cell => Text(cell, cells))
            )
            .ToList();
        if (rows.Count == 0 && !DeckReader.Cards.Contains(card))
        {
            return;
        }

        Column[] columns =
        [
            .. card.Columns.Where(column =>
                !column.IsOptional
                || column == Columns.Serial
                || rows.Any(row => row.GetValueOrDefault(column, "").Length > 0)
            ),
        ];
        using var csv = Create(card.FileName);
        WriteRecord(csv, columns.Select(column => column.Heading));
        rows.ForEach(row => WriteRecord(csv, columns.Select(column => row.GetValueOrDefault(column, ""))));
    }

    private static void WriteRecord(CsvWriter csv, IEnumerable<string> fields)
    {
        foreach (string field in fields)
        {
            csv.WriteField(field);
        }

        csv.NextRecord();
    }

    // Names go in single quotes, as the Fortran has them, which also keeps them from being formulas.
    private string Text((Column Column, object? Value) cell, Cells row) =>
        cell.Value switch
        {
            null or "" => "",
            string name => $"'{name}'",
            bool flag => flag ? "1" : "0",
            Enum word => word.ToString().ToLowerInvariant(),
            double[] list => string.Join(',', list.Select(Number)),
            Series { Varies: true } series =>
                $"'{ProfileName(series, $"{row[0].Value} {cell.Column.Heading.ToLowerInvariant()}")}'",
            Series series => Number(series.Min),
            _ => Number(Convert.ToDouble(cell.Value, CultureInfo.InvariantCulture)),
        };

    private string ProfileName(Series series, string wanted)
    {
        if (profiles.Find(profile => profile.Values == series).Name is { } shared)
        {
            return shared;
        }

        string name = profiles.Any(profile => profile.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            ? Invariant($"{wanted} {profiles.Count + 1}")
            : wanted;
        profiles.Add((name, series));
        return name;
    }

    private void WriteLoads()
    {
        bool fitsLeei =
            FortranYear.Fits(study.Timeline)
            && study.Timeline.WeatherYears[0].Start is null
            && study.Areas.All(area => area.Load.Max <= 99_999 && area.Load.Select(load => load % 1).Max == 0);
        if (!fitsLeei)
        {
            WriteSeries(SeriesFile.Loads, [.. study.Areas.Select(area => (area.Name, area.Load))]);
            return;
        }

        using var leei = new StreamWriter(Path.Combine(folder, LoadReader.Leei));
        foreach (var area in study.Areas)
        {
            leei.WriteLine($"AREA:{area.Name}");
            foreach (int[] hours in Enumerable.Range(0, study.Timeline.StepCount).Chunk(EeiSection.HoursPerLine))
            {
                leei.WriteLine(
                    (hours[0] == 0 ? "0101" : "").PadRight(EeiSection.FirstColumn)
                        + string.Concat(hours.Select(hour => Number(area.Load[hour]).PadLeft(EeiSection.FieldWidth)))
                );
            }
        }
    }

    private void WriteSeries(string name, List<(string Name, Series Values)> columns)
    {
        var years = study.Timeline.WeatherYears;
        bool dated = years.Any(year => year.Start is not null);
        string[] Labels(string weather, string time) =>
            [.. years.Length > 1 ? [weather] : Array.Empty<string>(), .. dated ? [time] : Array.Empty<string>()];
        using var csv = Create(name);
        WriteRecord(
            csv,
            [
                .. Labels(SeriesFile.WeatherHeading, SeriesFile.TimeHeading),
                .. columns.Select(column => $"'{column.Name}'"),
            ]
        );
        int step = 0;
        foreach (var year in years)
        {
            for (int index = 0; index < year.StepCount; index++, step++)
            {
                string time = (study.Timeline.StartOf(year) + (study.Timeline.Step * index)).ToString(
                    "yyyy-MM-dd'T'HH:mm:sszzz",
                    CultureInfo.InvariantCulture
                );
                WriteRecord(
                    csv,
                    [.. Labels($"'{year.Name}'", time), .. columns.Select(column => Number(column.Values[step]))]
                );
            }
        }
    }
}
