namespace Narp.Core;

/// <summary>
/// A firm contract. For one ordered pair of areas, a later contract replaces an earlier one on the days they share.
/// </summary>
public sealed record Contract(string From, string To, int FirstDay, int LastDay, double Mw);
