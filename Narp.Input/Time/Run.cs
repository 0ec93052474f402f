using NodaTime;

namespace Narp.Input.Time;

/// <summary>A stretch of consecutive time steps without a gap.</summary>
/// <param name="First">The index of its first step in its series.</param>
internal sealed record Run(int First, int Count, TimeSpan Step)
{
    /// <summary>The weather year that it belongs to, if that is named.</summary>
    public string? Weather { get; init; }

    /// <summary>The local time of its first step. Null if it has no dates.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The offset from UTC at its start. Null if the zone is not known.</summary>
    public TimeSpan? Offset { get; init; }

    public ImmutableArray<ClockChange> Changes { get; init; } = [];

    public TimeSpan Duration => TimeSpan.FromTicks(Step.Ticks * Count);

    /// <summary>The local time at which its last step ends.</summary>
    public DateTime End => TimeAt(Count);

    public DateTime UtcStart => Start!.Value - Offset!.Value;

    /// <summary>
    /// Its start in standard time. If its first clock change sets the clock back, the run started in daylight saving
    /// time.
    /// </summary>
    public DateTime StandardStart =>
        Changes is [var first, ..] && first.Shift < TimeSpan.Zero ? Start!.Value + first.Shift : Start!.Value;

    /// <summary>The offset is forced to whole minutes within 14 hours, as 19th-century ones may not be.</summary>
    public DateTimeOffset? StartWithOffset
    {
        get
        {
            double limit = TimeZones.LargestOffsetHours * TimeSpan.MinutesPerHour;
            double minutes = Math.Clamp(Math.Round(Offset?.TotalMinutes ?? 0), -limit, limit);
            return Start is { } start ? new DateTimeOffset(start, TimeSpan.FromMinutes(minutes)) : null;
        }
    }

    public DateTime TimeAt(int step) => Start!.Value.AddTicks(Step.Ticks * step) + ShiftAt(step);

    public TimeSpan ShiftAt(int step) =>
        TimeSpan.FromTicks(Changes.Where(change => change.Step <= step).Sum(change => change.Shift.Ticks));

    public Run Slice(int skip, int count)
    {
        var inside = Changes.Where(change => change.Step > skip && change.Step < skip + count);
        return this with
        {
            First = First + skip,
            Count = count,
            Start = Start is null ? null : TimeAt(skip),
            Offset = Offset + ShiftAt(skip),
            Changes = [.. inside.Select(change => change with { Step = change.Step - skip })],
        };
    }

    /// <summary>Moves the run one step earlier, for timestamps that mark the ends of their steps.</summary>
    public Run StepEarlier()
    {
        // A written offset applies at the end of its step, so a clock change takes effect from the next step.
        int delay = Offset is null ? 0 : 1;
        var moved = Changes.Select(change => change with { Step = change.Step + delay });
        return this with { Start = Start - Step, Changes = [.. moved.Where(change => change.Step < Count)] };
    }

    /// <summary>The same instants in a zone's local time. The run's offset must be known.</summary>
    public Run In(DateTimeZone zone)
    {
        var start = Instant.FromDateTimeUtc(DateTime.SpecifyKind(UtcStart, DateTimeKind.Utc));
        var offset = zone.GetUtcOffset(start).ToTimeSpan();
        var periods = zone.GetZoneIntervals(start, start.PlusTicks(Duration.Ticks)).ToArray();
        var changes = periods.Zip(periods.Skip(1), (before, after) =>
        {
            long ticks = (after.Start - start).BclCompatibleTicks;
            int step = (int)((ticks + Step.Ticks - 1) / Step.Ticks);
            return new ClockChange(step, after.WallOffset.ToTimeSpan() - before.WallOffset.ToTimeSpan());
        });

        // Within one long step, a clock may change more than once.
        var bySteps = changes.GroupBy(change => change.Step, change => change.Shift.Ticks);
        var net = bySteps.Select(shifts => new ClockChange(shifts.Key, TimeSpan.FromTicks(shifts.Sum())));
        return this with
        {
            Start = UtcStart + offset,
            Offset = offset,
            Changes = [.. net.Where(change => change.Step < Count && change.Shift != TimeSpan.Zero)],
        };
    }
}
