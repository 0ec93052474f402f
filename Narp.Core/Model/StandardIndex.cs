namespace Narp.Core;

/// <summary>
/// What a <see cref="Standard"/> puts a limit on. Each is the <see cref="AdequacyIndex"/> of its name.
/// </summary>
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
