using Narp.Core.Model.Planning;

namespace Narp.Core.Model.Maintenance;

/// <summary>The constraints on a planned outage's start week, besides the area's forbidden period.</summary>
/// <param name="TakenWeeks">A mask of the weeks in which the outage may neither start nor end.</param>
/// <param name="CeilingMw">Peak load plus maintenance must be below this in each week of the outage.</param>
internal readonly record struct StartRule(WeekRange Range, ulong TakenWeeks, double CeilingMw)
{
    /// <summary>A further test of the outage.</summary>
    public Func<Outage, bool>? Permits { get; init; }
}
