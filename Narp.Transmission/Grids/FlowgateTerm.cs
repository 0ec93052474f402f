namespace Narp.Transmission.Grids;

/// <summary>One part of a joint limit's sum: the flow on all ties from one area to another, times a factor.</summary>
internal readonly record struct FlowgateTerm(int From, int To, double Factor);

/// <summary>The same with the areas' corridor, counted in that corridor's direction.</summary>
internal readonly record struct CorridorTerm(int Corridor, double Factor);
