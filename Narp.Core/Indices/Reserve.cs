namespace Narp.Core;

/// <summary>
/// Capacity against peak. Installed capacity is what the area owns at its peak, plus contract imports, less exports.
/// The pool's peak and capacity are the sums of the areas'.
/// </summary>
internal sealed record Reserve(double PeakMw, double InstalledMw, double LargestUnitMw, double DemandMwh)
{
    public double MarginMw => InstalledMw - PeakMw;

    public double MarginPercent => PeakMw > 0 ? 100 * MarginMw / PeakMw : 0;

    public double MarginOverLargestUnit => LargestUnitMw > 0 ? MarginMw / LargestUnitMw : 0;

    /// <summary>For each area and then the pool.</summary>
    public static Reserve[] ByPlace(Plan plan)
    {
        int[] shared =
        [
            .. Enumerable
                .Range(0, plan.AreaOfUnit.Length)
                .Where(unit => !plan.Study.Units[unit].OwnershipPercent.IsEmpty),
        ];
        Reserve[] areas = [.. Enumerable.Range(0, plan.AreaCount).Select(area => OfArea(plan, area, shared))];
        var pool = new Reserve(
            areas.Sum(area => area.PeakMw),
            areas.Sum(area => area.InstalledMw),
            areas.Max(area => area.LargestUnitMw),
            areas.Sum(area => area.DemandMwh)
        );
        return [.. areas, pool];
    }

    private static Reserve OfArea(Plan plan, int area, int[] sharedUnits)
    {
        var data = plan.Study.Areas[area];
        var units = plan.Study.Units;
        var step = plan.Peaks[area].PeakStep;
        var day = plan.Calendar.DayAt(step);
        var peak = new Moment(step, day.Season, Calendar.Weeks);
        double owned =
            plan.Capacities.AreaMw(area, peak)
            + sharedUnits.Sum(unit =>
                plan.Capacities.UnitMw(unit, peak)
                * ((units[unit].OwnershipPercent[area] / 100) - (plan.AreaOfUnit[unit] == area ? 1 : 0))
            );
        double stored = plan
            .Study.Stores.Where(store => store.Area == data.Name)
            .Sum(store =>
                Math.Min(
                    store.DischargeMw[step] + (store.InflowMw?[step] ?? 0),
                    store.InjectionMw?[step] ?? double.MaxValue
                )
            );
        return new Reserve(
            data.EffectivePeakMw + data.AddedLoadMw,
            owned + stored - plan.Contracts.NetExportMw(day.DayOfYear)[area],
            plan.UnitsOfArea[area].Select(unit => units[unit].NameplateMw).DefaultIfEmpty().Max(),
            plan.Calendar.Weathers.Sum(weather => weather.Probability * Demand(plan, area, weather))
        );
    }

    private static double Demand(Plan plan, int area, Weather weather)
    {
        double sum = 0;
        for (int step = weather.FirstStep; step < weather.EndStep; step++)
        {
            sum += plan.IsSimulated(step) ? plan.Loads.Mw(step, area, plan.Loads.BaseLevel) : 0;
        }

        return sum * plan.Calendar.StepHours;
    }
}
