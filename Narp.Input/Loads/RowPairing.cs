using Narp.Input.SeriesFiles;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>Pairs a series with the load row by row, for when either of them has no dates.</summary>
internal sealed class RowPairing(Frame frame, Track track, Findings findings)
{
    public Piece[] Pieces()
    {
        RequireOrder();
        var pieces = track.NamesWeather && (frame.HasSeveralYears || HasSeveralNames()) ? ByWeather() : AllInTurn();
        if (track.IsDated)
        {
            NoteUndatedLoad();
        }
        else if (frame.IsDated && frame.Track is not null)
        {
            findings.Assume(track.PlaceOf(0), $"the rows have no dates, so they are paired with the load's in turn.");
        }

        return pieces;
    }

    public static StudyException NoSuchYear(Track track, string? name) =>
        Findings.Refusal(
            track.PlaceOf(0),
            $"it has no weather year '{name}', which the load has. Give both the same years, so that they stay paired."
        );

    private static Piece[] InTurn(IEnumerable<Run> targets, Run source)
    {
        List<Piece> pieces = [];
        var lead = TimeSpan.Zero;
        foreach (var target in targets)
        {
            pieces.Add(new Piece(target, source, lead));
            lead += target.Duration;
        }

        return [.. pieces];
    }

    private bool HasSeveralNames() => track.Runs.DistinctBy(run => run.Weather).Skip(1).Any();

    private void RequireOrder()
    {
        if (frame.Track is { IsReordered: true } || track.IsReordered)
        {
            throw Findings.Refusal(
                track.PlaceOf(0),
                $"only one of this file and the load has dates, and its rows are not in their order.",
                $"Give both a column of times, so that they stay paired."
            );
        }

        foreach (var (before, after) in track.Runs.Zip(track.Runs.Skip(1)))
        {
            bool isMeant =
                before.Weather != after.Weather || after.Start - before.End >= FrameBuilder.GapBetweenSeasons;
            if (track.IsDated && !isMeant && !FrameBuilder.SkipsLeapDay(before, after))
            {
                throw track.Gap(before, after, "Give one row for each step.");
            }
        }
    }

    private Piece[] ByWeather()
    {
        List<Piece> pieces = [];
        foreach (var year in frame.Runs.GroupBy(run => run.Weather))
        {
            var own = Array.FindAll(track.Runs, run => Names.AreSame(run.Weather!, year.Key!));
            if (own.Length == 0)
            {
                throw NoSuchYear(track, year.Key);
            }

            var source = new Run(own[0].First, own.Sum(run => run.Count), track.Step);
            RequireLength(source, year.Sum(run => run.Count), $"weather year '{year.Key}'");
            pieces.AddRange(InTurn(year, source));
        }

        return [.. pieces];
    }

    private Piece[] AllInTurn()
    {
        var source = new Run(0, track.Rows.Length, track.Step);

        // A series as long as the load's whole table also has rows for steps that the study dropped.
        if (frame.Track is { } load && source.Duration == load.Step * load.Rows.Length)
        {
            return [.. frame.Runs.Select(run => new Piece(run, source, run.Step * run.First))];
        }

        RequireLength(source, frame.Timeline.StepCount, "the file");
        return InTurn(frame.Runs, source);
    }

    private void RequireLength(Run source, int stepCount, string what)
    {
        if (source.Duration.Ticks == frame.Timeline.Step.Ticks * stepCount)
        {
            return;
        }

        string rows = track.Step == frame.Timeline.Step ? "rows" : $"rows of {Spans.Show(track.Step)}";
        throw Findings.Refusal(
            track.PlaceOf(source.First + source.Count - 1),
            $"{what} has {source.Count:N0} {rows},",
            $"but the load has {stepCount:N0} steps of {Spans.Show(frame.Timeline.Step)}.",
            $"Give one row for each, or give both their dates, so that they stay paired."
        );
    }

    private void NoteUndatedLoad()
    {
        var start = track.Runs[0].Start!.Value;
        if (start is { DayOfYear: 1, TimeOfDay.Ticks: 0 } && !track.IsUtc)
        {
            findings.Assume(
                track.PlaceOf(0),
                $"the load has no dates, so these rows are paired with its rows in turn."
            );
            return;
        }

        findings.WarnSeriously(
            track.PlaceOf(0),
            $"the load has no dates, so its first hour, on 1 January,",
            $"is paired with {Stamps.Show(start)}{(track.IsUtc ? " UTC" : "")}.",
            $"Give the load a column of times, unless that is meant."
        );
    }
}
