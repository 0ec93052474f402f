using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>The time axis of one series: its rows in time order, and their times as runs without gaps.</summary>
/// <param name="Rows">The row of the grid for each step.</param>
/// <param name="Column">The column at which a problem with a time is reported.</param>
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

    /// <summary>Whether the file gives the year. Otherwise the year is invented.</summary>
    public bool KnowsYear { get; init; } = true;

    public StampRole Role { get; init; }

    /// <summary>The zone of the file's times, as `narp check` shows it. Null if it is not known.</summary>
    public string? Zone { get; init; }

    /// <summary>Whether the file gives no zone, so that the study's zone is assumed.</summary>
    public bool IsZoneAssumed { get; init; }

    public bool IsReordered { get; } = Rows.Zip(Rows.Skip(1)).Any(pair => pair.First > pair.Second);

    public Place PlaceOf(int step) => Grid.PlaceOf(Rows[step], Column);

    public Track With(Func<Run, Run> change) => this with { Runs = [.. Runs.Select(change)] };

    /// <summary>Treats the timestamps as the ends of their steps, and converts them to starts.</summary>
    public Track AsEnds() => With(run => run.StepEarlier()) with { Role = StampRole.End };

    /// <summary>The refusal for a gap between two runs.</summary>
    public StudyException Gap(Run before, Run after, string advice) =>
        Findings.Refusal(
            PlaceOf(after.First),
            $"there is a gap before this row: nothing is given from {Stamps.Show(before.End)}",
            $"to {Stamps.Show(after.Start!.Value)}. {advice}"
        );
}
