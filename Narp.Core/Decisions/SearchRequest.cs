namespace Narp.Core;

/// <summary>What every search for MW is asked.</summary>
/// <param name="Index">The pool's index that is matched: one of <see cref="AdequacyIndex.Headline"/>.</param>
public abstract record SearchRequest(AdequacyIndex Index)
{
    /// <summary>
    /// The areas that get the load or capacity, by name, each with its weight. By default a credit puts it where the
    /// resource stands, and a target shares it by peak load.
    /// </summary>
    public IReadOnlyDictionary<string, double>? AreaShares { get; init; }

    /// <summary>The largest change that the search may try; by default about the size of the system.</summary>
    public double? LargestChangeMw { get; init; }

    /// <summary>Called with each trial as it ends.</summary>
    public Action<Trial>? AfterTrial { get; init; }
}

public enum CreditKind
{
    /// <summary>The constant load that the system with the resource can add and be as reliable as it was without it.</summary>
    Elcc,

    /// <summary>The never-failing capacity that gives the same reliability as the resource.</summary>
    Efc,
}

/// <summary>Asks for the capacity credit of a resource. By default it is the ELCC, at equal EUE.</summary>
public sealed record CreditRequest(Resource Resource) : SearchRequest(AdequacyIndex.Eue)
{
    public CreditKind Kind { get; init; } = CreditKind.Elcc;
}

public enum Lever
{
    /// <summary>Never-failing capacity, added or taken away.</summary>
    Capacity,

    /// <summary>The sum of the areas' peaks, with all load scaled to match.</summary>
    Peak,
}

/// <summary>Asks for the firm capacity or the peak load at which an index meets a standard.</summary>
/// <param name="Standard">For a year.</param>
public sealed record TargetRequest(AdequacyIndex Index, double Standard) : SearchRequest(Index)
{
    public Lever Lever { get; init; } = Lever.Capacity;

    internal (double PerMw, double PerMwh)? Costs { get; private init; }

    /// <summary>Asks for the firm capacity at which its cost and that of lost load are least together.</summary>
    /// <param name="costPerMw">Over the horizon.</param>
    public static TargetRequest LeastCost(double costPerMw, double valuePerLostMwh) =>
        new(AdequacyIndex.Hlole, costPerMw / valuePerLostMwh) { Costs = (costPerMw, valuePerLostMwh) };
}
