using Narp.Input.Loads;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>What a card's cells may refer to: areas, units, and profiles.</summary>
internal sealed class References
{
    /// <summary>Replaces a cell that cannot be read. It is valid as an amount, a share and a mean time.</summary>
    public const double StandIn = 1;

    public Names Areas { get; } = new();

    public Names Units { get; } = new();

    /// <summary>The categories that have an outage curve.</summary>
    public Names CurveCategories { get; } = new();

    /// <summary>Null if the loads could not be read. Unknown profile names are then not reported.</summary>
    public ProfileLibrary? Profiles { get; set; }

    /// <summary>The name of the study's area, if it has just one.</summary>
    public string? OnlyArea { get; set; }

    /// <summary>The line numbers of the ties that have names.</summary>
    public Dictionary<string, int> TieNumbers { get; } = new(StringComparer.OrdinalIgnoreCase);

    public string Area(Row row, Column column)
    {
        if (row.Has(column) || !row.MayOmit(column))
        {
            return Areas.Resolve(row.Name(column));
        }

        // If the table has this column, an empty cell is a mistake, even in a study of one area.
        if (OnlyArea is null || row.Sheet.Has(column))
        {
            if (row.Sheet.Card.IsPartial)
            {
                row.Fail(column, $"the study has no row of this name. Correct the name or, to add it, give its area.");
            }
            else
            {
                row.Fail(column, $"the area is missing. Name it.");
            }
        }

        return OnlyArea ?? "";
    }

    /// <summary>The profile that the cell names, or else its number.</summary>
    public Series Series(Row row, Column column, NumberKind kind = NumberKind.Plain)
    {
        string text = row.Text(column);
        var writtenKind = row.KindOf(column, kind);
        var reading = row.TryNumber(column, writtenKind, out double value);
        bool isName = row.HoldsName(column, kind);
        if ((isName ? Profiles?.Find(Names.Unquote(text)) : Profiles?.FindNumbered(text)) is { } profile)
        {
            if (writtenKind == NumberKind.ShareInPercent && !Profiles!.HasPercentages(profile))
            {
                row.Fail(
                    column,
                    $"the heading says percent, but the profile's numbers are shares: 0.5 is 50%.",
                    $"Write them with their signs, as 0.5%, or take the sign out of the heading."
                );
            }

            return profile;
        }

        if (reading == NumberReading.Number)
        {
            return value;
        }

        if (!isName)
        {
            row.FailAsNumber(column, reading);
        }
        else if (Profiles is { HasFailed: false })
        {
            row.Fail(
                column,
                $"{Findings.Quote(Names.Unquote(text))} is neither a number nor a profile.",
                $"Correct it, or add it as a column of profiles.csv or as a file in the folder profiles."
            );
        }

        return StandIn;
    }

    /// <summary>Reads a series in MW, and refuses percentages, which a user might expect to work here.</summary>
    public Series Megawatts(Row row, Column column)
    {
        var mw = Series(row, column);
        if (Profiles?.HasPercentages(mw) == true)
        {
            row.Fail(column, $"the profile holds percentages, but a profile here must be in MW.");
        }
        else if (row.SheetOf(column).HasPercentSign(column))
        {
            row.Fail(
                column,
                $"the heading has a percent sign, but this would be read as MW. Remove the sign from the heading."
            );
        }

        return mw;
    }

    /// <summary>For a column in which a number never names a profile. Null unless the cell names one.</summary>
    public Series? NamedSeries(Row row, Column column, NumberKind kind = NumberKind.Plain) =>
        !row.SheetOf(column).IsDeck && row.HoldsName(column, kind) ? Series(row, column, kind) : null;

    public Series? OptionalSeries(Row row, Column column, NumberKind kind = NumberKind.Plain) =>
        row.Has(column) ? Series(row, column, kind) : null;
}
