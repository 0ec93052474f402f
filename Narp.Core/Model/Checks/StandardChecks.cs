namespace Narp.Core.Model.Checks;

internal static class StandardChecks
{
    public static void Check(StudyChecker checker)
    {
        HashSet<Standard> seen = [];
        foreach (var (index, standard) in checker.Study.Standards.Index())
        {
            var check = checker.Item(nameof(Study.Standards), index, Invariant($"standard {index + 1}"));
            if (standard.Area is { } area)
            {
                check.Known(area, nameof(standard.Area), checker.AreaNames, "area");
                check.That(
                    !standard.IsForEachArea,
                    nameof(standard.Area),
                    $"it is for one area and for each. Choose one."
                );
            }

            check.That(Enum.IsDefined(standard.Index), nameof(standard.Index), $"there is no such index.");
            check.Range(standard.Limit, nameof(standard.Limit), 0, SizeLimits.StoredMwh);
            check.Range(standard.Months.First, nameof(standard.Months), 1, CalendarYear.Months);
            check.Range(standard.Months.Last, nameof(standard.Months), 1, CalendarYear.Months);
            check.That(
                standard.Exceedance is null or (> 0 and < 1),
                nameof(standard.Exceedance),
                $"{standard.Exceedance} is out of range. Give a share of years above 0 and below 1, such as 0.01 or 1%."
            );
            CheckMeasure(check, standard);
            check.That(seen.Add(standard), nameof(standard.Index), $"it repeats an earlier one. Remove it.");
        }
    }

    private static void CheckMeasure(ItemCheck check, Standard standard)
    {
        check.That(
            !standard.IsStrict || standard is { Exceedance: not null, Limit: > 0 },
            nameof(standard.IsStrict),
            $"only a limit above 0 with an exceedance can be strict. Give those, or leave this out."
        );
        check.That(
            !standard.IsHourlyMean || standard.Index == StandardIndex.EventMw,
            nameof(standard.IsHourlyMean),
            $"only eventMw can be an hour's mean. Leave this out."
        );
    }
}
