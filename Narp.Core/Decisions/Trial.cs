namespace Narp.Core;

/// <summary>The risk that a search found at some MW.</summary>
public sealed record Trial(double Mw, Estimate Risk);
