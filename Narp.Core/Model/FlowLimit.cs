namespace Narp.Core;

/// <summary>
/// One term of a flowgate, which is a limit on a group of ties. Terms with the same name form one flowgate and must
/// have the same Mw: the sum of Factor × (flow from From to To) over those terms is at most Mw.
/// </summary>
public sealed record FlowLimit(string Name, string From, string To, Series Mw)
{
    public double Factor { get; init; } = 1;
}
