namespace Narp.Core;

/// <summary>A run of consecutive steps with a loss, at one place and forecast level.</summary>
internal readonly record struct LossEvent(int Place, int Level, int FirstStep, int Steps, double PeakMw, double Mwh);

/// <summary>Joins a year's losses into events.</summary>
internal sealed class EventFinder(Plan plan)
{
    private readonly int[] latest = new int[(plan.AreaCount + 1) * plan.Loads.LevelCount];
    private readonly List<LossEvent> events = [];

    /// <summary>In the order in which they start. The list is reused by the next call.</summary>
    public List<LossEvent> Find(YearOutcome outcome)
    {
        events.Clear();
        foreach (var loss in outcome.Losses)
        {
            ref int index = ref latest[(loss.Place * plan.Loads.LevelCount) + loss.Level];
            if (index >= events.Count || !Continues(events[index], loss))
            {
                index = events.Count;
                events.Add(new LossEvent(loss.Place, loss.Level, loss.Step, 0, 0, 0));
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

    private static bool Continues(LossEvent open, Loss loss) =>
        open.Place == loss.Place && open.Level == loss.Level && open.FirstStep + open.Steps == loss.Step;
}
