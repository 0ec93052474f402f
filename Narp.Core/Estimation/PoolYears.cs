using Narp.Core.Estimation.Statistics;

namespace Narp.Core.Estimation;

/// <summary>The pool's loss days, loss hours and unserved energy, year by year.</summary>
/// <param name="Strata">Null for convolution, which has one value of each.</param>
internal sealed record PoolYears(double[] Days, double[] Hours, double[] Mwh, WeatherStrata? Strata = null);
