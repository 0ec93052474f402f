using Narp.Core.Model.Options;

namespace Narp.Core.Model.Checks;

/// <summary>The checks that every study passes, however it was made.</summary>
internal sealed class StudyChecker(Study study)
{
    /// <summary>A thousand leap years.</summary>
    private const double LongestTimelineDays = 366_000;

    /// <summary>A timeline that starts before this year ends within the range of dates.</summary>
    private const int StartYearLimit = 8000;

    /// <summary>No two time zones are further apart.</summary>
    private const double LargestClockShiftDays = 1.2;

    private const double LowestWeight = 1e-12;
    private const double HighestWeight = 1e12;

    /// <summary>Beyond this, the lowest forecast level would be a negative load.</summary>
    private const double HighestUncertaintyPercent = 40;

    private readonly List<Problem> problems = [];
    private readonly int stepCount = study.Timeline.StepCount;

    public Study Study => study;

    public HashSet<string> AreaNames { get; } = [.. study.Areas.Select(area => area.Name)];

    public static List<Problem> Check(Study study)
    {
        var checker = new StudyChecker(study);
        checker.CheckSize();
        checker.CheckSteps();
        checker.CheckWeatherYears();
        checker.CheckSettings();
        checker.CheckAreas();
        foreach (var list in ResourceList.All)
        {
            checker.CheckDevices(list);
        }

        NetworkChecks.Check(checker);
        LoadChecks.Check(checker);
        StandardChecks.Check(checker);
        OutageChecks.CheckCurves(checker);
        return checker.problems;
    }

    public ItemCheck Item(string list, int index, string label) =>
        new(problems, new Subject(list, index, ""), label, stepCount);

    private void CheckSize()
    {
        var check = Item(nameof(study.Timeline), 0, "study");
        check.That(
            study.Areas.Length is > 0 and <= SizeLimits.Areas,
            "",
            $"it has {study.Areas.Length} areas. Give 1 to {SizeLimits.Areas}."
        );
        check.That(
            study.Units.Length <= SizeLimits.Units,
            "",
            $"it has more than the limit of {SizeLimits.Units} units."
        );
        check.That(study.Ties.Length <= SizeLimits.Ties, "", $"it has more than the limit of {SizeLimits.Ties} ties.");
    }

    private void CheckSteps()
    {
        var check = Item(nameof(study.Timeline), 0, "study");
        var (step, years) = study.Timeline;
        check.That(
            stepCount is > 0 and <= SizeLimits.Steps && years.All(year => year.StepCount > 0),
            "",
            $"it has {stepCount} steps. Give 1 to {SizeLimits.Steps}, with at least one in each weather year."
        );
        check.That(
            (long)stepCount * study.Areas.Length <= SizeLimits.SeriesValues,
            "",
            $"areas times steps exceed {SizeLimits.SeriesValues}."
        );
        check.That(
            step >= TimeSpan.FromSeconds(1) && step.TotalDays * stepCount <= LongestTimelineDays,
            "",
            $"a step of {step} is out of range. Give at least a second, and at most 1,000 years in all."
        );
    }

    private void CheckWeatherYears()
    {
        foreach (var (index, year) in study.Timeline.WeatherYears.Index())
        {
            var check = Item(nameof(study.Timeline.WeatherYears), index, $"weather year '{year.Name}'");
            bool hasWeight = study.Timeline.WeatherYears.Any(other => other.Weight != 0);
            check.That(hasWeight || index > 0, nameof(year.Weight), $"all weights are 0. Give one above 0.");
            check.That(
                year.Weight is 0 or (>= LowestWeight and <= HighestWeight),
                nameof(year.Weight),
                $"its weight is {year.Weight}. Give 0, or a number from {LowestWeight} to {HighestWeight}."
            );
            CheckClockChanges(check, year);
            check.That(
                year.Start?.Year is null or (> 1 and < StartYearLimit),
                "",
                $"it starts in the year {year.Start?.Year}. Give a real date."
            );
        }
    }

    private static void CheckClockChanges(ItemCheck check, WeatherYear year)
    {
        int previousStep = 0;
        var shift = TimeSpan.Zero;
        foreach (var change in year.ClockChanges)
        {
            bool isSmall = Math.Abs(change.Shift.TotalDays + shift.TotalDays) <= LargestClockShiftDays;
            if (year.Start is null || change.Step <= previousStep || change.Step >= year.StepCount || !isSmall)
            {
                check.Fail(
                    "",
                    $"a clock change is out of place. They need a start, and must lie in order within the year."
                );
                return;
            }

            previousStep = change.Step;
            shift += change.Shift;
        }
    }

    private static void CheckSetting(ItemCheck check, Setting setting, object value)
    {
        if (setting.Values is { Range: { } range, Complaint: null })
        {
            check.Range(
                Convert.ToDouble(value, CultureInfo.InvariantCulture),
                setting.Key,
                range.Lowest,
                range.Highest
            );
            return;
        }

        // A cast can make an enum of any number.
        bool isKnown = setting.Values.Restore(SettingValues.Store(value)) is not null;
        check.That(
            isKnown,
            setting.Key,
            setting.Values.Complaint?.Invoke(value) ?? $"{value} is not known. Give {setting.Expected}."
        );
    }

    private void CheckSettings()
    {
        var settings = study.Settings;
        var check = Item(nameof(study.Settings), 0, "settings");
        foreach (var setting in Setting.All)
        {
            if (setting.ValueIn(settings) is { } value)
            {
                CheckSetting(Item(nameof(study.Settings), 0, $"setting {setting.Key}"), setting, value);
            }
        }

        int areaNumber = settings.Convergence.AreaNumber ?? 1;
        check.Range(areaNumber, CardSettings.ConvergenceArea.Key, 1, Math.Max(1, study.Areas.Length));
        CheckSeasons(check, settings.SeasonEndWeeks);
    }

    private void CheckAreas()
    {
        HashSet<string> taken = [];
        foreach (var (index, area) in study.Areas.Index())
        {
            var check = Item(nameof(study.Areas), index, $"area '{area.Name}'");
            check.Unique(area.Name, nameof(area.Name), taken);
            check.Amount(area.Load, nameof(area.Load));
            check.Range(area.PeakMw ?? 0, nameof(area.PeakMw), 0, SizeLimits.Mw);
            check.Range(
                area.ForecastUncertaintyPercent,
                nameof(area.ForecastUncertaintyPercent),
                0,
                HighestUncertaintyPercent
            );
            check.That(
                area.FlowLimitMw >= 0,
                nameof(area.FlowLimitMw),
                $"the limit is {area.FlowLimitMw}. Give 0 or more."
            );
            check.Amount(area.ReserveMw, nameof(area.ReserveMw));
            check.Range(
                area.TemperatureCelsius,
                nameof(area.TemperatureCelsius),
                -OutageChecks.ExtremeCelsius,
                OutageChecks.ExtremeCelsius
            );
            CheckWeeks(check, area.OutageWindow, nameof(area.OutageWindow));
            CheckWeeks(check, area.ForbiddenPeriod, nameof(area.ForbiddenPeriod));
        }
    }

    private void CheckDevices(ResourceList list)
    {
        Dictionary<string, HashSet<string>> namesByFamily = [];
        foreach (var (index, device) in list.Get(study).Index())
        {
            var check = Item(list.Property, index, $"{list.Singular} '{device.Name}'");
            namesByFamily.TryAdd(device.Family, []);
            check.Unique(device.Name, nameof(device.Name), namesByFamily[device.Family]);
            check.Known(device.Area, nameof(device.Area), AreaNames, "area");
            check.Range(device.ForcedOutageRate, nameof(device.ForcedOutageRate), 0, 1);
            check.Durations(device.Durations);
            OutageChecks.CheckDevice(check, device, study);
            device.Check(check, study);
        }
    }

    private static void CheckSeasons(ItemCheck check, ImmutableArray<int> endWeeks)
    {
        check.That(
            endWeeks.Length == CalendarYear.Seasons - 1,
            nameof(Settings.SeasonEndWeeks),
            $"give the last weeks of three seasons."
        );
        int earliest = 1;
        foreach (var (setting, week) in CardSettings.SeasonEnds.Zip(endWeeks))
        {
            check.Range(week, setting.Key, earliest, CalendarYear.Weeks);
            if (week is >= 1 and <= CalendarYear.Weeks)
            {
                earliest = week;
            }
        }
    }

    private static void CheckWeeks(ItemCheck check, WeekRange weeks, string field)
    {
        if (weeks != default)
        {
            check.Range(weeks.First, $"{field}[0]", 1, CalendarYear.Weeks);
            check.NotBefore(weeks.Last, $"{field}[1]", weeks.First, CalendarYear.Weeks);
        }
    }
}
