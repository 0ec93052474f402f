namespace Narp.Core.Model.Checks;

/// <summary>Checks forecast levels and emergency steps.</summary>
internal static class LoadChecks
{
    /// <summary>Wide enough to accept three weights of 0.333.</summary>
    private const double WeightTolerance = 0.001 + 1e-12;

    private const int MostDaysInMonth = 31;

    public static void Check(StudyChecker checker)
    {
        CheckLevels(checker);
        CheckEmergencySteps(checker);
    }

    private static void CheckLevels(StudyChecker checker)
    {
        var study = checker.Study;
        double sum = study.ForecastLevels.Sum(level => level.Weight);
        foreach (var (index, level) in study.ForecastLevels.Index())
        {
            var check = checker.Item(nameof(Study.ForecastLevels), index, Invariant($"forecast level {index + 1}"));
            check.Range(level.Weight, nameof(level.Weight), 0, 1);
            CheckMultipliers(checker, check, level);
            bool isLast = index == study.ForecastLevels.Length - 1;
            check.That(
                !isLast || double.IsNaN(sum) || Math.Abs(sum - 1) <= WeightTolerance,
                nameof(level.Weight),
                $"the weights of all levels add up to {sum:G8}. Make them add up to 1."
            );
            check.That(
                index != SizeLimits.ForecastLevels,
                nameof(level.Weight),
                $"it is past the limit of {SizeLimits.ForecastLevels}."
            );
        }

        foreach (var (index, area) in study.Areas.Index())
        {
            checker
                .Item(nameof(Study.Areas), index, $"area '{area.Name}'")
                .That(
                    study.ForecastLevels.IsEmpty || !(area.ForecastUncertaintyPercent > 0),
                    nameof(area.ForecastUncertaintyPercent),
                    $"it has an LFU, and the study has forecast levels too. Set the LFU to 0, or remove the levels."
                );
        }
    }

    private static void CheckMultipliers(StudyChecker checker, ItemCheck check, ForecastLevel level)
    {
        const string Field = nameof(level.Multiplier);
        check.Range(level.Multiplier, Field, 0, SizeLimits.LoadMultiplier);
        foreach (string area in level.ByArea.Keys.Order(StringComparer.Ordinal))
        {
            check.Known(area, nameof(level.ByArea), checker.AreaNames, "area");
        }

        foreach (var (index, area) in checker.Study.Areas.Index())
        {
            check.Range(
                level.ByArea.GetValueOrDefault(area.Name),
                ForecastLevel.FieldOfArea(index),
                0,
                SizeLimits.LoadMultiplier
            );
        }

        if (checker.Study.Areas.FirstOrDefault(area => level.MultiplierOf(area.Name) is null) is { } missing)
        {
            check.Fail(Field, $"area '{missing.Name}' has no multiplier. Give one under ALL, or under its name.");
        }
    }

    private static void CheckEmergencySteps(StudyChecker checker)
    {
        foreach (var (index, step) in checker.Study.EmergencySteps.Index())
        {
            var check = checker.Item(nameof(Study.EmergencySteps), index, $"emergency step '{step.Name}'");
            check.Named(step.Name, nameof(step.Name));
            check.Known(step.Area, nameof(step.Area), checker.AreaNames, "area");
            check.Amount(step.Mw, nameof(step.Mw));
            check.That(
                step.ShareOfLoad is >= 0 and <= 1,
                nameof(step.Mw),
                $"it is {100 * step.ShareOfLoad}% of the load. Give 0% to 100%."
            );
            check.That(
                step.ShareOfLoad == 0 || step.Mw.Max == 0,
                nameof(step.Mw),
                $"it has both MW and a share of the load. Give one of them."
            );
            check.Range(step.HoursADay ?? 0, nameof(step.HoursADay), 0, TimeSpan.HoursPerDay);
            check.Range(step.DaysAMonth ?? 0, nameof(step.DaysAMonth), 0, MostDaysInMonth);
            check.Range(step.DaysAYear ?? 0, nameof(step.DaysAYear), 0, CalendarYear.Days + 1);
        }
    }
}
