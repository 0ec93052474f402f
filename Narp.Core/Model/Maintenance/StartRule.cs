using Narp.Core.Model.Planning;

namespace Narp.Core.Model.Maintenance;

/// <summary>What the start of an outage must keep to, beside the area's forbidden period.</summary>
/// <param name="TakenWeeks">The outage may neither start nor end in one of these.</param>
/// <param name="CeilingMw">The level of each of its weeks must be below this.</param>
internal readonly record struct StartRule(WeekRange Range, ulong TakenWeeks, double CeilingMw)
{
    /// <summary>A further test of the outage.</summary>
    public Func<Outage, bool>? Permits { get; init; }
}
