namespace Narp.Core;

/// <summary>What a <see cref="Standard"/> limits: the <see cref="AdequacyIndex"/> of the same name.</summary>
public enum StandardIndex
{
    Lold,
    Lole,
    Hlole,
    Eue,
    Neue,
    Events,
    EventHours,
    EventMw,
}
