using Narp.Core.DispatchConventions;
using Narp.Core.Model;
using Narp.Core.Planning;

namespace Narp.Core.ModernRules;

/// <summary>
/// What the threads share about stores and demand response. Its costs give PRAS's dispatch order: generation, then the
/// store that lasts longest, then borrowing, and load is dropped last; surplus repays first, then charges the emptiest
/// store.
/// </summary>
internal sealed class FleetPlan
{
    /// <summary>The room that PRAS leaves between discharging and payback.</summary>
    private const double PrasPaybackGap = 76;

    /// <summary>It makes a device take power when the net cost is exactly 0, as PRAS's does.</summary>
    private const double Nudge = 0.25;

    /// <summary>Dropping load costs this many times the dearest other way to serve it.</summary>
    private const double CurtailmentFactor = 10;

    private readonly double chargeBase;
    private readonly double dischargeBase;
    private readonly double paybackBase;
    private readonly double borrowBase;
    private readonly double stepHours;
    private readonly int[] nextChange;

    public FleetPlan(Plan plan)
    {
        var study = plan.Study;
        Conventions = Conventions.Of(plan);
        stepHours = plan.Calendar.StepHours;

        // Each kind of offer has a band of costs, as wide as its longest time and clear of the band below.
        // A limited unit's power may fall to 0, so it counts as a store without any.
        Store[] limited = [.. plan.Devices.LimitedUnits.Select(unit => AsStore(study.Units[unit]))];
        var longest = Conventions.LongestTimes([
            .. study.Stores,
            .. limited.Select(store => store with { DischargeMw = 0 }),
        ]);
        var paybackSteps = study.DemandResponses.Select(response => PaybackSteps(response.PaybackHours.Max));
        double longestPayback = paybackSteps.DefaultIfEmpty().Max();
        double gap = Conventions.GapBetweenKinds;
        chargeBase = longest.ChargingHours + 1 + gap;
        dischargeBase = chargeBase + longest.DischargingHours + 1 + gap;
        paybackBase = dischargeBase + longestPayback + PrasPaybackGap + gap;
        borrowBase = paybackBase + longestPayback + 1 + gap;
        CurtailmentCost = CurtailmentFactor * (plan.Network.Grid.Corridors.Length + borrowBase);

        StoreRanks = Conventions.Ranks([.. study.Stores, .. limited]);
        ResponseRanks = Conventions.Ranks(study.DemandResponses);
        nextChange = FindChanges(plan);
    }

    public Conventions Conventions { get; }

    public double CurtailmentCost { get; }

    /// <summary>Far above any reserve and any path, and as far below curtailment.</summary>
    public double EmergencyCost => CurtailmentCost / 2;

    /// <summary>Of the stores, and then of the limited units.</summary>
    public int[] StoreRanks { get; }

    public int[] ResponseRanks { get; }

    public int PaybackSteps(double hours) => (int)Math.Clamp(Math.Round(hours / stepHours), 1, SizeLimits.Steps + 1);

    public double ChargeReward(double hoursToGo) => chargeBase - hoursToGo + Nudge;

    public double DischargeCost(double hoursToGo) => double.MaxNative(chargeBase + 1, dischargeBase - hoursToGo);

    public double PaybackReward(int stepsLeft) => paybackBase - stepsLeft + Nudge;

    public double BorrowCost(int stepsLeft) => borrowBase - stepsLeft;

    /// <summary>The first step from this one on in which a full store might no longer be full.</summary>
    public int NextChange(int step) => nextChange[step];

    private static Store AsStore(Unit unit) =>
        new(unit.Name, unit.Area, unit.NameplateMw, unit.EnergyBudgetMwh!)
        {
            ForcedOutageRate = unit.ForcedOutageRate,
            InjectionMw = unit.Profile,
        };

    private static int[] FindChanges(Plan plan)
    {
        var stores = plan.Study.Stores;
        Series[] all =
        [
            .. stores.Select(store => store.EnergyMwh),
            .. stores.Select(store => store.CarryoverEfficiency),
        ];
        var varying = Array.FindAll(all, series => series.Varies);
        int[] next = new int[plan.Calendar.StepCount + 1];
        next[^1] = int.MaxValue;
        for (int step = next.Length - 2; step >= 0; step--)
        {
            bool changes = step > 0 && AnyChanges(varying, step);
            next[step] = changes ? step : next[step + 1];
        }

        return next;
    }

    private static bool AnyChanges(Series[] all, int step)
    {
        foreach (var series in all)
        {
            if (series[step] != series[step - 1])
            {
                return true;
            }
        }

        return false;
    }
}
