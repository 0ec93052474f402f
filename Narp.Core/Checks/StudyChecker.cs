using Narp.Core.Model;
using Narp.Core.Options;

namespace Narp.Core.Checks;

/// <summary>The checks that every study passes, however it was made.</summary>
internal sealed class StudyChecker(Study study)
{
    private readonly List<Problem> problems = [];
    private readonly int stepCount = study.Timeline.StepCount;

    public Study Study => study;

    public HashSet<string> AreaNames { get; } = [.. study.Areas.Select(area => area.Name)];

    public static List<Problem> Check(Study study)
    {
        var checker = new StudyChecker(study);
        checker.CheckSize();
        checker.CheckSettings(study.Settings, checker.Item(nameof(study.Settings), 0, "settings"));
        checker.CheckAreas();
        foreach (var list in ResourceList.All)
        {
            checker.CheckDevices(list);
        }

        NetworkChecks.Check(checker);
        return checker.problems;
    }

    public ItemCheck Item(string list, int index, string label) =>
        new(problems, new Subject(list, index, ""), label, stepCount);

    private void CheckSize()
    {
        var check = Item(nameof(study.Timeline), 0, "study");
        var years = study.Timeline.WeatherYears;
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
            study.Timeline.Step >= TimeSpan.FromSeconds(1) && study.Timeline.Step.TotalDays * stepCount <= 366_000,
            "",
            $"a step of {study.Timeline.Step} is out of range. Give at least a second, and at most 1,000 years in all."
        );
        foreach (var (index, year) in years.Index())
        {
            var item = Item(nameof(study.Timeline.WeatherYears), index, $"weather year '{year.Name}'");
            item.Range(year.Weight, nameof(year.Weight), 1e-12, 1e12);
            item.That(
                year.Start?.Year is null or (> 1 and < 8000),
                "",
                $"it starts in the year {year.Start?.Year}. Give a real date."
            );
        }
    }

    private void CheckSettings(Settings settings, ItemCheck check)
    {
        foreach (var setting in Setting.All)
        {
            if (setting.Values.Range is var (lowest, highest) && setting.ValueIn(settings) is { } value)
            {
                check.Range(Convert.ToDouble(value, CultureInfo.InvariantCulture), setting.Key, lowest, highest);
            }
        }

        check.Range(
            settings.Convergence.AreaNumber ?? 1,
            CardSettings.ConvergenceArea.Key,
            1,
            Math.Max(1, study.Areas.Length)
        );
        check.That(
            settings.SeasonEndWeeks.Length == 3,
            nameof(settings.SeasonEndWeeks),
            $"give the last weeks of three seasons."
        );
        int previous = 1;
        foreach (var (season, week) in CardSettings.SeasonEnds.Zip(settings.SeasonEndWeeks))
        {
            check.Range(week, season.Key, previous, 52);
            previous = week is >= 1 and <= 52 ? week : previous;
        }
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

            // From 40% on, the lowest forecast level would be a negative load.
            check.Range(area.ForecastUncertaintyPercent, nameof(area.ForecastUncertaintyPercent), 0, 40);
            check.That(
                area.FlowLimitMw >= 0,
                nameof(area.FlowLimitMw),
                $"the limit is {area.FlowLimitMw}. Give 0 or more."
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
            device.Check(check, study);
        }
    }

    private static void CheckWeeks(ItemCheck check, WeekRange weeks, string field)
    {
        if (weeks != default)
        {
            check.Range(weeks.First, $"{field}[0]", 1, 52);
            check.Range(weeks.Last, $"{field}[1]", weeks.First is >= 1 and <= 52 ? weeks.First : 1, 52);
        }
    }
}
