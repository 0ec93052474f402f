using Narp.Core.DispatchConventions;
using Narp.Core.Planning;
using Narp.Core.Steps;
using Narp.Transmission.Dispatching;

namespace Narp.Core.ModernRules;

/// <summary>
/// One demand response through one year. What it still owes when its time or the year runs out is unserved.
/// </summary>
/// <param name="index">Its place among the study's demand response.</param>
internal sealed class DemandResponseState(DemandResponse response, int index, int area, FleetPlan fleetPlan)
    : DeviceState(area)
{
    /// <summary>The steps left while it owes nothing.</summary>
    private const int Idle = -1;

    private readonly EnergyScale scale = fleetPlan.Conventions.Scale;
    private readonly double tieBreak = Conventions.TieBreak(
        fleetPlan.ResponseRanks[index],
        fleetPlan.ResponseRanks.Length
    );

    // In the scale's unit: what it owes, the most that it may owe, and what goes unserved in this step.
    private double energy;
    private double capacity;
    private double unserved;

    private int stepsLeft;
    private int lastStep;
    private int paybackOffer;
    private int borrowOffer;

    /// <summary>Whether some of its debt was run up for a neighbour.</summary>
    private bool hasLent;

    public override int ForgetsAt => energy == 0 ? 0 : int.MaxValue;

    public override void StartYear(Weather weather)
    {
        double firstCapacity = scale.FromMwh(response.EnergyMwh[weather.FirstStep]);
        energy = scale.Round(response.InitialBorrowedShare * firstCapacity);
        stepsLeft = Idle;
        lastStep = weather.EndStep - 1;
        IsAtRest = false;
        hasLent = false;
    }

    public override void StartAfresh(Weather weather, int step)
    {
        StartYear(weather);
        energy = 0;
    }

    public override void TakeOver(DeviceState other)
    {
        var source = (DemandResponseState)other;
        energy = source.energy;
        stepsLeft = source.stepsLeft;
        hasLent = source.hasLent;
        IsAtRest = source.IsAtRest;
    }

    public override void Begin(int step, bool isUp)
    {
        capacity = scale.FromMwh(response.EnergyMwh[step]);
        energy = scale.Round(energy * (1 + response.Interest[step]));
        unserved = Math.Max(0, energy - capacity);
        energy = Math.Min(energy, capacity);
        CountDown(step);
        IsDue = unserved > 0 || (energy > 0 && IsOutOfTime(step));
        hasLent &= energy + unserved > 0;
        Reward = fleetPlan.PaybackReward(stepsLeft) - tieBreak;
        if (isUp)
        {
            WantedMw = scale.AllowedMw(response.PaybackMw[step], energy * response.PaybackEfficiency[step]);
            ReserveMw = scale.AllowedMw(response.BorrowMw[step], (capacity - energy) * response.BorrowEfficiency[step]);
        }
        else
        {
            WantedMw = 0;
            ReserveMw = 0;
        }
    }

    public override void AddOffers(Offers offers)
    {
        paybackOffer = offers.Add(OfferKind.Payback, Area, WantedMw, -Reward);
        borrowOffer = offers.Add(OfferKind.Reserve, Area, ReserveMw, fleetPlan.BorrowCost(stepsLeft) + tieBreak);
    }

    public override void End(int step, Offers? offers, FleetTotals totals)
    {
        double repaidMw = offers?.TakenMw(paybackOffer) ?? WantedMw;
        double borrowedMw = offers?.TakenMw(borrowOffer) ?? 0;
        hasLent |= borrowedMw > 0 && totals.Exports(Area);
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
        IsAtRest = energy == 0;
        double unservedMwh = unserved * scale.UnitMwh;
        totals.AddUnserved(Area, unservedMwh);
        totals.LentLossMwh += hasLent ? unservedMwh : 0;
    }

    public override double OutputMw(Offers? offers) =>
        offers is null ? -WantedMw : offers.TakenMw(borrowOffer) - offers.TakenMw(paybackOffer);

    public override void Describe(StepDetails details, double[] unusedMw) =>
        details.BorrowedMwh[index] = energy * scale.UnitMwh;

    // The clock starts with the first step that begins in debt, and further borrowing does not restart it.
    private void CountDown(int step)
    {
        if (energy == 0)
        {
            stepsLeft = Idle;
            return;
        }

        if (stepsLeft == Idle)
        {
            stepsLeft = fleetPlan.PaybackSteps(response.PaybackHours[step]);
        }

        stepsLeft--;
    }

    private bool IsOutOfTime(int step) => stepsLeft == 0 || step == lastStep;
}
