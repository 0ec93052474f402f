using System.Runtime.CompilerServices;
using Narp.Core.Dispatch.State;
using Narp.Core.Sampling;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>A store. Its inflow charges it first, unless the dispatch values that power more on the grid.</summary>
internal sealed class StoreDispatch : QueuedDispatch
{
    private readonly Store store;
    private readonly EnergyScale scale;

    /// <summary>Whether its data are the same in every step.</summary>
    private readonly bool isSteady;
    private double[] storedEnergy = [];

    // In the current step and the scale's unit.
    private double energy;
    private double capacity;

    private double injectionLimitMw;
    private double dischargeLimitMw;
    private double dischargedMw;

    // The inflow that would charge the store, and the inflow that can be neither stored nor injected.
    private double inflowChargeMw;
    private double spilledMw;

    /// <summary>Whether it was up when its limits were last found.</summary>
    private bool wasUp;

    /// <summary>Whether its last step left it idle with the energy that it began with.</summary>
    private bool isUnchanged;

    private int chargeOffer;
    private int divertOffer;
    private int dischargeOffer;

    public StoreDispatch(FleetMember member, FleetPlan fleetPlan)
        : base(member, fleetPlan)
    {
        store = (Store)member.Device;
        scale = fleetPlan.Fleet.Scale;
        isSteady = !store.Quantities.Any(series => series is { Varies: true });
        HasInflow = store.InflowMw is { Max: > 0 };
    }

    public override void Start(Sampler outages, LevelState state)
    {
        storedEnergy = state.StoredEnergy;
        IsIdle = false;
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
        energy = double.MinNative(CarriedOver(storedEnergy[Slot], step), capacity);
        double deliverable = energy * store.DischargeEfficiency[step];
        double powerMw = store.DischargeMw[step];
        HoursToGo = Conventions.HoursToGo(deliverable * scale.UnitMwh, powerMw);
        Reward = Costs.ChargeReward(HoursToGo) - TieBreak;

        double chargeMw = isUp && Reward > 0 ? ChargeLimitMw(step) : 0;
        double inflowMw = isUp && store.InflowMw is { } inflow ? inflow[step] : 0;
        dischargeLimitMw = isUp ? scale.AllowedMw(powerMw, deliverable) : 0;
        injectionLimitMw = store.InjectionMw?[step] ?? double.MaxValue;

        inflowChargeMw = double.MinNative(inflowMw, chargeMw);
        FreeMw = double.MinNative(inflowMw - inflowChargeMw, injectionLimitMw);
        spilledMw = inflowMw - inflowChargeMw - FreeMw;
        double injectionRoomMw = injectionLimitMw - FreeMw;
        DivertibleMw = double.MinNative(inflowChargeMw, injectionRoomMw);
        SupplyMw = double.MinNative(DivertibleMw + dischargeLimitMw, injectionRoomMw);
        DemandMw = double.MinNative(chargeMw - inflowChargeMw, store.WithdrawalMw?[step] ?? double.MaxValue);
    }

    public override void AddOffers(Offers offers)
    {
        double reward = Costs.ChargeReward(CostHours) - TieBreak;
        chargeOffer = offers.Add(OfferKind.Charging, Area, DemandMw, -reward);
        divertOffer = offers.Add(OfferKind.Inflow, Area, DivertibleMw, reward);
        dischargeOffer = offers.Add(OfferKind.Discharge, Area, SupplyMw - DivertibleMw, DischargeCost);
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
        IsIdle = takesNoMore && CarriedOver(energy, step) == energy;
        isUnchanged = IsIdle && energy == begunEnergy;
        storedEnergy[Slot] = energy;
    }

    public override double OutputMw(Offers? offers) => FreeMw + dischargedMw - FromGridMw(offers);

    // Its surplus is its unused discharge and inflow, spill included, up to its injection limit.
    public override void Describe(StepDetails details, double[] unusedMw)
    {
        double ownMw = Math.Min(FreeMw, unusedMw[Area]);
        unusedMw[Area] -= ownMw;
        details.SurplusMw[Area] += Math.Min(injectionLimitMw, dischargeLimitMw - dischargedMw + ownMw + spilledMw);
        details.StoredMwh[Slot] = energy * scale.UnitMwh;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FromGridMw(Offers? offers) =>
        offers is null ? DemandMw : offers.TakenMw(chargeOffer) - offers.TakenMw(divertOffer);

    private double CarriedOver(double before, int step) => scale.Round(before * store.CarryoverEfficiency[step]);

    private double ChargeLimitMw(int step) =>
        scale.AllowedMw(store.ChargeMw[step], (capacity - energy) / store.ChargeEfficiency[step]);
}
