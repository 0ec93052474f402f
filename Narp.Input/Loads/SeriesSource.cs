using Narp.Input.SeriesFiles;
using Narp.Input.Text;
using NodaTime;

namespace Narp.Input.Loads;

/// <summary>A row of sources.csv: where a series is, and how to read its times.</summary>
internal sealed record SeriesSource(string Name, Place Place)
{
    public string? File { get; init; }

    public string? Sheet { get; init; }

    public string? Column { get; init; }

    public string? Rows { get; init; }

    public DateTimeZone? Zone { get; init; }

    public string? TimeHeading { get; init; }

    public StampRole Role { get; init; }

    public SeriesQuery ApplyTo(SeriesQuery query) =>
        query with
        {
            Column = Column,
            Rows = Rows,
            Hints = query.Hints with { OwnZone = Zone, TimeHeading = TimeHeading, Role = Role },
        };
}
