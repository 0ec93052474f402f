namespace Narp.Transmission.Grids;

/// <summary>One term of a flowgate: the flow on all ties from one area to another, times a factor.</summary>
internal readonly record struct FlowgateTerm(int From, int To, double Factor);

/// <summary>A flowgate term given by corridor, with the factor signed for that corridor's direction.</summary>
internal readonly record struct CorridorTerm(int Corridor, double Factor);
