using System.Runtime.CompilerServices;
using Narp.Core.DispatchConventions;
using Narp.Core.Planning;
using Narp.Core.Steps;
using Narp.Transmission.Dispatching;

namespace Narp.Core.ModernRules;

/// <summary>
/// One store through one year. Inflow fills the reservoir first, and goes to the grid instead when that pays.
/// </summary>
/// <param name="index">Its place among the study's stores.</param>
internal sealed class StoreState(Store store, int index, int area, FleetPlan fleetPlan)
    : QueuedState(index, area, fleetPlan)
{
    private readonly EnergyScale scale = fleetPlan.Conventions.Scale;
    private readonly bool isSteady = !store.Quantities.Any(series => series is { Varies: true });

    // In the scale's unit.
    private double energy;
    private double capacity;

    private double injectionLimitMw;
    private double dischargeLimitMw;
    private double dischargedMw;

    // The inflow that is to charge it, and what can go nowhere.
    private double inflowChargeMw;
    private double spilledMw;

    /// <summary>Whether it was up when its limits were last found.</summary>
    private bool wasUp;

    /// <summary>Whether its last step left it at rest with the energy that it began with.</summary>
    private bool isUnchanged;

    private int chargeOffer;
    private int divertOffer;
    private int dischargeOffer;

    public override bool HasInflow { get; } = store.InflowMw is { Max: > 0 };

    public override int ForgetsAt => energy == capacity ? 0 : int.MaxValue;

    public override void StartYear(Weather weather)
    {
        double firstCapacity = scale.FromMwh(store.EnergyMwh[weather.FirstStep]);
        energy = scale.Round(store.InitialStateOfCharge * firstCapacity);
        IsAtRest = false;
        isUnchanged = false;
    }

    public override void StartAfresh(Weather weather, int step)
    {
        StartYear(weather);
        energy = scale.FromMwh(store.EnergyMwh[step - 1]);
    }

    public override void StartNextYear(Weather weather)
    {
        double endedEnergy = energy;
        StartYear(weather);
        energy = store.IsCyclic ? endedEnergy : energy;
    }

    public override void CarryOver(DeviceState ended)
    {
        if (store.IsCyclic)
        {
            energy = ((StoreState)ended).energy;
        }
    }

    public override void TakeOver(DeviceState other)
    {
        energy = ((StoreState)other).energy;
        IsAtRest = other.IsAtRest;
        isUnchanged = false;
    }

    public override void Begin(int step, bool isUp)
    {
        // With the same data and energy as in its last step, it would find the same limits.
        if (isSteady && isUnchanged && isUp == wasUp)
        {
            return;
        }

        wasUp = isUp;
        isUnchanged = false;
        capacity = scale.FromMwh(store.EnergyMwh[step]);
        energy = double.MinNative(CarriedOver(step), capacity);
        double deliverable = energy * store.DischargeEfficiency[step];
        double powerMw = store.DischargeMw[step];
        HoursToGo = FleetPlan.Conventions.HoursToGo(deliverable * scale.UnitMwh, powerMw);
        Reward = FleetPlan.ChargeReward(HoursToGo) - TieBreak;

        double chargeMw = isUp && Reward > 0 ? ChargeLimitMw(step) : 0;
        double inflowMw = isUp && store.InflowMw is { } inflow ? inflow[step] : 0;
        dischargeLimitMw = isUp ? scale.AllowedMw(powerMw, deliverable) : 0;
        injectionLimitMw = store.InjectionMw?[step] ?? double.MaxValue;

        inflowChargeMw = double.MinNative(inflowMw, chargeMw);
        FreeMw = double.MinNative(inflowMw - inflowChargeMw, injectionLimitMw);
        spilledMw = inflowMw - inflowChargeMw - FreeMw;
        double injectionRoomMw = injectionLimitMw - FreeMw;
        DivertibleMw = double.MinNative(inflowChargeMw, injectionRoomMw);
        ReserveMw = double.MinNative(DivertibleMw + dischargeLimitMw, injectionRoomMw);
        WantedMw = double.MinNative(chargeMw - inflowChargeMw, store.WithdrawalMw?[step] ?? double.MaxValue);
    }

    public override void AddOffers(Offers offers)
    {
        double reward = FleetPlan.ChargeReward(CostHours) - TieBreak;
        chargeOffer = offers.Add(OfferKind.Charging, Area, WantedMw, -reward);
        divertOffer = offers.Add(OfferKind.Inflow, Area, DivertibleMw, reward);
        dischargeOffer = offers.Add(OfferKind.Reserve, Area, ReserveMw - DivertibleMw, DischargeCost);
    }

    public override void End(int step, Offers? offers, FleetTotals totals)
    {
        double chargedMw = inflowChargeMw + FromGridMw(offers);
        dischargedMw = offers?.TakenMw(dischargeOffer) ?? 0;
        if (isUnchanged && dischargedMw == 0 && chargedMw == 0)
        {
            return;
        }

        double begunEnergy = energy;
        if (dischargedMw > 0)
        {
            double drawn = scale.Ceiling(scale.EnergyOf(dischargedMw) / store.DischargeEfficiency[step]);
            energy = Math.Max(0, energy - drawn);
        }

        if (chargedMw > 0)
        {
            energy += scale.Ceiling(scale.EnergyOf(chargedMw) * store.ChargeEfficiency[step]);
        }

        energy = EnergyScale.Settle(energy, capacity);
        bool takesNoMore = energy == capacity || store.ChargeMw.Max == 0;
        IsAtRest = takesNoMore && CarriedOver(step) == energy;
        isUnchanged = IsAtRest && energy == begunEnergy;
        StoredMwh = energy * scale.UnitMwh;
    }

    public override double OutputMw(Offers? offers) => FreeMw + dischargedMw - FromGridMw(offers);

    // Its surplus is its part of the area's unused free power, plus its unused discharge.
    public override void Describe(StepDetails details, double[] unusedMw)
    {
        double ownMw = Math.Min(FreeMw, unusedMw[Area]);
        unusedMw[Area] -= ownMw;
        details.SurplusMw[Area] += Math.Min(injectionLimitMw, dischargeLimitMw - dischargedMw + ownMw + spilledMw);
        details.StoredMwh[Place] = StoredMwh;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FromGridMw(Offers? offers) =>
        offers is null ? WantedMw : offers.TakenMw(chargeOffer) - offers.TakenMw(divertOffer);

    private double CarriedOver(int step) => scale.Round(energy * store.CarryoverEfficiency[step]);

    private double ChargeLimitMw(int step) =>
        scale.AllowedMw(store.ChargeMw[step], (capacity - energy) / store.ChargeEfficiency[step]);
}
