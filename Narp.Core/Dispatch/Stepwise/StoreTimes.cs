namespace Narp.Core.Dispatch.Stepwise;

/// <summary>How long stores take to charge, and to discharge.</summary>
internal readonly record struct StoreTimes(double ChargingHours, double DischargingHours);
