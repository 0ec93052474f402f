using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>The rows of a series in the order of their times, and those times.</summary>
/// <param name="Rows">The row of the grid for each step.</param>
/// <param name="Column">The one to which a problem with a time points.</param>
internal sealed record Track(Grid Grid, int[] Rows, Run[] Runs, GridColumn Column)
{
    public TimeSpan Step => Runs[0].Step;

    public bool IsDated => Runs[0].Start is not null;

    public bool KnowsZone => Runs[0].Offset is not null;

    public bool NamesWeather => Runs[0].Weather is not null;

    /// <summary>Whether the file's clock is UTC, and so says nothing of local days.</summary>
    public bool IsUtc => Runs.All(run => run.Offset == TimeSpan.Zero && run.Changes.IsEmpty);

    /// <summary>Whether its rows have times of day, with or without dates.</summary>
    public bool KnowsStep { get; init; } = true;

    /// <summary>Whether its dates have a year of their own.</summary>
    public bool KnowsYear { get; init; } = true;

    public StampRole Role { get; init; }

    /// <summary>
    /// The zone in which the file gives its times, as `narp check` shows it. Null if it is not known.
    /// </summary>
    public string? Zone { get; init; }

    /// <summary>Whether the zone is only that of the study.</summary>
    public bool IsZoneAssumed { get; init; }

    public bool IsReordered { get; } = Rows.Zip(Rows.Skip(1)).Any(pair => pair.First > pair.Second);

    public Place PlaceOf(int step) => Grid.PlaceOf(Rows[step], Column);

    public Track With(Func<Run, Run> change) => this with { Runs = [.. Runs.Select(change)] };

    /// <summary>The same, with stamps that mark the ends of their steps turned into starts.</summary>
    public Track AsEnds() => With(run => run.StepEarlier()) with { Role = StampRole.End };

    /// <summary>For the rows that are missing before a run.</summary>
    public StudyException Gap(Run before, Run after, string advice) =>
        Findings.Refusal(
            PlaceOf(after.First),
            $"there is a gap before this row: nothing is given from {Stamps.Show(before.End)}",
            $"to {Stamps.Show(after.Start!.Value)}. {advice}"
        );
}
