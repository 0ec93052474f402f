using Narp.Core.Dispatch.State;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>An energy-limited unit. Like a store it keeps its energy for shortages, but it never charges.</summary>
internal sealed class LimitedUnitDispatch(FleetMember member, FleetPlan fleetPlan) : QueuedDispatch(member, fleetPlan)
{
    private const double RoundOffMwh = 1e-9;

    private readonly Plan plan = fleetPlan.Fleet.Plan;
    private readonly Unit unit = (Unit)member.Device;
    private Sampler outages = null!;
    private Budget[] budgets = [];

    /// <summary>The current period's budget. It is written to the state only when the unit runs.</summary>
    private Budget budget;
    private int offer;
    private double givenMw;

    public override void Start(Sampler outages, LevelState state)
    {
        this.outages = outages;
        budgets = state.Budgets;
        budget = budgets[Slot];
        IsIdle = true;
    }

    public override void Begin(int step, bool isUp)
    {
        if (step >= budget.EndStep)
        {
            var period = plan.Calendar.PeriodAround(step, unit.LimitPeriod);
            budget = new Budget(unit.EnergyBudgetMwh![period.FirstStep], period.EndStep);
        }

        HoursToGo = Conventions.HoursToGo(budget.LeftMwh, plan.Capacities.UnitMw(Number, outages.Now));
        SupplyMw = double.MinNative(outages.UnitMw(Number), budget.LeftMwh / plan.Calendar.StepHours);
    }

    public override void AddOffers(Offers offers) =>
        offer = offers.Add(OfferKind.Discharge, Area, SupplyMw, DischargeCost);

    public override void End(int step, Offers? offers, FleetTotals totals)
    {
        givenMw = offers?.TakenMw(offer) ?? 0;
        if (givenMw > 0)
        {
            double leftMwh = budget.LeftMwh - (givenMw * plan.Calendar.StepHours);
            budget = budget with { LeftMwh = leftMwh > RoundOffMwh ? leftMwh : 0 };
            budgets[Slot] = budget;
        }
    }

    public override double OutputMw(Offers? offers) => givenMw;

    public override void Describe(StepDetails details, double[] unusedMw)
    {
        details.SurplusMw[Area] += SupplyMw - givenMw;
        details.LimitedOutputMw[Number] = givenMw;
    }
}
