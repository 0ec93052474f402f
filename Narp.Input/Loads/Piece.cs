using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>The stretch of a series that serves one run of the study's steps.</summary>
/// <param name="Source">Its steps follow one another in the series.</param>
/// <param name="Lead">How long after the source's start the study's run starts.</param>
internal readonly record struct Piece(Run Target, Run Source, TimeSpan Lead)
{
    /// <summary>How much of the target's start the source lacks.</summary>
    public TimeSpan MissingHead => Lead < TimeSpan.Zero ? -Lead : TimeSpan.Zero;

    public TimeSpan MissingTail
    {
        get
        {
            var beyond = Lead + Target.Duration - Source.Duration;
            return beyond > TimeSpan.Zero ? beyond : TimeSpan.Zero;
        }
    }

    public bool IsCovered => MissingHead == TimeSpan.Zero && MissingTail == TimeSpan.Zero;

    /// <summary>Whether each step of the target is just one of the source.</summary>
    public bool IsStepForStep => Source.Step == Target.Step && Lead.Ticks % Source.Step.Ticks == 0;

    /// <summary>The step of the series in which a step of the target starts.</summary>
    public int SourceStep(int step) =>
        Source.First + (int)((Lead.Ticks + (Target.Step.Ticks * step)) / Source.Step.Ticks);

    /// <summary>Fills the target's steps with the mean of the series over each.</summary>
    public void Fill(Span<double> target, Func<int, double> valueAt)
    {
        long length = Target.Step.Ticks;
        long sourceLength = Source.Step.Ticks;
        for (int step = 0; step < target.Length; step++)
        {
            long start = Lead.Ticks + (length * step);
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
}
