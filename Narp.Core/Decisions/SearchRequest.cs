namespace Narp.Core;

/// <summary>The options common to all searches for an amount of MW.</summary>
/// <param name="Index">The pool's index that is matched: one of <see cref="AdequacyIndex.Headline"/>.</param>
public abstract record SearchRequest(AdequacyIndex Index)
{
    /// <summary>
    /// The areas that get the load or capacity, by name, each with its weight. By default a credit uses the resource's
    /// own areas, and a target uses all areas in proportion to peak load.
    /// </summary>
    public IReadOnlyDictionary<string, double>? AreaShares { get; init; }

    /// <summary>The largest change that the search may try; by default about the size of the system.</summary>
    public double? LargestChangeMw { get; init; }

    /// <summary>Called with each trial as it ends.</summary>
    public Action<Trial>? AfterTrial { get; init; }

    internal void RequireSearchable()
    {
        if (Index?.Statistic is null)
        {
            throw new StudyException(
                $"A search cannot match '{Index}'. Give one of: {string.Join(", ", AdequacyIndex.Headline)}."
            );
        }

        if (LargestChangeMw is double largestMw && !(largestMw > 0 && double.IsFinite(largestMw)))
        {
            throw new StudyException(Invariant($"`LargestChangeMw` is {largestMw}. Give a number above 0."));
        }
    }
}
