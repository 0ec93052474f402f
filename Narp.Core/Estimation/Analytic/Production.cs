namespace Narp.Core;

/// <summary>A unit's expected output and hours of operation over the horizon.</summary>
public sealed record Production(Unit Unit, double Mwh, double Hours)
{
    public double Cost => Mwh * Unit.VariableCostPerMwh;
}
