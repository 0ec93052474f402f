namespace Narp.Console.Reports;

/// <summary>Which indices the summary and the page show.</summary>
internal static class ShownIndices
{
    public static IEnumerable<IndexValue> All(Indices place, Settings settings) =>
        settings.DailyPeaksOnly ? place.All.Where(value => !NeedsEveryHour(value.Index)) : place.All;

    public static IEnumerable<IndexValue> Headline(Indices place, Settings settings) =>
        All(place, settings).Where(value => AdequacyIndex.Headline.Contains(value.Index));

    public static string Heading(AdequacyIndex index) => $"{index.Label} ({index.Unit})";

    // With STEP = 24, hours and MWh are those of the peak hours alone, and would be taken for a year's.
    private static bool NeedsEveryHour(AdequacyIndex index) => index.Unit is "hours" or "MWh" or "ppm" or "count";
}
