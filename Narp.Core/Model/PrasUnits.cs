namespace Narp.Core;

/// <summary>The units of a PRAS system, which counts power and energy in whole numbers of them.</summary>
public sealed record PrasUnits(double PowerMw, double EnergyMwh);
