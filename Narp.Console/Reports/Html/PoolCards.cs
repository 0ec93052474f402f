namespace Narp.Console.Reports.Html;

/// <summary>The data of run-card.html, for each of the pool's headline indices.</summary>
internal static class PoolCards
{
    public static IEnumerable<TemplateData> Of(Results results) =>
        ShownIndices.Headline(results.Pool, results.Study.Settings).Select(index => Card(results, index));

    private static TemplateData Card(Results results, IndexValue index)
    {
        var estimate = index.Value;
        bool isBound = results is SampledResults && estimate.Mean == 0 && estimate.Upper > 0;
        var card = Page.Index(Page.PoolKey, index);
        card["meaning"] = index.Index.Meaning;
        card["countsRiskiestHours"] = index.Index == AdequacyIndex.Lold && !results.Study.OutagesLast;
        card["isZero"] = estimate.Mean == 0;
        card["varies"] = estimate.StandardError > 0;
        card["upperBound"] = isBound ? Page.Figure($"{Page.PoolKey}.{index.Index.Key}.upper", estimate.Upper) : null;
        return card;
    }
}
