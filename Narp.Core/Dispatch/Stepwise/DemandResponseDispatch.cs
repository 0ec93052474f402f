using Narp.Core.Dispatch.State;
using Narp.Core.Sampling;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>A demand response. What it still owes at its payback deadline, or at the year's end, is unserved.</summary>
internal sealed class DemandResponseDispatch(FleetMember member, FleetPlan fleetPlan) : DeviceDispatch(member)
{
    /// <summary>The value of <see cref="stepsLeft"/> in a step that begins without a debt.</summary>
    private const int NoDeadline = -1;

    private readonly DemandResponse response = (DemandResponse)member.Device;
    private readonly EnergyScale scale = fleetPlan.Fleet.Scale;
    private readonly CostBands costs = fleetPlan.Costs;
    private readonly double tieBreak = fleetPlan.ResponseTieBreaks[member.Place];

    private Debt[] debts = [];
    private int lastStepOfYear;

    // In the current step and the scale's unit: what it owes, the most that it may owe, and what goes unserved.
    private double energy;
    private double capacity;
    private double unserved;

    private int stepsLeft;
    private int paybackOffer;
    private int borrowOffer;

    public override void Start(Sampler outages, LevelState state)
    {
        debts = state.Debts;
        lastStepOfYear = outages.Weather.EndStep - 1;
        IsIdle = false;
    }

    public override void Begin(int step, bool isUp)
    {
        capacity = scale.FromMwh(response.EnergyMwh[step]);
        energy = scale.Round(debts[Slot].Energy * (1 + response.Interest[step]));
        unserved = Math.Max(0, energy - capacity);
        energy = Math.Min(energy, capacity);
        stepsLeft = StepsLeftAfter(step);
        IsDue = unserved > 0 || (energy > 0 && IsOutOfTime(step));
        Reward = costs.PaybackReward(stepsLeft) - tieBreak;
        if (isUp)
        {
            DemandMw = scale.AllowedMw(response.PaybackMw[step], energy * response.PaybackEfficiency[step]);
            SupplyMw = scale.AllowedMw(response.BorrowMw[step], (capacity - energy) * response.BorrowEfficiency[step]);
        }
        else
        {
            DemandMw = 0;
            SupplyMw = 0;
        }
    }

    public override void AddOffers(Offers offers)
    {
        paybackOffer = offers.Add(OfferKind.Payback, Area, DemandMw, -Reward);
        borrowOffer = offers.Add(OfferKind.Borrowing, Area, SupplyMw, costs.Borrowing(stepsLeft) + tieBreak);
    }

    public override void End(int step, Offers? offers, FleetTotals totals)
    {
        double repaidMw = offers?.TakenMw(paybackOffer) ?? DemandMw;
        double borrowedMw = offers?.TakenMw(borrowOffer) ?? 0;
        bool assistedNeighbour = debts[Slot].AssistedNeighbour && energy + unserved > 0;
        assistedNeighbour |= borrowedMw > 0 && totals.Exports(Area);
        energy += scale.Ceiling(scale.EnergyOf(borrowedMw) * response.BorrowEfficiency[step]);
        if (repaidMw > 0)
        {
            double repaid = scale.Ceiling(scale.EnergyOf(repaidMw) / response.PaybackEfficiency[step]);
            energy = Math.Max(0, energy - repaid);
        }

        energy = EnergyScale.Settle(energy, capacity);
        if (IsOutOfTime(step))
        {
            unserved += energy;
            energy = 0;
        }

        // Without a debt, it has nothing to pay back and nothing that bears interest.
        IsIdle = energy == 0;
        debts[Slot] = IsIdle ? default : new Debt(energy, Math.Max(0, stepsLeft), assistedNeighbour);
        double unservedMwh = unserved * scale.UnitMwh;
        totals.AddUnserved(Area, unservedMwh);
        totals.UnrepaidAssistanceMwh += assistedNeighbour ? unservedMwh : 0;
    }

    public override double OutputMw(Offers? offers) =>
        offers is null ? -DemandMw : offers.TakenMw(borrowOffer) - offers.TakenMw(paybackOffer);

    public override void Describe(StepDetails details, double[] unusedMw) =>
        details.BorrowedMwh[Slot] = energy * scale.UnitMwh;

    // The clock starts with the first step that begins in debt, and further borrowing does not restart it.
    private int StepsLeftAfter(int step)
    {
        if (energy == 0)
        {
            return NoDeadline;
        }

        int stepsBefore = debts[Slot].StepsLeft;
        return (stepsBefore > 0 ? stepsBefore : costs.PaybackSteps(response.PaybackHours[step])) - 1;
    }

    private bool IsOutOfTime(int step) => stepsLeft == 0 || step == lastStepOfYear;
}
