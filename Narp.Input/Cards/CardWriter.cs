using System.Text;
using CsvHelper;
using Narp.Input.Decks;
using Narp.Input.Loads;

namespace Narp.Input.Cards;

/// <summary>Writes a study as a folder of CSV cards that reads back as the same study.</summary>
internal sealed class CardWriter(Study study, string folder)
{
    private readonly List<NamedSeries> profiles = [];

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
        var series = new SeriesWriter(study, folder);
        series.WriteLoads();
        series.WriteProfiles(profiles);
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
        profiles.Add(new NamedSeries(name, series));
        return name;
    }
}
