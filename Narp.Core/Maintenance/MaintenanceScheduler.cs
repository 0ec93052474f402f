namespace Narp.Core;

/// <summary>Places one area's planned outages, largest first, where they level its weekly peaks best.</summary>
internal sealed class MaintenanceScheduler(Plan plan, int area, PlannedOutages[] outages, MaintenanceFindings findings)
{
    private const int PlantNameLength = 4;

    private readonly ImmutableArray<Unit> units = plan.Study.Units;
    private readonly Area data = plan.Study.Areas[area];
    private readonly long[] levelsMw = [.. plan.Peaks[area].WeeklyMw];

    public AreaSchedule Run()
    {
        var plants = plan.UnitsOfArea[area]
            .GroupBy(unit => units[unit].Name[..Math.Min(PlantNameLength, units[unit].Name.Length)])
            .Select(plant => new Plant([.. plant.Where(unit => Weeks(unit) > 0).OrderByDescending(unit => Size(unit) * LongerWeeks(unit))]))
            .ToList();
        foreach (var plant in plants)
        {
            foreach (int unit in plant.Units.Where(unit => outages[unit].IsFixed))
            {
                Book(plant, unit, outages[unit].FirstStartWeek, outages[unit].FirstWeeks);
                Book(plant, unit, outages[unit].SecondStartWeek, outages[unit].SecondWeeks);
            }
        }

        foreach (var plant in plants.OrderByDescending(plant => plant.Units.Sum(unit => Size(unit) * Weeks(unit))))
        {
            foreach (int unit in plant.Units.Where(unit => !outages[unit].IsFixed))
            {
                Schedule(plant, unit);
            }
        }

        return new AreaSchedule([.. plants.SelectMany(plant => plant.Units)], levelsMw);
    }

    private long Size(int unit) => MaintenanceSchedule.SizeMw(units[unit]);

    private int Weeks(int unit) => outages[unit].FirstWeeks + outages[unit].SecondWeeks;

    private int LongerWeeks(int unit) => Math.Max(outages[unit].FirstWeeks, outages[unit].SecondWeeks);

    private void Schedule(Plant plant, int unit)
    {
        var (window, forbidden, planned) = (data.OutageWindow, data.ForbiddenPeriod, outages[unit]);
        bool split = planned is { FirstWeeks: > 0, SecondWeeks: > 0 } && forbidden != default;
        int first = Place(
            plant,
            unit,
            planned.FirstWeeks,
            split ? window with { Last = Math.Min(window.Last, forbidden.First - 1) } : window);
        int second = Place(
            plant,
            unit,
            planned.SecondWeeks,
            split ? window with { First = Math.Max(window.First, forbidden.Last + 1) } : window);
        outages[unit] = planned with { FirstStartWeek = first, SecondStartWeek = second };
    }

    private int Place(Plant plant, int unit, int weeks, WeekRange range)
    {
        if (weeks == 0)
        {
            return 0;
        }

        int start = BestStart(plant, weeks, range, (long)data.EffectivePeakMw - Size(unit));
        if (start == 0)
        {
            start = BestStart(plant, weeks, range, long.MaxValue);
            Report(unit, weeks, start);
        }

        Book(plant, unit, start, start == 0 ? 0 : weeks);
        return start;
    }

    private void Report(int unit, int weeks, int start)
    {
        var subject = new Subject(nameof(Study.Units), unit, weeks == outages[unit].FirstWeeks ? "FirstWeeks" : "SecondWeeks");
        string message =
            start > 0
                ? Invariant($"its maintenance fits nowhere below the area's peak, so it starts in week {start} all the same.")
                : Invariant(
                    $"its {weeks} weeks of maintenance fit nowhere. Widen the area's outage window, shorten the outage or fix its start.");
        (start > 0 ? findings.Warnings : findings.Problems).Add(new Problem($"unit '{units[unit].Name}': {message}") { Subject = subject });
    }

    /// <summary>The allowed start with the lowest levels, the latest of equals; 0 if there is none.</summary>
    private int BestStart(Plant plant, int weeks, WeekRange range, long ceilingMw)
    {
        (int best, long lowest) = (0, long.MaxValue);
        for (int start = Math.Max(1, range.First); start + weeks - 1 <= range.Last; start++)
        {
            int end = start + weeks - 1;
            bool forbidden = start <= data.ForbiddenPeriod.Last && end >= data.ForbiddenPeriod.First;
            bool taken = (plant.TakenWeeks & (MaintenanceSchedule.Mask(start, 1) | MaintenanceSchedule.Mask(end, 1))) != 0;
            (long sum, long highest) = (0, long.MinValue);
            foreach (long level in levelsMw.AsSpan(start - 1, weeks))
            {
                (sum, highest) = (sum + level, Math.Max(highest, level));
            }

            if (!forbidden && !taken && highest < ceilingMw && sum <= lowest)
            {
                (best, lowest) = (start, sum);
            }
        }

        return best;
    }

    private void Book(Plant plant, int unit, int start, int weeks)
    {
        plant.TakenWeeks |= MaintenanceSchedule.Mask(start, weeks);
        for (int week = start; week < start + weeks && week <= Calendar.Weeks; week++)
        {
            levelsMw[week - 1] += Size(unit);
        }
    }

    private sealed record Plant(int[] Units)
    {
        public ulong TakenWeeks { get; set; }
    }
}
