namespace Narp.Console.Reports.Html;

/// <summary>The data of run-card.html, for each of the pool's headline indices.</summary>
internal static class PoolCards
{
    public static IEnumerable<TemplateData> Of(Results results) =>
        ShownIndices.Headline(results.Pool, results.Study.Settings).Select(index => Card(results, index));

    private static TemplateData Card(Results results, IndexValue index)
    {
        var estimate = index.Value;
        var card = Page.Index(Page.PoolKey, index, results.Standards);
        card["meaning"] = index.Index.Meaning;
        card["holdsStatesForTheDay"] = index.Index == AdequacyIndex.Lold && !results.Study.OutagesLast;
        card["isZero"] = estimate.Mean == 0;
        card["hasNoError"] = results.IsExact;
        card["upperBound"] = estimate.Mean == 0 ? ((TemplateData?)card["interval"])?["upper"] : null;
        return card;
    }
}
