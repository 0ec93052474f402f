namespace Narp.Console.Reports;

/// <summary>Which indices the summary and the page show.</summary>
internal static class ShownIndices
{
    public static IEnumerable<IndexValue> All(Indices place, Settings settings) =>
        settings.DailyPeaksOnly ? place.All.Where(value => !NeedsEveryHour(value.Index)) : place.All;

    public static IEnumerable<IndexValue> Headline(Indices place, Settings settings) =>
        All(place, settings).Where(value => AdequacyIndex.Headline.Contains(value.Index));

    public static string Heading(AdequacyIndex index) => $"{index.Label} ({index.Unit})";

    // If only daily peaks are simulated (STEP = 24), these indices would be mistaken for a whole year's.
    private static bool NeedsEveryHour(AdequacyIndex index) => index.Unit is "hours" or "MWh" or "ppm" or "count";
}
