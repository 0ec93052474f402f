namespace Narp.Core;

/// <summary>A firm contract. On days that they share, it replaces an earlier one with the same From and To.</summary>
public sealed record Contract(string From, string To, int FirstDay, int LastDay, double Mw);
