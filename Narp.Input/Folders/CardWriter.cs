using Narp.Input.Cards;
using Narp.Input.Decks;
using Narp.Input.Loads;
using Narp.Input.Resources;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Folders;

/// <summary>Writes a study as a folder of CSV cards that reads back as the same study.</summary>
internal sealed class CardWriter(Study study, string folder)
{
    // The series that cells have named so far.
    private readonly List<NamedSeries> profiles = [];

    public void Write()
    {
        TitleFile.Write(folder, study.Title);
        Write(SettingsCard.Card, [SettingsCard.Write(study.Settings, study.Timeline)]);
        Write(AreaCard.Card, study.Areas.Select(AreaCard.Write));
        Write(UnitFormat.Definition);
        Write(ContractCard.Card, study.Contracts.Select(ContractCard.Write));
        Write(OwnershipCard.Card, study.Settings.Printouts.JointlyOwned(study.Units).Select(OwnershipCard.Write));
        Write(TieCard.Card, study.Ties.Select(TieCard.Write));
        Write(DeratingCard.Card, study.DeratingRules.Select(DeratingCard.Write));
        Write(InterfaceCard.Card, study.InterfaceLimits.Select(InterfaceCard.Write));
        foreach (var format in ResourceFormat.Fleet)
        {
            Write(format);
        }

        Write(WeatherCard.Card, WeatherCard.Write(study.Timeline));

        var series = new SeriesWriter(study, folder);
        series.WriteLoads();
        series.WriteProfiles(profiles);
    }

    private void Write(ResourceFormat format) => Write(format.Card, format.List.Get(study).Select(format.WriteRow));

    /// <summary>What a deck has is always written; other cards and columns only if they hold something.</summary>
    private void Write(Card card, IEnumerable<Cells> items)
    {
        var rows = items.Select((cells, index) => TextsOf(cells, serial: index + 1)).ToList();
        if (rows.Count == 0 && !DeckReader.Cards.Contains(card))
        {
            return;
        }

        bool IsFilled(Column column) => rows.Any(row => row.GetValueOrDefault(column, "").Length > 0);

        Column[] columns = [.. card.Columns.Where(column => column.IsInDeck || IsFilled(column))];
        using var csv = new CsvOutput(Path.Combine(folder, card.FileName));
        csv.WriteRecord(columns.Select(column => column.Heading));
        foreach (var row in rows)
        {
            csv.WriteRecord(columns.Select(column => row.GetValueOrDefault(column, "")));
        }
    }

    private Dictionary<Column, string> TextsOf(Cells cells, int serial)
    {
        var texts = cells.ToDictionary(cell => cell.Column, cell => TextOf(cell.Value, cell.Column, cells));
        texts.Add(Column.Serial, Numbers.Write(serial));
        return texts;
    }

    private string TextOf(object? value, Column column, Cells row) =>
        value switch
        {
            null or "" => "",
            string name => Names.InQuotes(name),
            bool flag => flag ? "1" : "0",
            Enum word => word.ToString().ToLowerInvariant(),
            double[] list => string.Join(',', list.Select(Numbers.Write)),
            Series { Varies: true } series => Names.InQuotes(ProfileName(series, column, row)),
            Series series => Numbers.Write(series.Min),
            _ => Numbers.Write(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
        };

    /// <summary>A series is named after the first cell of the row, and the column, in which it first appears.</summary>
    private string ProfileName(Series series, Column column, Cells row)
    {
        int known = profiles.FindIndex(profile => profile.Values == series);
        if (known >= 0)
        {
            return profiles[known].Name;
        }

        string name = $"{row[0].Value} {column.Heading.ToLowerInvariant()}";
        if (profiles.Any(profile => profile.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
        {
            name = Invariant($"{name} {profiles.Count + 1}");
        }

        profiles.Add(new NamedSeries(name, series));
        return name;
    }
}
