using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>Which series of a table is wanted.</summary>
/// <param name="Name">The name of the area or the profile.</param>
internal sealed record SeriesQuery(string Name, TimeHints Hints)
{
    /// <summary>The heading of its column, or its name in a table with a row for each time and name.</summary>
    public string? Column { get; init; }

    /// <summary>Picks its rows: a value, or several such as area=DE; type=Solar.</summary>
    public string? Rows { get; init; }

    /// <summary>Words that mark the column of values among several.</summary>
    public string[] ValueWords { get; init; } = [];
}

/// <summary>A column of values with their times.</summary>
/// <param name="Selection">Describes which rows were selected. Null if all were.</param>
internal sealed record FoundSeries(GridColumn Column, Track Track, string? Selection)
{
    public Place PlaceOf(int step) => Track.Grid.PlaceOf(Track.Rows[step], Column);

    public SeriesOrigin OriginOf(string name, Series values)
    {
        var last = Track.Runs[^1];
        string heading = Column == Track.Grid.DayValues ? "one for each time of day" : Column.Heading;
        return new SeriesOrigin(name, PlaceOf(0).At(null), values)
        {
            Column = Selection is null ? heading : $"{heading} where {Selection}",
            First = Track.Runs[0].Start,
            Last = Track.IsDated ? last.TimeAt(last.Count - 1) : null,
            Step = Track.Step,
            Zone = Track.Zone,
        };
    }
}
