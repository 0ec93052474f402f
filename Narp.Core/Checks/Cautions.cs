namespace Narp.Core;

/// <summary>Warnings of what is valid in a study but may not do what its author meant.</summary>
internal static class Cautions
{
    public static IEnumerable<Problem> Of(Study study) => ShortFixedOutages(study);

    private static IEnumerable<Problem> ShortFixedOutages(Study study)
    {
        var shortened = study.Units.Index().Where(unit => IsShortened(unit.Item.Maintenance)).ToList();
        if (shortened is [var (index, unit), ..])
        {
            string others = shortened.Count == 1 ? "" : Invariant($" Further such units: {shortened.Count - 1}.");
            string message = Invariant(
                $"unit '{unit.Name}': its fixed outages overlap or run past week 52, so it is out for only {Outage.WeeksOf(unit.Maintenance)} weeks.{others}");
            yield return new Problem(message) { Subject = new Subject(nameof(Study.Units), index, nameof(PlannedOutages.FirstStartWeek)) };
        }
    }

    private static bool IsShortened(PlannedOutages outages) =>
        outages.IsFixed && Outage.WeeksOf(outages) < outages.FirstWeeks + outages.SecondWeeks;
}
