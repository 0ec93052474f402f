using System.Text.RegularExpressions;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Detects a series whose table says that it is not in MW.</summary>
internal static partial class SeriesUnits
{
    /// <summary>A unit other than MW in its heading, the row of units or a column of units; else null.</summary>
    public static string? OtherThanMw(FoundSeries series)
    {
        var track = series.Track;
        var ofUnits = track.Grid.Columns.Where(column =>
            column.HasText && column.Key.StartsWith("UNIT", StringComparison.Ordinal)
        );
        string[] texts =
        [
            series.Column.Heading,
            series.Column.Unit,
            .. ofUnits.Select(column => column.TextAt(track.Rows[0])),
        ];
        var units = texts.SelectMany(text => Unit().Matches(text)).Select(match => match.Value);

        // With hourly steps, MWh equal MW.
        return units.FirstOrDefault(unit => !Names.AreSame(unit, "MWh") || track.Step != KnownChanges.Hour);
    }

    // A unit in any letter case must be a separate word. With its proper case it may also end one, as in LoadkWh.
    [GeneratedRegex("(?:(?<![A-Za-z])(?i:[kg]wh?|[mt]wh)|(?<![A-Z])(?:kWh?|GWh?|[MT]Wh))(?![A-Za-z])")]
    private static partial Regex Unit();
}
