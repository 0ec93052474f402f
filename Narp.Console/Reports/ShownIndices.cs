namespace Narp.Console.Reports;

/// <summary>Which indices the summary and the page show.</summary>
internal static class ShownIndices
{
    /// <summary>With STEP = 24, hours and MWh are those of the peak hours alone, and would be taken for a year's.</summary>
    public static IEnumerable<IndexValue> All(Indices place, Settings settings) =>
        place.All.Where(value =>
            !settings.DailyPeaksOnly || value.Index.Unit is not ("hours" or "MWh" or "ppm" or "count")
        );

    public static IEnumerable<IndexValue> Headline(Indices place, Settings settings) =>
        All(place, settings).Where(value => AdequacyIndex.Headline.Contains(value.Index));

    public static string Heading(AdequacyIndex index) => $"{index.Label} ({index.Unit})";
}
