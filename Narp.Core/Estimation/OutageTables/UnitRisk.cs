namespace Narp.Core.Estimation.OutageTables;

/// <summary>A unit in one step: its planned capacity, and the chance and size of its two kinds of outage.</summary>
/// <param name="DeratedMw">What it loses when it is derated.</param>
internal readonly record struct UnitRisk(double Mw, double DeratedMw, double DeratedChance, double OutChance)
{
    public double UpChance => Math.Max(0, 1 - DeratedChance - OutChance);
}
