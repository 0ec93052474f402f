using Narp.Core.Dispatch;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>Simulates an event's year again, and watches the steps around it.</summary>
internal sealed class EventReplay(CheckedStudy study, WorstEventMark mark) : IYearCollector
{
    /// <summary>Hours shown before and after the event, to see the stores being drawn down and refilled.</summary>
    private const double ContextHours = 12;
    private const double LongestHours = 14 * TimeSpan.HoursPerDay;

    private readonly Plan plan = study.Plan;
    private readonly Dictionary<string, int> areas = study.Study.AreaIndexes();
    private readonly List<ImmutableArray<AreaBalance>> balances = [];
    private YearOutcome outcome = null!;

    public EventRecord Record()
    {
        var weather = plan.Calendar.Order.Of(mark.Year);
        int firstStep = Math.Max(0, mark.FirstStep - StepsIn(ContextHours));
        int endStep = mark.FirstStep + Math.Min(mark.Steps + StepsIn(ContextHours), StepsIn(LongestHours));
        Simulate(new Stretch(weather.FirstStep + firstStep, Math.Min(weather.FirstStep + endStep, weather.EndStep)));
        var found = new LossEvent(plan.Pool, mark.Level, mark.FirstStep, mark.Steps, mark.PeakMw, mark.Mwh);
        return new EventRecord(mark.Year, weather.Index, found, firstStep, [.. balances]);
    }

    public void Complete() { }

    public void Record(StepView view)
    {
        if (view.ForecastLevel != mark.Level)
        {
            return;
        }

        balances.Add([.. Enumerable.Range(0, plan.AreaCount).Select(area => BalanceOf(area, view))]);
    }

    private int StepsIn(double hours) => (int)Math.Ceiling(hours / plan.Calendar.StepHours);

    private void Simulate(Stretch watched)
    {
        var loop = study.NewLoop();
        using var policy = loop.Policy;
        outcome = policy.NewOutcome();
        var state = loop.StartYear(mark.Year, loop.WarmUp(mark.Year), outcome);
        state = loop.Run(new Stretch(outcome.Weather.FirstStep, watched.FirstStep), state, outcome);
        outcome.Collectors.Add(this);
        loop.Run(watched, state, outcome);
    }

    private AreaBalance BalanceOf(int area, StepView view)
    {
        bool keepsLimits = plan.Rules == Rules.Modern;
        int[] limited =
        [
            .. plan.Devices.LimitedUnits.Where(unit => keepsLimits && plan.Devices.AreaOfUnit[unit] == area),
        ];
        double limitedMw = limited.Sum(unit => view.Details.LimitedOutputMw[unit]);
        var stores = plan.Study.Stores.Index().Where(store => areas[store.Item.Area] == area);
        return new AreaBalance
        {
            LoadMw = view.LoadMw[area],
            CapacityMw = view.CapacityMw[area] - limited.Sum(view.UnitCapacityMw) + limitedMw,
            ImportMw = ImportMw(area, view),
            StorageMw = view.Details.FleetOutputMw[area] - limitedMw - view.Details.DemandResponseShortfallMw[area],
            EmergencyMw = EmergencyMw(area, outcome.Weather.FirstStep + view.Step),
            ShortfallMw = view.ShortfallMw[area],
            StoredMwh = stores.Sum(store => view.StoredEnergyMwh[store.Index]),
        };
    }

    private double ImportMw(int area, StepView view)
    {
        var grid = plan.Network.Grid;
        return grid.TiesAt[area].Sum(tie => grid.To[tie] == area ? view.TieFlowMw[tie] : -view.TieFlowMw[tie]);
    }

    private double EmergencyMw(int area, int step)
    {
        double mw = 0;
        for (int index = outcome.Calls.Count - 1; index >= 0 && outcome.Calls[index].Use.Loss.Step == step; index--)
        {
            var call = outcome.Calls[index].Use.Loss;
            mw += call.Place == area && call.Level == mark.Level ? call.Mw : 0;
        }

        return mw;
    }
}
