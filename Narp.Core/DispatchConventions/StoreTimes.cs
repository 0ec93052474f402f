namespace Narp.Core.DispatchConventions;

/// <summary>How long stores take to charge, and to discharge.</summary>
internal readonly record struct StoreTimes(double ChargingHours, double DischargingHours);
