using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>The stretch of a series that serves one run of the study's steps.</summary>
/// <param name="Source">Its steps follow one another in the series.</param>
/// <param name="Lead">How long after the source's start the study's run starts.</param>
internal readonly record struct Piece(Run Target, Run Source, TimeSpan Lead)
{
    /// <summary>
    /// Whether the source's steps are such as days, which follow the target's clock through its changes.
    /// </summary>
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

    /// <summary>Whether each step of the target is just one of the source.</summary>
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

            // As distances from the first value, so that equal values give just that value.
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

    /// <summary>From the source's start to that of a step of the target.</summary>
    private long TicksTo(int step)
    {
        long ticks = Lead.Ticks + (Target.Step.Ticks * step);
        return FollowsClock ? Math.Max(0, ticks + Target.ShiftAt(step).Ticks) : ticks;
    }
}
