using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;
using Narp.Transmission.Dispatching;

namespace Narp.Core.ModernRules;

/// <summary>
/// One unit with an energy limit through one year. It keeps its energy for shortages, as a store does.
/// </summary>
/// <remarks>
/// It wants nothing, so it is always at rest. Its budget is renewed when it is first called on in a period.
/// </remarks>
internal sealed class LimitedUnitState(Plan plan, FleetMember member, Sampler sampler, FleetPlan fleetPlan)
    : QueuedState(member.Place, plan.Devices.AreaOfUnit[member.Number], fleetPlan)
{
    private const double RoundOffMwh = 1e-9;

    private readonly int unit = member.Number;
    private double leftMwh;
    private int periodEndStep;
    private int offer;
    private double givenMw;

    /// <summary>The end of the last period in which it gave energy.</summary>
    private int usedUntilStep;

    public override int ForgetsAt => usedUntilStep;

    public override void StartYear(Weather weather)
    {
        periodEndStep = 0;
        usedUntilStep = 0;
        IsAtRest = true;
    }

    public override void TakeOver(DeviceState other)
    {
        var source = (LimitedUnitState)other;
        leftMwh = source.leftMwh;
        periodEndStep = source.periodEndStep;
        usedUntilStep = source.usedUntilStep;
    }

    public override void Begin(int step, bool isUp)
    {
        if (step >= periodEndStep)
        {
            var data = plan.Study.Units[unit];
            var period = plan.Calendar.PeriodAround(step, data.LimitPeriod);
            leftMwh = data.EnergyBudgetMwh![period.FirstStep];
            periodEndStep = period.EndStep;
        }

        HoursToGo = FleetPlan.Conventions.HoursToGo(leftMwh, plan.Capacities.UnitMw(unit, sampler.Now));
        ReserveMw = double.MinNative(sampler.UnitMw(unit), leftMwh / plan.Calendar.StepHours);
    }

    public override void AddOffers(Offers offers) =>
        offer = offers.Add(OfferKind.Reserve, Area, ReserveMw, DischargeCost);

    public override void End(int step, Offers? offers, FleetTotals totals)
    {
        givenMw = offers?.TakenMw(offer) ?? 0;
        if (givenMw > 0)
        {
            double restMwh = leftMwh - (givenMw * plan.Calendar.StepHours);
            leftMwh = restMwh > RoundOffMwh ? restMwh : 0;
            usedUntilStep = periodEndStep;
        }
    }

    public override double OutputMw(Offers? offers) => givenMw;

    public override void Describe(StepDetails details, double[] unusedMw)
    {
        details.SurplusMw[Area] += ReserveMw - givenMw;
        details.LimitedOutputMw[unit] = givenMw;
    }
}
