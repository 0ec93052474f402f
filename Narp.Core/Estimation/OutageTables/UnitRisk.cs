namespace Narp.Core.Estimation.OutageTables;

/// <summary>A unit in one step: its planned capacity, and its probabilities of derating and full outage.</summary>
/// <param name="DeratedMw">What it loses when it is derated.</param>
internal readonly record struct UnitRisk(double Mw, double DeratedMw, double DeratedProbability, double OutProbability)
{
    public double UpProbability => Math.Max(0, 1 - DeratedProbability - OutProbability);
}
