namespace Narp.Core;

/// <summary>Places one area's planned outages, largest first, where they level its weekly net load best. Every outage takes place.</summary>
internal sealed class MaintenanceScheduler
{
    private const double RelativeTolerance = 1e-9;

    private readonly Plant[] plants;
    private readonly PlannedOutages[] outages;
    private readonly WeekLevels levels;
    private readonly double peakMw;
    private readonly HashSet<string> crowdedPlants = [];
    private readonly List<(Job Job, Outage Outage)> abovePeak = [];
    private readonly List<Problem> warnings = [];
    private readonly List<Problem> problems = [];

    private MaintenanceScheduler(Plan plan, int area, PlannedOutages[] outages)
    {
        this.outages = outages;
        plants = MaintenanceOrder.Plants(plan, area);
        double[] weeklyMw = NetLoad.WeeklyPeaksMw(plan, area);
        peakMw = weeklyMw.Max();
        double scaleMw = weeklyMw.Max(Math.Abs) + plants.Sum(plant => plant.Jobs.Sum(job => job.SizeMw));
        levels = new WeekLevels(plan.Study.Areas[area], weeklyMw, RelativeTolerance * scaleMw);
    }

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

    private static Problem About(Job job, int weeks, FormattableString message)
    {
        string field = weeks == job.Asked.FirstWeeks ? nameof(PlannedOutages.FirstWeeks) : nameof(PlannedOutages.SecondWeeks);
        return new Problem($"unit '{job.Unit.Name}': {Invariant(message)}") { Subject = new Subject(nameof(Study.Units), job.Index, field) };
    }

    private AreaSchedule Run()
    {
        foreach (var plant in plants)
        {
            foreach (var job in plant.Jobs.Where(job => job.Asked.IsFixed))
            {
                Book(plant, job, new Outage(job.Asked.FirstStartWeek, job.Asked.FirstWeeks));
                Book(plant, job, new Outage(job.Asked.SecondStartWeek, job.Asked.SecondWeeks));
            }
        }

        foreach (var plant in MaintenanceOrder.InOrder(plants))
        {
            foreach (var job in plant.Jobs.Where(job => !job.Asked.IsFixed))
            {
                Schedule(plant, job);
            }
        }

        WarnOfHighLevels();
        return levels.Schedule(plants.SelectMany(plant => plant.Jobs).Select(job => new ListedUnit(job.Index, outages[job.Index])));
    }

    private void Schedule(Plant plant, Job job)
    {
        var early = levels.Window;
        var late = levels.Window;
        if (job.Asked is { FirstWeeks: > 0, SecondWeeks: > 0 } && levels.Forbidden != default)
        {
            early = early with { Last = Math.Min(early.Last, levels.Forbidden.First - 1) };
            late = late with { First = Math.Max(late.First, levels.Forbidden.Last + 1) };
        }

        var firstRule = new StartRule(early, plant.TakenWeeks, peakMw - job.SizeMw) { ClosedWeeks = Cramping(job) };
        var first = Place(plant, job, job.Asked.FirstWeeks, firstRule);
        var secondRule = new StartRule(late, plant.TakenWeeks, peakMw - job.SizeMw) { ClosedWeeks = first.Mask };
        var second = Place(plant, job, job.Asked.SecondWeeks, secondRule);
        outages[job.Index] = job.Asked with { FirstStartWeek = first.StartWeek, SecondStartWeek = second.StartWeek };
    }

    /// <summary>In a window so short that the first outage could leave the second no room, the last weeks that the second can have.</summary>
    private ulong Cramping(Job job)
    {
        int weeks = job.Asked.SecondWeeks;
        var starts = Enumerable.Range(1, Calendar.Weeks).Select(start => new Outage(start, weeks)).Where(IsInWindow).ToList();
        if (weeks == 0 || starts.Count == 0)
        {
            return 0;
        }

        bool oneIsAlwaysLeft = starts[^1].StartWeek - starts[0].EndWeek >= job.Asked.FirstWeeks;
        return oneIsAlwaysLeft ? 0 : starts[^1].Mask;
    }

    private bool IsInWindow(Outage outage) => levels.Allows(outage, new StartRule(levels.Window, 0, double.PositiveInfinity));

    /// <summary>Where no start keeps to the whole rule, its parts are dropped one by one.</summary>
    private Outage Place(Plant plant, Job job, int weeks, StartRule rule)
    {
        if (weeks == 0)
        {
            return default;
        }

        var anyLevel = rule with { CeilingMw = double.PositiveInfinity };
        if (levels.BestStart(weeks, rule) is int start)
        {
            return Book(plant, job, new Outage(start, weeks));
        }

        if (levels.BestStart(weeks, anyLevel) is int high)
        {
            abovePeak.Add((job, new Outage(high, weeks)));
            return Book(plant, job, new Outage(high, weeks));
        }

        if (levels.BestStart(weeks, anyLevel with { TakenWeeks = 0 }) is int shared)
        {
            WarnOfCrowding(plant, job, weeks);
            return Book(plant, job, new Outage(shared, weeks));
        }

        if (levels.BestStart(weeks, anyLevel with { TakenWeeks = 0, Range = levels.Window }) is int across)
        {
            warnings.Add(About(job, weeks, $"its {weeks} weeks do not fit on their side of the forbidden period, so they start in week {across}."));
            return Book(plant, job, new Outage(across, weeks));
        }

        problems.Add(
            About(job, weeks, $"its {weeks} weeks of maintenance fit nowhere. Widen the area's outage window, shorten the outage or fix its start."));
        return default;
    }

    private void WarnOfHighLevels()
    {
        if (abovePeak is [var (job, outage), ..])
        {
            string others = abovePeak.Count == 1 ? "" : Invariant($" Further outages of its area that do not fit below it: {abovePeak.Count - 1}.");
            warnings.Add(About(
                job,
                outage.Weeks,
                $"its maintenance fits nowhere below the area's peak, so it starts in week {outage.StartWeek} all the same.{others}"));
        }
    }

    private void WarnOfCrowding(Plant plant, Job job, int weeks)
    {
        if (crowdedPlants.Add(plant.Name))
        {
            warnings.Add(About(
                job,
                weeks,
                $"the units whose names start with '{plant.Name}' count as one plant, and their maintenance does not fit one after another, so some are out together. If they are separate plants, give them names that differ in the first four characters."));
        }
    }

    private Outage Book(Plant plant, Job job, Outage outage)
    {
        plant.TakenWeeks |= outage.Mask;
        levels.Add(outage, job.SizeMw);
        return outage;
    }
}
