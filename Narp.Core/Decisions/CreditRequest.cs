namespace Narp.Core;

public enum CreditKind
{
    /// <summary>
    /// Effective load-carrying capability: the constant load that the resource lets the system add at unchanged risk.
    /// </summary>
    Elcc,

    /// <summary>Equivalent firm capacity: the perfect capacity that lowers risk as much as the resource does.</summary>
    Efc,
}

/// <summary>Asks for the capacity credit of a resource. By default it is the ELCC, at equal EUE.</summary>
public sealed record CreditRequest(Resource Resource) : SearchRequest(AdequacyIndex.Eue)
{
    public CreditKind Kind { get; init; } = CreditKind.Elcc;
}
