using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>
/// A planning reserve margin. Installed capacity is what the area owns at its peak, plus contract imports, less
/// exports. The pool's peak and capacity are those of the step with its highest load, as if it were one area. Under the
/// Fortran's rules they are the sums of the areas'.
/// </summary>
public sealed record Reserve(double PeakMw, double InstalledMw, double LargestUnitMw, double DemandMwh)
{
    public double MarginMw => InstalledMw - PeakMw;

    public double MarginPercent => PeakMw > 0 ? 100 * MarginMw / PeakMw : 0;

    public double MarginOverLargestUnit => LargestUnitMw > 0 ? MarginMw / LargestUnitMw : 0;

    /// <summary>For each area and then the pool.</summary>
    internal static ImmutableArray<Reserve> ByPlace(Plan plan)
    {
        double[] poolMw = PoolLoadMw(plan);
        Reserve[] areas = [.. Enumerable.Range(0, plan.AreaCount).Select(area => OfArea(plan, area, poolMw))];
        var sums = new Reserve(
            areas.Sum(area => area.PeakMw),
            areas.Sum(area => area.InstalledMw),
            areas.Max(area => area.LargestUnitMw),
            areas.Sum(area => area.DemandMwh)
        );
        bool keepsSums = plan.Rules == Rules.Fortran || plan.AreaCount == 1;
        return [.. areas, keepsSums ? sums : AtCoincidentPeak(plan, sums, poolMw)];
    }

    /// <summary>A weather year with a weight of 0 sets no peak.</summary>
    private static IEnumerable<int> PossibleSteps(Plan plan) =>
        plan.Calendar.Order.Possible.SelectMany(weather => Enumerable.Range(weather.FirstStep, weather.StepCount));

    /// <summary>The base forecast of all areas together, by step.</summary>
    private static double[] PoolLoadMw(Plan plan)
    {
        double[] poolMw = new double[plan.Calendar.StepCount];
        foreach (int step in PossibleSteps(plan))
        {
            for (int area = 0; area < plan.AreaCount; area++)
            {
                poolMw[step] += plan.Loads.BaseMw(step, area);
            }
        }

        return poolMw;
    }

    private static Reserve AtCoincidentPeak(Plan plan, Reserve sums, double[] poolMw)
    {
        double highestMw = poolMw.Max();
        int step = Array.FindIndex(poolMw, mw => mw >= highestMw - LoadTable.PeakToleranceMw);
        return sums with
        {
            PeakMw = highestMw + plan.Study.Areas.Sum(area => area.AddedLoadMw),
            InstalledMw = plan.AreasOf(plan.Pool).Sum(area => InstalledMwAt(plan, area, step)),
        };
    }

    private static Reserve OfArea(Plan plan, int area, double[] poolMw)
    {
        var data = plan.Study.Areas[area];
        var units = plan.Devices.UnitsOfArea[area].Select(unit => plan.Study.Units[unit]);
        bool hasEveryWeather = plan.Calendar.Order.Possible.Length == plan.Calendar.Weathers.Length;
        double peakMw =
            plan.Study.ForecastLevels.IsEmpty && hasEveryWeather
                ? data.EffectivePeakMw
                : PossibleSteps(plan).Max(step => plan.Loads.BaseMw(step, area));
        return new Reserve(
            peakMw + data.AddedLoadMw,
            InstalledMwAt(plan, area, PeakStep(plan, area, poolMw)),
            units.Select(unit => unit.NameplateMw).DefaultIfEmpty().Max(),
            plan.Calendar.Weathers.Sum(weather => weather.Probability * DemandMwhIn(plan, area, weather))
        );
    }

    /// <summary>The step in which the area's load and contract exports are highest.</summary>
    /// <remarks>
    /// Of equal steps the Fortran takes the first. Modern rules take the one with the highest load in the pool, so that
    /// an area with a flat load, or none, does not peak in the year's first night.
    /// </remarks>
    private static int PeakStep(Plan plan, int area, double[] poolMw)
    {
        bool followsPool = plan.Rules == Rules.Modern;
        double highestMw = double.NegativeInfinity;
        int peakStep = 0;
        foreach (var day in plan.Calendar.Days.Where(day => plan.Calendar.WeatherAt(day.FirstStep).Probability > 0))
        {
            double exportMw = plan.Contracts.NetExportMw(day.DayOfYear)[area];
            for (int step = day.FirstStep; step < day.EndStep; step++)
            {
                double loadMw = plan.Loads.WithExportMw(step, area, exportMw);
                bool isPoolHigher = followsPool && poolMw[step] > poolMw[peakStep] + LoadTable.PeakToleranceMw;
                if (loadMw > highestMw || (loadMw == highestMw && isPoolHigher))
                {
                    highestMw = loadMw;
                    peakStep = step;
                }
            }
        }

        return peakStep;
    }

    private static double InstalledMwAt(Plan plan, int area, int step)
    {
        var day = plan.Calendar.DayAt(step);
        var peak = new Moment(step, day.Season, Moment.NoMaintenanceWeek);

        // An area counts its ownership share of a jointly owned unit, wherever the unit is located.
        double NetShareMw(int unit)
        {
            double owned = plan.Study.Units[unit].OwnershipPercent[area] / 100;
            double located = plan.Devices.AreaOfUnit[unit] == area ? 1 : 0;
            return plan.Capacities.UnitMw(unit, peak) * (owned - located);
        }

        double locatedMw = plan.Devices.UnitsOfArea[area].Sum(unit => plan.Capacities.UnitMw(unit, peak));
        double ownedMw = locatedMw + plan.Devices.JointlyOwnedUnits.Sum(NetShareMw);
        var fleet = plan.Devices.Fleet.Where(device => device.Area == plan.Study.Areas[area].Name);
        double fleetMw = fleet.Sum(device => device.FleetCapacityMw(step));
        return ownedMw + fleetMw - plan.Contracts.NetExportMw(day.DayOfYear)[area];
    }

    private static double DemandMwhIn(Plan plan, int area, Weather weather)
    {
        double sumMw = 0;
        for (int step = weather.FirstStep; step < weather.EndStep; step++)
        {
            if (plan.IsSimulated(step))
            {
                sumMw += plan.Loads.DemandMw(step, area, plan.Loads.BaseLevel);
            }
        }

        return sumMw * plan.Calendar.StepHours;
    }
}
