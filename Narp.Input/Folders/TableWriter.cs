using Narp.Input.Cards;
using Narp.Input.Decks;
using Narp.Input.Loads;
using Narp.Input.Resources;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Folders;

/// <summary>Writes a study as tables that read back as the same study.</summary>
/// <param name="isPlain">Whether to use the plain names and omit columns that hold only defaults.</param>
internal sealed class TableWriter(Study study, ITableSink sink, bool isPlain)
{
    private readonly SeriesWriter series = new(study, sink);

    // The series that cells have named so far.
    private readonly List<NamedSeries> profiles = [];

    public static void Write(Study study, string path, StudyForm form)
    {
        if (form == StudyForm.Workbook)
        {
            using var workbook = new WorkbookSink(path);
            new TableWriter(study, workbook, isPlain: true).WriteAll(leeiFolder: null);
            workbook.Finish();
            return;
        }

        bool areCards = form == StudyForm.Cards;
        if (areCards)
        {
            TitleFile.Write(path, study.Title);
        }

        new TableWriter(study, new CsvSink(path, quotesAllNames: areCards), !areCards).WriteAll(areCards ? path : null);
    }

    private static bool IsDefault(Column column, object? cell) => cell is null || Equals(cell, column.PlainDefault);

    /// <param name="leeiFolder">Where LEEI may be written in place of a table of loads.</param>
    private void WriteAll(string? leeiFolder)
    {
        WriteSettings();
        WriteAreas();
        Write(UnitFormat.Definition);
        Write(ContractCard.Card, study.Contracts.Select(ContractCard.Write));
        WriteOwners([.. study.Settings.Printouts.JointlyOwned(study.Units)]);
        Write(
            TieCard.Card,
            study.Ties.Select(tie => isPlain ? TieCard.WritePlain(tie, study.Ties) : TieCard.Write(tie))
        );
        Write(DeratingCard.Card, study.DeratingRules.Select(rule => DeratingCard.Write(rule, isPlain)));
        Write(InterfaceCard.Card, study.InterfaceLimits.Select(InterfaceCard.Write));
        WriteOperatorTables();
        foreach (var format in ResourceFormat.Fleet)
        {
            Write(format);
        }

        Write(WeatherCard.Card, WeatherCard.Write(study.Timeline));
        if (leeiFolder is not null && series.FitsLeei)
        {
            series.WriteLeei(leeiFolder);
        }
        else
        {
            series.WriteLoads();
        }

        series.WriteProfiles(profiles);
    }

    private void WriteOperatorTables()
    {
        var forecast = ForecastCard.Write(study);
        Write(forecast.Card, forecast.Rows);
        Write(EmergencyCard.Card, study.EmergencySteps.Select(EmergencyCard.Write));
        Write(OutageCurveCard.Card, study.OutageCurves.Select(OutageCurveCard.Write));
        Write(FlowLimitCard.Card, study.FlowLimits.Select(FlowLimitCard.Write));
        Write(StandardCard.Card, study.Standards.Select(StandardCard.Write));
    }

    private void WriteSettings()
    {
        if (!isPlain)
        {
            Write(SettingsCard.Card, [SettingCells.Write(study)]);
        }
        else if (SettingsList.Write(study) is [_, _, ..] records)
        {
            sink.Write(SettingsCard.Card.PlainName!, records);
        }
    }

    /// <summary>In plain form, omits the table if it holds only names that the units and ties give in order.</summary>
    private void WriteAreas()
    {
        Cells[] rows = [.. study.Areas.Select(area => AreaCard.Write(area, isPlain))];
        var named = study
            .Units.Select(unit => unit.Area)
            .Concat(study.Ties.SelectMany(tie => new[] { tie.From, tie.To }));
        bool areOnlyNames = rows.All(row =>
            row.Skip(1).All(cell => IsDefault(cell.Column, CellOf(cell.Value, cell.Column, row[0].Value)))
        );
        if (!isPlain || !areOnlyNames || !named.Distinct().SequenceEqual(study.Areas.Select(area => area.Name)))
        {
            Write(AreaCard.Card, rows);
        }
    }

    private void WriteOwners(Unit[] units)
    {
        if (isPlain && units.Length > 0 && OwnershipCard.CanNameAreas(study.Areas))
        {
            sink.Write(OwnershipCard.Card.PlainName!, OwnershipCard.WriteByArea(units, study.Areas));
        }
        else
        {
            Write(OwnershipCard.Card, units.Select(OwnershipCard.Write));
        }
    }

    private void Write(ResourceFormat format) =>
        Write(format.Card, format.List.Get(study).Select(device => format.WriteRow(device, isPlain)));

    /// <summary>
    /// Card form always writes a deck's tables and columns. Others are written only if they are needed.
    /// </summary>
    private void Write(Card card, IEnumerable<Cells> items)
    {
        var rows = items.Select((cells, index) => CellsOf(cells, serial: index + 1)).ToList();
        bool isRequired = isPlain ? card == UnitFormat.Card : DeckReader.Cards.Contains(card);
        if (rows.Count == 0 && !isRequired)
        {
            return;
        }

        Column[] needed =
        [
            .. rows.Count > 0 ? card.RequiredColumns(isPlain) : card.MissingColumns(isPlain, _ => false),
        ];
        bool IsNeeded(Column column) =>
            isPlain
                ? needed.Contains(column) || rows.Any(row => !IsDefault(column, row.GetValueOrDefault(column)))
                : column.IsInDeck || rows.Any(row => row.GetValueOrDefault(column) is not null);

        Column[] columns = [.. card.Columns.Where(IsNeeded)];
        object?[] header = [.. columns.Select(HeadingOf)];
        var records = rows.Select(row => Array.ConvertAll(columns, row.GetValueOrDefault));
        sink.Write(isPlain ? card.PlainName ?? card.Name : card.Name, records.Prepend(header));
    }

    private object HeadingOf(Column column) =>
        column.IsNamedByUser ? new UserText(column.Heading) : column.HeadingIn(isPlain);

    private Dictionary<Column, object?> CellsOf(Cells cells, int serial)
    {
        object name = cells.Find(cell => cell.Value is string or int).Value ?? Invariant($"row {serial}");
        var written = cells.ToDictionary(cell => cell.Column, cell => CellOf(cell.Value, cell.Column, name));
        written.Add(Column.Serial, isPlain ? null : (double)serial);
        return written;
    }

    /// <param name="rowName">The row's name or number, after which a profile in this cell is named.</param>
    private object? CellOf(object? value, Column column, object? rowName) =>
        value switch
        {
            null or "" => null,
            string name => new UserText(name),
            Verbatim own => own.Text,
            bool flag => flag ? 1.0 : 0.0,
            Enum word => word.ToString().ToLowerInvariant(),
            double[] list => string.Join(',', list.Select(Numbers.Write)),
            Series { Varies: true } profile => new UserText(ProfileName(profile, column, rowName)),
            Series constant => constant.Min,
            _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        };

    /// <summary>A series is named after the row and the column in which it first appears.</summary>
    private string ProfileName(Series profile, Column column, object? rowName)
    {
        int known = profiles.FindIndex(other => other.Values == profile);
        if (known >= 0)
        {
            return profiles[known].Name;
        }

        string name = Invariant($"{rowName} {column.Heading.ToLowerInvariant()}");
        if (profiles.Exists(other => Names.AreSame(other.Name, name)))
        {
            name = Invariant($"{name} {profiles.Count + 1}");
        }

        profiles.Add(new NamedSeries(name, profile));
        return name;
    }
}
