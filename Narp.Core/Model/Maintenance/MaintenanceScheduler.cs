using Narp.Core.Model.Planning;

namespace Narp.Core.Model.Maintenance;

/// <summary>
/// Schedules one area's planned outages, largest first, to levelize its weekly net peak load plus capacity on
/// maintenance. No outage is dropped: if one cannot be placed, the study is refused.
/// </summary>
internal sealed class MaintenanceScheduler
{
    /// <summary>Levels closer than this share of the area's size differ only by round-off.</summary>
    private const double RelativeTolerance = 1e-9;

    private readonly Plant[] plants;
    private readonly PlannedOutages[] outages;
    private readonly WeekLevels levels;
    private readonly double peakMw;
    private readonly MaintenanceFindings findings = new();

    private MaintenanceScheduler(BasePlan basePlan, int area, PlannedOutages[] outages)
    {
        this.outages = outages;
        plants = MaintenanceOrder.Plants(basePlan, area);

        // The weekly peaks are needed only to place automatic outages and to print the maintenance tables.
        bool needsLevels =
            basePlan.Settings.Printouts.MaintenanceTables
            || plants.Any(plant => plant.Jobs.Any(job => !job.Asked.IsFixed));
        double[] weeklyMw = needsLevels ? NetLoad.WeeklyPeaksMw(basePlan, area) : new double[CalendarYear.Weeks];
        peakMw = weeklyMw.Max();
        double scaleMw = weeklyMw.Max(Math.Abs) + plants.Sum(plant => plant.Jobs.Sum(job => job.SizeMw));
        double toleranceMw = RelativeTolerance * scaleMw;
        levels = new WeekLevels(basePlan.Study.Areas[area], weeklyMw, toleranceMw, basePlan.Calendar.SpansNewYear);
    }

    public static MaintenanceSchedule Schedule(BasePlan basePlan, List<Problem> warnings)
    {
        PlannedOutages[] outages = [.. basePlan.Study.Units.Select(unit => unit.Maintenance)];
        var areas = new AreaSchedule[basePlan.AreaCount];
        List<Problem> refusals = [];
        for (int area = 0; area < areas.Length; area++)
        {
            var scheduler = new MaintenanceScheduler(basePlan, area, outages);
            areas[area] = scheduler.Run();
            warnings.AddRange(scheduler.findings.Warnings);
            refusals.AddRange(scheduler.findings.Refusals);
        }

        if (refusals.Count > 0)
        {
            throw new StudyException(refusals);
        }

        return new MaintenanceSchedule(outages, areas) { RunsIntoJanuary = basePlan.Calendar.SpansNewYear };
    }

    private AreaSchedule Run()
    {
        foreach (var plant in plants)
        {
            foreach (var job in plant.Jobs.Where(job => job.Asked.IsFixed))
            {
                Book(plant, job, levels.OutageFrom(job.Asked.FirstStartWeek, job.Asked.FirstWeeks));
                Book(plant, job, levels.OutageFrom(job.Asked.SecondStartWeek, job.Asked.SecondWeeks));
            }
        }

        foreach (var plant in MaintenanceOrder.InOrder(plants))
        {
            foreach (var job in plant.Jobs.Where(job => !job.Asked.IsFixed))
            {
                Schedule(plant, job);
            }
        }

        findings.WarnOfHighLevels();
        var jobs = plants.SelectMany(plant => plant.Jobs);
        return levels.Schedule(jobs.Select(job => new ListedUnit(job.Index, outages[job.Index])));
    }

    private void Schedule(Plant plant, OutageJob job)
    {
        // Of two outages, the first goes before the forbidden period and the second after it.
        var early = levels.Window;
        var late = levels.Window;
        if (job.Asked is { FirstWeeks: > 0, SecondWeeks: > 0 } && levels.Forbidden != default)
        {
            early = early with { Last = Math.Min(early.Last, levels.Forbidden.First - 1) };
            late = late with { First = Math.Max(late.First, levels.Forbidden.Last + 1) };
        }

        var firstRule = new StartRule(early, plant.TakenWeeks, peakMw - job.SizeMw)
        {
            Permits = LeavesRoomFor(job.Asked.SecondWeeks),
        };
        var first = Place(plant, job, job.Asked.FirstWeeks, firstRule);

        var secondRule = new StartRule(late, plant.TakenWeeks, peakMw - job.SizeMw)
        {
            Permits = outage => (outage.Mask & first.Mask) == 0,
        };
        var second = Place(plant, job, job.Asked.SecondWeeks, secondRule);

        outages[job.Index] = job.Asked with { FirstStartWeek = first.StartWeek, SecondStartWeek = second.StartWeek };
    }

    /// <summary>
    /// A test of whether a unit's first outage leaves room in the window for a second one of this length. If the second
    /// fits nowhere in any case, the test passes, and the second is refused later.
    /// </summary>
    private Func<Outage, bool>? LeavesRoomFor(int weeks)
    {
        if (weeks == 0)
        {
            return null;
        }

        var anywhere = new StartRule(levels.Window, TakenWeeks: 0, CeilingMw: double.PositiveInfinity);
        var candidates = Enumerable.Range(1, CalendarYear.Weeks).Select(start => levels.OutageFrom(start, weeks));
        var places = candidates.Where(place => levels.Allows(place, anywhere)).ToList();
        return first => places.Count == 0 || places.Exists(second => (second.Mask & first.Mask) == 0);
    }

    private Outage Place(Plant plant, OutageJob job, int weeks, StartRule rule)
    {
        if (weeks == 0)
        {
            return default;
        }

        var outage = Best(weeks, rule) ?? BestWithRelaxedRule(plant, job, weeks, rule);
        Book(plant, job, outage);
        return outage;
    }

    /// <summary>
    /// Relaxes the rule until the outage fits: first the ceiling, then the plant's taken weeks, then the side of the
    /// forbidden period. If it still does not fit, records an error and returns an empty outage.
    /// </summary>
    private Outage BestWithRelaxedRule(Plant plant, OutageJob job, int weeks, StartRule rule)
    {
        var anyLevel = rule with { CeilingMw = double.PositiveInfinity };
        if (Best(weeks, anyLevel) is { } high)
        {
            findings.NoteAbovePeak(job, high);
            return high;
        }

        var anyWeeks = anyLevel with { TakenWeeks = 0 };
        if (Best(weeks, anyWeeks) is { } shared)
        {
            findings.WarnOfCrowding(plant, job, weeks);
            return shared;
        }

        var eitherSide = anyWeeks with { Range = levels.Window };
        if (Best(weeks, eitherSide) is { } across)
        {
            findings.WarnOfWrongSide(job, across);
            return across;
        }

        findings.Refuse(job, weeks);
        return default;
    }

    private Outage? Best(int weeks, StartRule rule) =>
        levels.BestStart(weeks, rule) is int start ? levels.OutageFrom(start, weeks) : null;

    private void Book(Plant plant, OutageJob job, Outage outage)
    {
        plant.TakenWeeks |= outage.Mask;
        levels.Add(outage, job.SizeMw);
    }
}
