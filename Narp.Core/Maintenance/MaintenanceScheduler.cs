using Narp.Core.Model;
using Narp.Core.Planning;

namespace Narp.Core.Maintenance;

/// <summary>Places one area's planned outages, largest first, where they level its weekly net load best. Every outage takes place.</summary>
internal sealed class MaintenanceScheduler
{
    private const double RelativeTolerance = 1e-9;

    private readonly Plant[] plants;
    private readonly PlannedOutages[] outages;
    private readonly WeekLevels levels;
    private readonly double peakMw;
    private readonly HashSet<string> crowdedPlants = [];
    private readonly List<(OutageJob Job, Outage Outage)> abovePeak = [];
    private readonly List<Problem> warnings = [];
    private readonly List<Problem> problems = [];

    private MaintenanceScheduler(Groundwork groundwork, int area, PlannedOutages[] outages)
    {
        this.outages = outages;
        plants = MaintenanceOrder.Plants(groundwork, area);
        bool needsLevels =
            groundwork.Settings.Printouts.MaintenanceTables
            || plants.Any(plant => plant.Jobs.Any(job => !job.Asked.IsFixed));
        double[] weeklyMw = needsLevels ? NetLoad.WeeklyPeaksMw(groundwork, area) : new double[CalendarYear.Weeks];
        peakMw = weeklyMw.Max();
        double scaleMw = weeklyMw.Max(Math.Abs) + plants.Sum(plant => plant.Jobs.Sum(job => job.SizeMw));
        levels = new WeekLevels(groundwork.Study.Areas[area], weeklyMw, RelativeTolerance * scaleMw);
    }

    public static MaintenanceSchedule Schedule(Groundwork groundwork, List<Problem> warnings)
    {
        PlannedOutages[] outages = [.. groundwork.Study.Units.Select(unit => unit.Maintenance)];
        var schedulers = Enumerable
            .Range(0, groundwork.AreaCount)
            .Select(area => new MaintenanceScheduler(groundwork, area, outages))
            .ToList();
        AreaSchedule[] areas = [.. schedulers.Select(scheduler => scheduler.Run())];
        var problems = schedulers.SelectMany(scheduler => scheduler.problems).ToList();
        if (problems.Count > 0)
        {
            throw new StudyException(problems);
        }

        warnings.AddRange(schedulers.SelectMany(scheduler => scheduler.warnings));
        return new MaintenanceSchedule(outages, areas);
    }

    private static Problem About(OutageJob job, int weeks, FormattableString message)
    {
        string field =
            weeks == job.Asked.FirstWeeks ? nameof(PlannedOutages.FirstWeeks) : nameof(PlannedOutages.SecondWeeks);
        return new Problem($"unit '{job.Unit.Name}': {Invariant(message)}")
        {
            Subject = new Subject(nameof(Study.Units), job.Index, field),
        };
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
        return levels.Schedule(
            plants.SelectMany(plant => plant.Jobs).Select(job => new ListedUnit(job.Index, outages[job.Index]))
        );
    }

    private void Schedule(Plant plant, OutageJob job)
    {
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

    /// <summary>Whether a unit's first outage leaves its second some place in the window. If there is none anyway, that one is refused.</summary>
    private Func<Outage, bool>? LeavesRoomFor(int weeks)
    {
        if (weeks == 0)
        {
            return null;
        }

        var anywhere = new StartRule(levels.Window, 0, double.PositiveInfinity);
        var places = Enumerable
            .Range(1, CalendarYear.Weeks)
            .Select(start => new Outage(start, weeks))
            .Where(place => levels.Allows(place, anywhere))
            .ToList();
        return first => places.Count == 0 || places.Exists(second => (second.Mask & first.Mask) == 0);
    }

    /// <summary>Where no start keeps to the whole rule, its parts are dropped one by one.</summary>
    private Outage Place(Plant plant, OutageJob job, int weeks, StartRule rule)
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
            warnings.Add(
                About(
                    job,
                    weeks,
                    $"its {weeks} weeks do not fit on their side of the forbidden period, so they start in week {across}."
                )
            );
            return Book(plant, job, new Outage(across, weeks));
        }

        problems.Add(
            About(
                job,
                weeks,
                $"its {weeks} weeks of maintenance fit nowhere. Widen the area's outage window, shorten the outage or fix its start."
            )
        );
        return default;
    }

    private void WarnOfHighLevels()
    {
        if (abovePeak is [var (job, outage), ..])
        {
            string others =
                abovePeak.Count == 1
                    ? ""
                    : Invariant($" Further outages of its area that do not fit below it: {abovePeak.Count - 1}.");
            warnings.Add(
                About(
                    job,
                    outage.Weeks,
                    $"its maintenance fits nowhere below the area's peak, so it starts in week {outage.StartWeek} all the same.{others}"
                )
            );
        }
    }

    private void WarnOfCrowding(Plant plant, OutageJob job, int weeks)
    {
        if (crowdedPlants.Add(plant.Name))
        {
            warnings.Add(
                About(
                    job,
                    weeks,
                    $"the units whose names start with '{plant.Name}' count as one plant, and their maintenance does not fit one after another, so some are out together. If they are separate plants, give them names that differ in the first four characters."
                )
            );
        }
    }

    private Outage Book(Plant plant, OutageJob job, Outage outage)
    {
        plant.TakenWeeks |= outage.Mask;
        levels.Add(outage, job.SizeMw);
        return outage;
    }
}
