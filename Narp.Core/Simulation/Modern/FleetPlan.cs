namespace Narp.Core;

/// <summary>
/// What the threads share about stores and demand response. Its costs give PRAS's dispatch order: generation, then the
/// store that lasts longest, then borrowing, and load is dropped last; surplus repays first, then charges the emptiest store.
/// </summary>
internal sealed class FleetPlan
{
    private const double LongestHours = 1e6;

    private readonly double chargeBase;
    private readonly double dischargeBase;
    private readonly double paybackBase;
    private readonly double borrowBase;
    private readonly double never;
    private readonly double stepHours;
    private readonly int[] nextChange;

    public FleetPlan(Plan plan)
    {
        var study = plan.Study;
        Scale = new EnergyScale(study.Settings.PrasUnits, study.Timeline.Step);
        (never, stepHours) = (Math.Min(LongestHours, plan.Calendar.LongestYearSteps + 1), plan.Calendar.StepHours);
        double charging = Longest(study.Stores, store => store.ChargeMw), discharging = Longest(study.Stores, store => store.DischargeMw);
        if (study.Settings.PrasUnits is null)
        {
            // In PRAS, a store that is far from the surplus or slow to discharge stops charging before it is full.
            discharging = study.Stores.Select(store => Longest(store, store.DischargeMw)).Append(discharging).Max();
            charging = Math.Max(charging, discharging) + plan.AreaCount;
        }

        double payback = study.DemandResponses.Select(response => PaybackSteps(response.PaybackHours.Max)).DefaultIfEmpty().Max();
        (chargeBase, dischargeBase) = (charging + 1, charging + discharging + 2);
        paybackBase = dischargeBase + payback + 76 + (study.Settings.PrasUnits is null ? plan.AreaCount : 0);
        borrowBase = paybackBase + payback + 1;
        CurtailmentCost = 10 * (plan.Network.Grid.Corridors.Length + borrowBase);
        nextChange = FindChanges(plan);
    }

    public EnergyScale Scale { get; }

    public double CurtailmentCost { get; }

    /// <summary>Less than a quarter, and higher for later names: it settles equal costs whatever the order of the rows.</summary>
    public static double[] TieBreaks(IEnumerable<Device> devices)
    {
        var ranked = devices.Index().OrderBy(device => device.Item.Name, StringComparer.Ordinal).Select(device => device.Index).ToList();
        return [.. ranked.Index().OrderBy(rank => rank.Item).Select(rank => 0.2 * rank.Index / ranked.Count)];
    }

    public int PaybackSteps(double hours) => (int)Math.Clamp(Math.Round(hours / stepHours), 1, SizeLimits.Steps + 1);

    public double HoursToGo(double mwh, double dischargeMw) =>
        dischargeMw > 0 ? double.MinNative(LongestHours, Math.Round(mwh / dischargeMw)) : never;

    /// <summary>The extra quarter makes a store charge when the net cost is exactly 0, as PRAS's does.</summary>
    public double ChargeReward(double hoursToGo) => chargeBase - hoursToGo + 0.25;

    public double DischargeCost(double hoursToGo) => double.MaxNative(chargeBase + 1, dischargeBase - hoursToGo);

    public double PaybackReward(int stepsLeft) => paybackBase - stepsLeft + 0.25;

    public double BorrowCost(int stepsLeft) => borrowBase - stepsLeft;

    /// <summary>The first step from this one on in which a full store might no longer be full.</summary>
    public int NextChange(int step) => nextChange[step];

    private static int[] FindChanges(Plan plan)
    {
        Series[] varying =
        [
            .. plan.Study.Stores.SelectMany(store => new[] { store.EnergyMwh, store.CarryoverEfficiency }).Where(series => series.Varies),
        ];
        int[] next = new int[plan.Calendar.StepCount + 1];
        next[^1] = int.MaxValue;
        for (int step = next.Length - 2; step >= 0; step--)
        {
            next[step] = step > 0 && varying.Length > 0 && varying.Any(series => series[step] != series[step - 1]) ? step : next[step + 1];
        }

        return next;
    }

    private static double Longest(Store store, Series powerMw) =>
        Math.Min(LongestHours, store.EnergyMwh.Zip(powerMw, (mwh, mw) => mw > 0 ? Math.Ceiling(mwh / mw) : 0).Max);

    // As in PRAS, one store without power makes the whole of its kind count as never ending.
    private double Longest(ImmutableArray<Store> stores, Func<Store, Series> powerMw) =>
        stores
            .GroupBy(store => store.InflowMw is null)
            .Select(kind => kind.Any(store => powerMw(store).Min == 0) ? never : kind.Max(store => Longest(store, powerMw(store))))
            .DefaultIfEmpty()
            .Max();
}
