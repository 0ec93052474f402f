using Narp.Core.Planning;
using Narp.Core.Steps;
using Narp.Transmission.Dispatching;

namespace Narp.Core.ModernRules;

/// <summary>
/// One demand response through one year. What it still owes when its time or the year runs out is unserved.
/// </summary>
/// <param name="index">Its place among the study's demand response.</param>
internal sealed class DemandResponseState(DemandResponse response, int index, int area, FleetPlan plan)
    : DeviceState(area)
{
    private const int Idle = -1;

    private readonly EnergyScale scale = plan.Conventions.Scale;
    private readonly double tieBreak = Conventions.TieBreak(plan.ResponseRanks[index], plan.ResponseRanks.Length);
    private double energy;
    private double capacity;
    private double overflow;
    private int stepsLeft;
    private int lastStep;
    private (int Payback, int Borrow) placed;

    /// <summary>Whether some of its debt was run up for a neighbour.</summary>
    private bool hasLent;

    public override void StartYear(Weather weather)
    {
        energy = scale.Round(response.InitialBorrowedShare * scale.Energy(response.EnergyMwh[weather.FirstStep]));
        stepsLeft = Idle;
        lastStep = weather.EndStep - 1;
        IsAtRest = false;
        hasLent = false;
    }

    public override void Begin(int step, bool isUp)
    {
        capacity = scale.Energy(response.EnergyMwh[step]);
        energy = scale.Round(energy * (1 + response.Interest[step]));
        overflow = Math.Max(0, energy - capacity);
        energy = Math.Min(energy, capacity);
        stepsLeft =
            energy == 0 ? Idle : (stepsLeft == Idle ? plan.PaybackSteps(response.PaybackHours[step]) : stepsLeft) - 1;
        IsDue = overflow > 0 || (energy > 0 && (stepsLeft == 0 || step == lastStep));
        hasLent &= energy + overflow > 0;
        Reward = plan.PaybackReward(stepsLeft) - tieBreak;
        WantedMw = isUp ? scale.MostMw(response.PaybackMw[step], energy * response.PaybackEfficiency[step]) : 0;
        ReserveMw = isUp
            ? scale.MostMw(response.BorrowMw[step], (capacity - energy) * response.BorrowEfficiency[step])
            : 0;
    }

    public override void AddOffers(Offers offers) =>
        placed = (
            offers.Add(OfferKind.Payback, Area, WantedMw, -Reward),
            offers.Add(OfferKind.Reserve, Area, ReserveMw, plan.BorrowCost(stepsLeft) + tieBreak)
        );

    public override void End(int step, Offers? offers, FleetTotals totals)
    {
        double repaidMw = offers?.TakenMw(placed.Payback) ?? WantedMw;
        double borrowedMw = offers?.TakenMw(placed.Borrow) ?? 0;
        hasLent |= borrowedMw > 0 && totals.Exports(Area);
        energy += scale.Ceiling(scale.EnergyOf(borrowedMw) * response.BorrowEfficiency[step]);
        if (repaidMw > 0)
        {
            energy = Math.Max(0, energy - scale.Ceiling(scale.EnergyOf(repaidMw) / response.PaybackEfficiency[step]));
        }

        energy = EnergyScale.Settle(energy, capacity);
        if (stepsLeft == 0 || step == lastStep)
        {
            overflow = overflow + energy;
            energy = 0;
        }

        IsAtRest = energy == 0;
        double unservedMwh = overflow * scale.EnergyMwh;
        totals.AddUnserved(Area, unservedMwh);
        totals.LentLossMwh += hasLent ? unservedMwh : 0;
    }

    public override void Describe(StepDetails details, double[] unusedMw) =>
        details.BorrowedMwh[index] = energy * scale.EnergyMwh;
}
