using Narp.Core.Planning;
using Narp.Core.Steps;
using Narp.Transmission.Dispatching;

namespace Narp.Core.ModernRules;

/// <summary>
/// One store through one year. Inflow fills the reservoir first, and goes to the grid instead when that pays.
/// </summary>
/// <param name="index">Its place among the study's stores.</param>
internal sealed class StoreState(Store store, int index, int area, FleetPlan plan) : DeviceState(area)
{
    private readonly EnergyScale scale = plan.Conventions.Scale;
    private readonly double tieBreak = plan.Conventions.StoreTieBreak(plan.StoreRanks[index], plan.StoreRanks.Length);
    private double energy;
    private double capacity;
    private double injectionMw;
    private double inflowChargeMw;
    private double divertibleMw;
    private double spilledMw;
    private double dischargeLimitMw;
    private double dischargedMw;
    private (int Charge, int Divert, int Discharge) placed;

    public int Rank { get; } = plan.StoreRanks[index];

    public double HoursToGo { get; private set; }

    /// <summary>The hours that set its costs: its hours to go, raised to stand clear of the store before it.</summary>
    public double CostHours { get; set; }

    public override void StartYear(Weather weather)
    {
        energy = scale.Round(store.InitialStateOfCharge * scale.Energy(store.EnergyMwh[weather.FirstStep]));
        IsAtRest = false;
    }

    public override void Begin(int step, bool isUp)
    {
        capacity = scale.Energy(store.EnergyMwh[step]);
        energy = double.MinNative(scale.Round(energy * store.CarryoverEfficiency[step]), capacity);
        double deliverable = energy * store.DischargeEfficiency[step];
        double powerMw = store.DischargeMw[step];
        HoursToGo = plan.Conventions.HoursToGo(deliverable * scale.EnergyMwh, powerMw);
        Reward = plan.ChargeReward(HoursToGo) - tieBreak;
        double chargeMw =
            isUp && Reward > 0
                ? scale.MostMw(store.ChargeMw[step], (capacity - energy) / store.ChargeEfficiency[step])
                : 0;
        double inflowMw = isUp ? store.InflowMw?[step] ?? 0 : 0;
        dischargeLimitMw = isUp ? scale.MostMw(powerMw, deliverable) : 0;
        injectionMw = store.InjectionMw?[step] ?? double.MaxValue;
        inflowChargeMw = double.MinNative(inflowMw, chargeMw);
        FreeMw = double.MinNative(inflowMw - inflowChargeMw, injectionMw);
        spilledMw = inflowMw - inflowChargeMw - FreeMw;
        divertibleMw = double.MinNative(inflowChargeMw, injectionMw - FreeMw);
        ReserveMw = double.MinNative(divertibleMw + dischargeLimitMw, injectionMw - FreeMw);
        WantedMw = double.MinNative(chargeMw - inflowChargeMw, store.WithdrawalMw?[step] ?? double.MaxValue);
    }

    public override void AddOffers(Offers offers)
    {
        double reward = plan.ChargeReward(CostHours) - tieBreak;
        placed.Charge = offers.Add(OfferKind.Charging, Area, WantedMw, -reward);
        placed.Divert = offers.Add(OfferKind.Inflow, Area, divertibleMw, reward);
        placed.Discharge = offers.Add(
            OfferKind.Reserve,
            Area,
            ReserveMw - divertibleMw,
            plan.DischargeCost(CostHours) + tieBreak
        );
    }

    public override void End(int step, Offers? offers, FleetTotals totals)
    {
        double chargedMw =
            inflowChargeMw
            + (offers is null ? WantedMw : offers.TakenMw(placed.Charge) - offers.TakenMw(placed.Divert));
        dischargedMw = offers?.TakenMw(placed.Discharge) ?? 0;
        if (dischargedMw > 0)
        {
            energy = Math.Max(
                0,
                energy - scale.Ceiling(scale.EnergyOf(dischargedMw) / store.DischargeEfficiency[step])
            );
        }

        if (chargedMw > 0)
        {
            energy += scale.Ceiling(scale.EnergyOf(chargedMw) * store.ChargeEfficiency[step]);
        }

        energy = EnergyScale.Settle(energy, capacity);
        IsAtRest =
            (energy == capacity || store.ChargeMw.Max == 0)
            && scale.Round(energy * store.CarryoverEfficiency[step]) == energy;
        totals.StoredMwh += energy * scale.EnergyMwh;
    }

    // Its surplus is its part of the area's unused free power, plus its unused discharge.
    public override void Describe(StepDetails details, double[] unusedMw)
    {
        double ownMw = Math.Min(FreeMw, unusedMw[Area]);
        unusedMw[Area] -= ownMw;
        details.SurplusMw[Area] += Math.Min(injectionMw, dischargeLimitMw - dischargedMw + ownMw + spilledMw);
        details.StoredMwh[index] = energy * scale.EnergyMwh;
    }
}
