using Narp.Core.Dispatch;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>A year's mean shortfall at one place in each clock hour, where steps are shorter than an hour.</summary>
internal sealed class HourlyMeans
{
    private readonly long stepTicks;

    /// <summary>How far into its hour the year starts.</summary>
    private readonly long offsetTicks;
    private readonly Dictionary<(int Level, long Hour), double> meansMw = [];

    private HourlyMeans(Plan plan, YearOutcome outcome, int place)
    {
        var weather = outcome.Weather;
        stepTicks = plan.Study.Timeline.Step.Ticks;
        offsetTicks = plan.Calendar.TimeOf(weather, weather.FirstStep).Ticks % TimeSpan.TicksPerHour;
        foreach (var loss in outcome.Losses.Where(loss => loss.Place == place))
        {
            // A step that does not divide the hour may lie in two of them.
            var (hour, ticksIntoHour) = Math.DivRem(StartTicks(loss.Step - weather.FirstStep), TimeSpan.TicksPerHour);
            long ticksInFirst = Math.Min(stepTicks, TimeSpan.TicksPerHour - ticksIntoHour);
            Add(loss.Level, hour, loss.Mw, ticksInFirst);
            Add(loss.Level, hour + 1, loss.Mw, stepTicks - ticksInFirst);
        }
    }

    /// <summary>The place's events, each with the highest mean of a clock hour that it touches as its peak.</summary>
    public static List<LossEvent> Measure(Plan plan, YearOutcome outcome, int place, List<LossEvent> events)
    {
        var own = events.FindAll(found => found.Place == place);
        if (plan.Calendar.StepHours >= 1 || own.Count == 0)
        {
            return own;
        }

        var means = new HourlyMeans(plan, outcome, place);
        return own.ConvertAll(found => found with { PeakMw = means.HighestMw(found) });
    }

    private long StartTicks(int stepOfYear) => offsetTicks + (stepOfYear * stepTicks);

    private void Add(int level, long hour, double mw, long ticks) =>
        meansMw[(level, hour)] = meansMw.GetValueOrDefault((level, hour)) + (mw * ticks / TimeSpan.TicksPerHour);

    private double HighestMw(LossEvent found)
    {
        long firstHour = StartTicks(found.FirstStep) / TimeSpan.TicksPerHour;
        long lastHour = (StartTicks(found.FirstStep + found.Steps) - 1) / TimeSpan.TicksPerHour;
        double highestMw = 0;
        for (long hour = firstHour; hour <= lastHour; hour++)
        {
            highestMw = Math.Max(highestMw, meansMw[(found.ForecastLevel, hour)]);
        }

        return highestMw;
    }
}
