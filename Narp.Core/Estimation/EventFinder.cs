using Narp.Core.Dispatch;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>Joins a year's losses into events.</summary>
internal sealed class EventFinder(Plan plan)
{
    /// <summary>By place and level, the index of its latest event. It may be stale, from an earlier year.</summary>
    private readonly int[] latest = new int[(plan.Pool + 1) * plan.Loads.LevelCount];
    private readonly List<LossEvent> events = [];

    /// <summary>In the order in which they start. The list is reused by the next call.</summary>
    public List<LossEvent> Find(YearOutcome outcome)
    {
        events.Clear();
        foreach (var loss in outcome.Losses)
        {
            int step = loss.Step - outcome.Weather.FirstStep;
            ref int index = ref latest[(loss.Place * plan.Loads.LevelCount) + loss.Level];
            if (index >= events.Count || !Continues(events[index], loss, step))
            {
                index = events.Count;
                events.Add(new LossEvent(loss.Place, loss.Level, step, Steps: 0, PeakMw: 0, Mwh: 0));
            }

            var open = events[index];
            events[index] = open with
            {
                Steps = open.Steps + 1,
                PeakMw = Math.Max(open.PeakMw, loss.Mw),
                Mwh = open.Mwh + (loss.Mw * plan.Calendar.StepHours),
            };
        }

        return events;
    }

    private static bool Continues(LossEvent open, Loss loss, int step) =>
        open.Place == loss.Place && open.ForecastLevel == loss.Level && open.FirstStep + open.Steps == step;
}
