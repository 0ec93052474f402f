using Narp.Input.Loads;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>What a card's cells may refer to: areas, units, and the columns of profiles.csv.</summary>
internal sealed class References
{
    /// <summary>For a cell that cannot be read. It is valid as an amount, a share and a mean time.</summary>
    public const double StandIn = 1;

    public Names Areas { get; } = new();

    public Names Units { get; } = new();

    /// <summary>Null if profiles.csv could not be read, in which case a name is not reported as unknown too.</summary>
    public Dictionary<string, Series>? Profiles { get; set; } = [];

    public string Area(Row row, Column column) => Areas.Resolve(row.Name(column));

    /// <summary>The profile that the cell names, or else its number.</summary>
    public Series Series(Row row, Column column, NumberKind kind = NumberKind.Plain)
    {
        string text = row.Text(column);
        if (Profiles is not null && Profiles.TryGetValue(Names.Unquote(text), out var profile))
        {
            return profile;
        }

        var reading = row.TryNumber(text, kind, out double value);
        if (reading == NumberReading.Number)
        {
            return value;
        }

        if (reading == NumberReading.Ambiguous || text.Length == 0)
        {
            row.FailAsNumber(column, reading);
        }
        else if (Profiles is not null)
        {
            row.Fail(
                column,
                $"{Findings.Quote(Names.Unquote(text))} is neither a number",
                $"nor a column of numbers in {SeriesFile.Profiles}. Correct it or add that column."
            );
        }

        return StandIn;
    }

    public Series? OptionalSeries(Row row, Column column, NumberKind kind = NumberKind.Plain) =>
        row.Has(column) ? Series(row, column, kind) : null;
}
