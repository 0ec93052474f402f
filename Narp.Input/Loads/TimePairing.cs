using Narp.Input.SeriesFiles;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>Pairs a dated series with the dated load: in UTC if both zones are known, else by local time.</summary>
internal sealed class TimePairing(Frame frame, Track track, Findings findings)
{
    private const string ZoneAdvice =
        "Give the setting TIME ZONE for local times, and put UTC in the heading of times in UTC, "
        + "so that they stay paired.";

    /// <summary>With a larger UTC offset, mistaking local time for UTC would move noon noticeably.</summary>
    private static readonly TimeSpan SmallOffset = TimeSpan.FromHours(2);

    /// <summary>Whether the load's and the series' times can be compared without guessing a zone.</summary>
    public bool HasCommonClock => frame.KnowsZone ? track.KnowsZone : !track.IsUtc;

    /// <summary>For each run of the study, the nearest run of the series, whether it covers it or not.</summary>
    public Piece[] Nearest()
    {
        // Local days, and other long steps, start at the same time on the clock all year.
        bool isLocal = !track.KnowsZone || track.IsZoneAssumed;
        if (isLocal && track.Step > KnownChanges.Hour && track.Step > frame.Runs[0].Step)
        {
            var pieces = Match((target, source) => target.Start!.Value - source.Start!.Value);
            return Array.ConvertAll(pieces, piece => piece with { FollowsClock = true });
        }

        return Match(frame.KnowsZone ? ByInstant : ByClock);
    }

    public Piece[] Pieces()
    {
        var pieces = HasCommonClock ? Nearest() : null;
        if (pieces is not null && Array.TrueForAll(pieces, piece => piece.IsCovered))
        {
            NoteClocks(pieces);
            return pieces;
        }

        if (frame.KnowsZone != track.KnowsZone && IsSameInUtc())
        {
            WarnOfUtc();
            return Match((target, source) => InUtc(target) - InUtc(source));
        }

        throw pieces is null ? NoCommonClock() : Uncovered(Array.Find(pieces, piece => !piece.IsCovered));
    }

    private static DateTime InUtc(Run run) => run.Start!.Value - (run.Offset ?? TimeSpan.Zero);

    private static TimeSpan ByInstant(Run target, Run source) => target.UtcStart - source.UtcStart;

    /// <summary>If only one of the two runs has a clock change, the other is taken to be in standard time.</summary>
    private static TimeSpan ByClock(Run target, Run source)
    {
        if (HasChangeWithin(target, source) != HasChangeWithin(source, target))
        {
            return target.StandardStart - source.StandardStart;
        }

        var lead = ElapsedAt(source, target.Start!.Value);
        return lead >= TimeSpan.Zero ? lead : -ElapsedAt(target, source.Start!.Value);
    }

    /// <summary>The time that elapses from a run's start until its clock first shows the given time.</summary>
    private static TimeSpan ElapsedAt(Run run, DateTime time)
    {
        var passed = run.Changes.Where(change => run.TimeAt(change.Step - 1) < time);
        return time - run.Start!.Value - TimeSpan.FromTicks(passed.Sum(change => change.Shift.Ticks));
    }

    private static bool HasChangeWithin(Run changing, Run other) =>
        changing.Changes.Any(change =>
            changing.TimeAt(change.Step - 1) > other.Start
            && changing.TimeAt(change.Step) + KnownChanges.Hour < other.End
        );

    /// <summary>Snaps times to the start of their step: in an hourly series, 13:10 stands for 13:00.</summary>
    private static Piece Aligned(Piece piece)
    {
        long step = piece.Source.Step.Ticks;
        long past = InUtc(piece.Source).Ticks % step;
        bool isMisfit = piece.Lead.Ticks % Math.Min(step, piece.Target.Step.Ticks) != 0;
        bool isOffClock = past != 0 && piece.Source.Start!.Value.Ticks % step != 0 && step <= TimeSpan.TicksPerHour;
        return isMisfit && isOffClock ? piece with { Lead = piece.Lead + TimeSpan.FromTicks(past) } : piece;
    }

    private Piece[] Match(Func<Run, Run, TimeSpan> leadOf)
    {
        Piece Best(Run target) =>
            Candidates(target)
                .Select(source => Aligned(new Piece(target, source, leadOf(target, source))))
                .MinBy(piece => piece.MissingHead + piece.MissingTail);

        return [.. frame.Runs.Select(Best)];
    }

    private Run[] Candidates(Run target)
    {
        bool hasSeveralNames = track.Runs[0].Weather != track.Runs[^1].Weather;
        if (!track.NamesWeather || !(frame.HasSeveralYears || hasSeveralNames))
        {
            return track.Runs;
        }

        var named = Array.FindAll(track.Runs, run => Names.AreSame(run.Weather!, target.Weather!));
        if (named.Length == 0)
        {
            throw RowPairing.NoSuchYear(track, target.Weather);
        }

        return named;
    }

    /// <summary>Whether the load and the series have the same times, if the one without a zone is in UTC.</summary>
    private bool IsSameInUtc()
    {
        Run[] load = frame.Track?.Runs ?? frame.Runs;
        var offset = (frame.KnowsZone ? load[0] : track.Runs[0]).Offset!.Value;

        // A load that starts at midnight is probably in local time, and matches only as both span a calendar year.
        bool isChance =
            !frame.KnowsZone && load[0].Start!.Value.TimeOfDay == TimeSpan.Zero && offset.Duration() > SmallOffset;
        return !isChance
            && InUtc(load[0]) == InUtc(track.Runs[0])
            && InUtc(load[^1]) + load[^1].Duration == InUtc(track.Runs[^1]) + track.Runs[^1].Duration
            && Array.TrueForAll(Match((target, source) => InUtc(target) - InUtc(source)), piece => piece.IsCovered);
    }

    private void WarnOfUtc()
    {
        if (frame.KnowsZone)
        {
            findings.Assume(
                track.PlaceOf(0),
                $"these times have no zone. They are just the load's in UTC, and are taken as UTC."
            );
            return;
        }

        findings.WarnSeriously(
            track.PlaceOf(0),
            $"the load's times have no zone. They are just these times in UTC, and are paired with them.",
            $"If they are local times, the two are hours apart: give the setting TIME ZONE."
        );
    }

    private void NoteClocks(Piece[] pieces)
    {
        if (track.IsZoneAssumed && frame.Track is { IsZoneAssumed: false } load)
        {
            findings.Warn(
                track.PlaceOf(0),
                $"these times have no zone and are taken as {track.Zone}, while the load's are in {load.Zone}.",
                $"If they are in UTC, put UTC in their heading."
            );
        }
        else if (track.IsZoneAssumed)
        {
            findings.Assume(
                track.PlaceOf(0),
                $"these times have no zone, and are taken as {track.Zone}, as the load's are."
            );
        }

        if (
            !frame.KnowsZone
            && !pieces[0].FollowsClock
            && pieces.Any(piece =>
                HasChangeWithin(piece.Target, piece.Source) != HasChangeWithin(piece.Source, piece.Target)
            )
        )
        {
            findings.Assume(
                track.PlaceOf(0),
                $"only one of this file and the load follows daylight saving. The other is taken as standard time."
            );
        }
    }

    private StudyException NoCommonClock()
    {
        string load = frame.KnowsZone ? $"are in {frame.Track!.Zone}" : "have no zone";
        string own = track.KnowsZone ? $"are in {track.Zone}" : "have no zone";
        return Findings.Refusal(
            track.PlaceOf(0),
            $"these times {own} and start at {Stamps.Show(track.Runs[0].Start!.Value)}, but the load's {load}",
            $"and start at {Stamps.Show(frame.Runs[0].Start!.Value)}. {ZoneAdvice}"
        );
    }

    private StudyException Uncovered(Piece piece)
    {
        var (target, source, _) = piece;
        bool lacksHead = piece.MissingHead > TimeSpan.Zero;
        int index = Array.IndexOf(track.Runs, source) + (lacksHead ? 0 : 1);
        if (index > 0 && index < track.Runs.Length && track.Runs[index - 1].Weather == track.Runs[index].Weather)
        {
            return track.Gap(track.Runs[index - 1], track.Runs[index], "The load has those times: add rows for them.");
        }

        string clock = frame.KnowsZone ? "On the load's clock, it" : "It";
        var start = frame.KnowsZone ? target.Start!.Value - piece.Lead : source.Start!.Value;
        var end = frame.KnowsZone ? target.End - piece.Lead - target.Duration + source.Duration : source.End;
        return Findings.Refusal(
            track.PlaceOf(lacksHead ? source.First : source.First + source.Count - 1),
            $"it does not cover the load. {clock} runs from {Stamps.Show(start)} to {Stamps.Show(end)},",
            $"but the load runs from {Stamps.Show(target.Start!.Value)} to {Stamps.Show(target.End)}.",
            $"Add the rows that it lacks, or shorten the load, so that they stay paired."
        );
    }
}
