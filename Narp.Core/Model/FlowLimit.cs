namespace Narp.Core;

/// <summary>
/// One term of a limit on a group of ties. Over all terms of one name, the sum of the factor times the flow from one
/// area to the other is at most the MW, which they must all share.
/// </summary>
public sealed record FlowLimit(string Name, string From, string To, Series Mw)
{
    public double Factor { get; init; } = 1;
}
