using Narp.Input.Loads;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>What a card's cells may refer to: areas, units, and the columns of profiles.csv.</summary>
internal sealed class References
{
    public Names Areas { get; } = new();

    public Names Units { get; } = new();

    /// <summary>Null if profiles.csv could not be read, in which case a name is not reported as unknown too.</summary>
    public Dictionary<string, Series>? Profiles { get; set; } = [];

    public string Area(Row row, Column column) => Areas.Resolve(row.Name(column));

    public Series Series(Row row, Column column, double? percentWorth = null)
    {
        string text = row.Text(column);
        if (Profiles?.TryGetValue(Names.Unquote(text), out var profile) == true)
        {
            return profile;
        }

        var reading = row.TryNumber(text, percentWorth, out double value);
        if (reading == NumberReading.NotANumber && text.Length > 0 && Profiles is not null)
        {
            row.Fail(
                column,
                $"{Findings.Quote(Names.Unquote(text))} is neither a number nor a column of numbers in {SeriesFile.Profiles}. Correct it or add that column."
            );
        }
        else if (reading == NumberReading.Ambiguous || text.Length == 0)
        {
            row.Fail(column, Row.Complaint(text, reading));
        }

        return reading == NumberReading.Number ? value : 1;
    }

    public Series? OptionalSeries(Row row, Column column, double? percentWorth = null) =>
        row.Has(column) ? Series(row, column, percentWorth) : null;
}
