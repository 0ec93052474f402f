using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Makes a track of rows whose times have been read, and refuses times that overlap.</summary>
/// <param name="values">The series' values. An empty one may be the hour that is skipped in spring.</param>
internal sealed class TrackBuilder(RowGroups groups, GridColumn values, TimeHints hints)
{
    private readonly Grid grid = groups.Grid;
    private readonly int[] rows = groups.Rows;

    public Track Build(RowTimes times, GridColumn column, StampRole role)
    {
        int[][] kept = [.. groups.Indexes.Select(group => Array.FindAll(group, index => !IsSkippedHour(times, index)))];
        var step = hints.IsStepGiven ? hints.UsualStep : RunFinder.StepOf(times, kept) ?? hints.UsualStep;
        List<int> ordered = [];
        List<Run> runs = [];
        foreach (var (group, indexes) in kept.Index())
        {
            var order = new RunFinder(times, step).Order(RepeatFlags.Order(indexes, groups, times));
            if (order.Fault is int fault)
            {
                throw Overlap(times, order.Rows[fault - 1], order.Rows[fault], column, step);
            }

            runs.AddRange(
                order.Runs.Select(run => run with { First = run.First + ordered.Count, Weather = groups.NameOf(group) })
            );
            ordered.AddRange(order.Rows.Select(index => rows[index]));
        }

        return new Track(grid, [.. ordered], [.. runs], column) { Role = role };
    }

    // Some downloads keep an empty row for the hour that the clock skips in spring.
    private bool IsSkippedHour(RowTimes times, int index)
    {
        if (times.Offsets is not null || index == 0 || values.IsNumber(rows[index]))
        {
            return false;
        }

        return KnownChanges.Skips(times.Local[index], hints.OwnZone ?? hints.StudyZone);
    }

    private StudyException Overlap(RowTimes times, int earlier, int later, GridColumn column, TimeSpan step)
    {
        var place = grid.PlaceOf(rows[later], column);
        var other = grid.PlaceOf(rows[earlier], column);
        string where =
            other.File == place.File ? Invariant($"line {other.Line}") : Invariant($"{other.Label}, line {other.Line}");
        string time = Stamps.Show(times.Local[later]);
        if (times.MomentOf(earlier) == times.MomentOf(later))
        {
            return Findings.Refusal(
                place,
                $"the time {time} is given twice: here and in {where}.",
                $"Give one row for each step, with its time of day.",
                $"If the rows are of several series, pick one with ROWS in sources.csv."
            );
        }

        return Findings.Refusal(
            place,
            $"the time {time} is not one step of {Spans.Show(step)}",
            $"after {Stamps.Show(times.Local[earlier])} in {where}.",
            $"Give one row for each step, and all steps one length."
        );
    }
}
