using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Simulation;
using Narp.Core.Steps;

namespace Narp.Core.Estimation;

/// <summary>Simulates an event's year again, and watches the steps around it.</summary>
internal sealed class EventReplay(CheckedStudy study, WorstEventMark mark) : ICollector, IYearCollector
{
    /// <summary>Before and after the event, to show how stores were drawn down and filled again.</summary>
    private const double ContextHours = 12;
    private const double LongestHours = 14 * TimeSpan.HoursPerDay;

    private readonly Plan plan = study.Plan;
    private readonly Dictionary<string, int> areas = study.Study.AreaIndexes();
    private readonly YearOutcome outcome = study.Equipment.NewOutcome();
    private readonly List<ImmutableArray<AreaBalance>> balances = [];

    public EventRecord Record()
    {
        var weather = WeatherDraw.Of(plan, mark.Year);
        int firstStep = Math.Max(0, mark.FirstStep - StepsIn(ContextHours));
        int endStep = mark.FirstStep + Math.Min(mark.Steps + StepsIn(ContextHours), StepsIn(LongestHours));
        Simulate(new Stretch(weather.FirstStep + firstStep, Math.Min(weather.FirstStep + endStep, weather.EndStep)));
        var found = new LossEvent(plan.Pool, mark.Level, mark.FirstStep, mark.Steps, mark.PeakMw, mark.Mwh);
        return new EventRecord(mark.Year, weather.Index, found, firstStep, [.. balances]);
    }

    public IYearCollector StartYear(int year) => this;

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
        using var warmUp = plan.Study.HasCyclicStores
            ? new YearSimulator(plan, study.Equipment.NewResolver(), collectors: [])
            : null;
        warmUp?.SimulateWarmUp(mark.Year, outcome);

        using var simulator = new YearSimulator(plan, study.Equipment.NewResolver(), [this])
        {
            WarmUp = warmUp?.Resolver,
        };
        var resolver = simulator.Resolver;
        resolver.Sampler.StartYear(mark.Year);
        simulator.Start(mark.Year, outcome);
        resolver.IsWatched = false;
        simulator.SimulateSteps(new Stretch(outcome.Weather.FirstStep, watched.FirstStep), outcome);
        resolver.IsWatched = true;
        simulator.SimulateSteps(watched, outcome);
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
