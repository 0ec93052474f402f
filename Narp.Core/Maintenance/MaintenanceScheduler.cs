namespace Narp.Core;

/// <summary>Places one area's planned outages, largest first, where they level its weekly peaks best. Every outage takes place.</summary>
internal sealed class MaintenanceScheduler(Plan plan, int area, PlannedOutages[] outages)
{
    private readonly ImmutableArray<Unit> units = plan.Study.Units;
    private readonly WeekLevels levels = new(plan.Study.Areas[area], plan.Peaks[area].WeeklyMw);
    private readonly List<Problem> warnings = [];
    private readonly List<Problem> problems = [];

    public static MaintenanceSchedule Schedule(Plan plan, List<Problem> warnings)
    {
        PlannedOutages[] outages = [.. plan.Study.Units.Select(unit => unit.Maintenance)];
        var schedulers = Enumerable.Range(0, plan.AreaCount).Select(area => new MaintenanceScheduler(plan, area, outages)).ToList();
        AreaSchedule[] areas = [.. schedulers.Select(scheduler => scheduler.Run())];
        var problems = schedulers.SelectMany(scheduler => scheduler.problems).ToList();
        if (problems.Count > 0)
        {
            throw new StudyException(problems);
        }

        warnings.AddRange(schedulers.SelectMany(scheduler => scheduler.warnings));
        return new MaintenanceSchedule(outages, areas);
    }

    private AreaSchedule Run()
    {
        var plants = plan.UnitsOfArea[area]
            .GroupBy(unit => units[unit].Plant)
            .Select(plant => new Plant([.. plant.Where(unit => Weeks(unit) > 0).OrderByDescending(unit => Size(unit) * LongerWeeks(unit))]))
            .ToList();
        foreach (var plant in plants)
        {
            foreach (int unit in plant.Units.Where(unit => outages[unit].IsFixed))
            {
                Book(plant, unit, new Outage(outages[unit].FirstStartWeek, outages[unit].FirstWeeks));
                Book(plant, unit, new Outage(outages[unit].SecondStartWeek, outages[unit].SecondWeeks));
            }
        }

        foreach (var plant in plants.OrderByDescending(plant => plant.Units.Sum(unit => Size(unit) * Weeks(unit))))
        {
            foreach (int unit in plant.Units.Where(unit => !outages[unit].IsFixed))
            {
                Schedule(plant, unit);
            }
        }

        return new AreaSchedule([.. plants.SelectMany(plant => plant.Units).Select(unit => new ListedUnit(unit, outages[unit]))], levels.Mw);
    }

    private long Size(int unit) => (long)units[unit].NameplateMw;

    private int Weeks(int unit) => outages[unit].FirstWeeks + outages[unit].SecondWeeks;

    private int LongerWeeks(int unit) => Math.Max(outages[unit].FirstWeeks, outages[unit].SecondWeeks);

    private void Schedule(Plant plant, int unit)
    {
        var planned = outages[unit];
        var early = levels.Window;
        var late = levels.Window;
        if (planned is { FirstWeeks: > 0, SecondWeeks: > 0 } && levels.Forbidden != default)
        {
            early = early with { Last = Math.Min(early.Last, levels.Forbidden.First - 1) };
            late = late with { First = Math.Max(late.First, levels.Forbidden.Last + 1) };
        }

        int first = Place(plant, unit, planned.FirstWeeks, early);
        int second = Place(plant, unit, planned.SecondWeeks, late);
        outages[unit] = planned with { FirstStartWeek = first, SecondStartWeek = second };
    }

    private int Place(Plant plant, int unit, int weeks, WeekRange range)
    {
        if (weeks == 0)
        {
            return 0;
        }

        int? start = levels.BestStart(weeks, range, plant.TakenWeeks, levels.PeakMw - Size(unit));
        if (start is null)
        {
            start = levels.BestStart(weeks, range, plant.TakenWeeks, long.MaxValue);
            Report(unit, weeks, start ?? 0);
        }

        Book(plant, unit, new Outage(start ?? 0, weeks));
        return start ?? 0;
    }

    private void Report(int unit, int weeks, int start)
    {
        var subject = new Subject(nameof(Study.Units), unit, weeks == outages[unit].FirstWeeks ? "FirstWeeks" : "SecondWeeks");
        string message =
            start > 0
                ? Invariant($"its maintenance fits nowhere below the area's peak, so it starts in week {start} all the same.")
                : Invariant(
                    $"its {weeks} weeks of maintenance fit nowhere. Widen the area's outage window, shorten the outage or fix its start.");
        (start > 0 ? warnings : problems).Add(new Problem($"unit '{units[unit].Name}': {message}") { Subject = subject });
    }

    private void Book(Plant plant, int unit, Outage outage)
    {
        plant.TakenWeeks |= outage.Mask;
        levels.Add(outage, Size(unit));
    }

    private sealed record Plant(int[] Units)
    {
        public ulong TakenWeeks { get; set; }
    }
}
