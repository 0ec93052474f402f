namespace Narp.Core;

/// <summary>
/// The use of one emergency step at one place. It counts in the area that provides it, whichever area benefits.
/// </summary>
/// <param name="Days">Counted as for LOLD.</param>
public sealed record EmergencyUse(string Name, Estimate Days, Estimate Hours, Estimate Mwh);
