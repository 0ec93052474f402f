namespace Narp.Core.Fortran.Maintenance;

/// <summary>The start weeks of a unit's two outages. A start of 0 means that the outage does not take place.</summary>
internal readonly record struct StartWeeks(int First, int Second);
