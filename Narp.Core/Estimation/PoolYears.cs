using Narp.Core.Estimation.Statistics;

namespace Narp.Core.Estimation;

/// <summary>The pool's loss days, loss hours and unserved energy, year by year.</summary>
internal sealed record PoolYears(YearlyValues Days, YearlyValues Hours, YearlyValues Mwh);
