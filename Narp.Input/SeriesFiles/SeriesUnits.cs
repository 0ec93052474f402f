using System.Text.RegularExpressions;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Notices a series whose table says that it is not in MW.</summary>
internal static partial class SeriesUnits
{
    /// <summary>
    /// The unit in its heading, in the row under that, or in a column of units; null if it is none or MW.
    /// </summary>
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

        // An hour's MWh are its MW.
        return units.FirstOrDefault(unit => !Names.AreSame(unit, "MWh") || track.Step != KnownChanges.Hour);
    }

    // In small or capital letters a unit must stand apart, and in its own spelling it may end a word.
    [GeneratedRegex("(?:(?<![A-Za-z])(?i:[kg]wh?|[mt]wh)|(?<![A-Z])(?:kWh?|GWh?|[MT]Wh))(?![A-Za-z])")]
    private static partial Regex Unit();
}
