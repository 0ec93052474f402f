namespace Narp.Core.Estimation;

/// <summary>The pool's loss days, loss hours and unserved energy, year by year.</summary>
internal sealed record PoolYears(double[] Days, double[] Hours, double[] Mwh);
