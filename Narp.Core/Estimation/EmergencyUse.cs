namespace Narp.Core;

/// <summary>
/// How much one emergency step is called on at one place. An area counts what it gives, whoever gets it.
/// </summary>
/// <param name="Days">Counted as for LOLD.</param>
public sealed record EmergencyUse(string Name, Estimate Days, Estimate Hours, Estimate Mwh);
