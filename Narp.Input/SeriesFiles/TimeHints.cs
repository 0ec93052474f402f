using NodaTime;

namespace Narp.Input.SeriesFiles;

/// <summary>What the study's settings and sources.csv say about the times of a series.</summary>
internal sealed record TimeHints
{
    /// <summary>The step length assumed for rows without times.</summary>
    public TimeSpan UsualStep { get; init; } = TimeSpan.FromHours(1);

    /// <summary>Whether rows with times must have that step too.</summary>
    public bool IsStepGiven { get; init; }

    /// <summary>Whether each calendar year is to be a weather year.</summary>
    public bool SplitsYears { get; init; }

    public DateTimeZone? StudyZone { get; init; }

    /// <summary>The zone of this series' times, used if its cells give none.</summary>
    public DateTimeZone? OwnZone { get; init; }

    /// <summary>The heading of the column that gives the times, among several.</summary>
    public string? TimeHeading { get; init; }

    public StampRole Role { get; init; }
}
