using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>Maps one run of the study's steps (the target) onto a run of a series (the source).</summary>
/// <param name="Source">Its steps must be consecutive in the series.</param>
/// <param name="Lead">The target's start minus the source's start.</param>
internal readonly record struct Piece(Run Target, Run Source, TimeSpan Lead)
{
    /// <summary>Whether the source has long steps, such as days, that follow the target's local time.</summary>
    public bool FollowsClock { get; init; }

    /// <summary>How much of the target's start the source lacks.</summary>
    public TimeSpan MissingHead => Lead < TimeSpan.Zero ? -Lead : TimeSpan.Zero;

    public TimeSpan MissingTail
    {
        get
        {
            var beyond = TimeSpan.FromTicks(TicksTo(Target.Count - 1)) + Target.Step - Source.Duration;
            return beyond > TimeSpan.Zero ? beyond : TimeSpan.Zero;
        }
    }

    public bool IsCovered => MissingHead == TimeSpan.Zero && MissingTail == TimeSpan.Zero;

    /// <summary>Whether each target step coincides with exactly one source step.</summary>
    public bool IsStepForStep => Source.Step == Target.Step && Lead.Ticks % Source.Step.Ticks == 0;

    /// <summary>The step of the series in which a step of the target starts.</summary>
    public int SourceStep(int step) => Source.First + (int)(TicksTo(step) / Source.Step.Ticks);

    /// <summary>Fills the target's steps with the mean of the series over each.</summary>
    public void Fill(Span<double> target, Func<int, double> valueAt)
    {
        long length = Target.Step.Ticks;
        long sourceLength = Source.Step.Ticks;
        for (int step = 0; step < target.Length; step++)
        {
            long start = TicksTo(step);
            int index = (int)(start / sourceLength);

            // Sums differences from the first value, so that the mean of equal values has no rounding error.
            double first = valueAt(Source.First + index);
            double sum = 0;
            for (index++; index * sourceLength < start + length; index++)
            {
                long overlap = Math.Min(sourceLength, start + length - (index * sourceLength));
                sum += (valueAt(Source.First + index) - first) * overlap;
            }

            target[step] = first + (sum / length);
        }
    }

    /// <summary>The time from the source's start to the start of a target step.</summary>
    private long TicksTo(int step)
    {
        long ticks = Lead.Ticks + (Target.Step.Ticks * step);
        return FollowsClock ? Math.Max(0, ticks + Target.ShiftAt(step).Ticks) : ticks;
    }
}
