namespace Narp.Core;

public enum CreditKind
{
    /// <summary>
    /// The constant load that the system with the resource can add and be as reliable as it was without it.
    /// </summary>
    Elcc,

    /// <summary>The never-failing capacity that gives the same reliability as the resource.</summary>
    Efc,
}

/// <summary>Asks for the capacity credit of a resource. By default it is the ELCC, at equal EUE.</summary>
public sealed record CreditRequest(Resource Resource) : SearchRequest(AdequacyIndex.Eue)
{
    public CreditKind Kind { get; init; } = CreditKind.Elcc;
}
