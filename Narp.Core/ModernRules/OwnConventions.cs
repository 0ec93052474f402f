using Narp.Core.Model;
using Narp.Core.Planning;

namespace Narp.Core.ModernRules;

/// <summary>
/// narp's own: nothing is rounded, no distance reorders the kinds of offer, and neither names nor rows settle a tie.
/// </summary>
internal sealed class OwnConventions : Conventions
{
    /// <summary>Hours closer than this are equal, so that round-off orders no stores.</summary>
    private const double HoursResolution = 1.0 / (1 << 30);

    /// <summary>
    /// An hour weighs just less than a corridor, so that the nearer store wins where they would cancel.
    /// </summary>
    private const double HourWeight = 0.99873;

    private readonly Study study;

    public OwnConventions(Plan plan)
        : base(plan)
    {
        study = plan.Study;
        Scale = new EnergyScale(null, study.Timeline.Step);
    }

    public override EnergyScale Scale { get; }

    public override bool HelpsNearestFirst => false;

    public override double GapBetweenKinds => study.Areas.Length + Math.Ceiling(study.Stores.Length * GapBetweenStores);

    /// <summary>Above the solvers' tolerances, and a twentieth of a second.</summary>
    public override double GapBetweenStores => 1.0 / (1 << 16);

    // Every store charges until it is full, however slowly it discharges.
    public override (double Charging, double Discharging) LongestTimes(ImmutableArray<Store> stores)
    {
        double longest = stores
            .Select(store => Math.Max(Longest(store, store.DischargeMw), store.DischargeMw.Min == 0 ? Never : 0))
            .DefaultIfEmpty()
            .Max();
        return (longest, longest);
    }

    public override double StoreTieBreak(int rank, int count) => 0;

    protected override double Count(double hours) => HourWeight * HoursResolution * Math.Round(hours / HoursResolution);

    protected override IEnumerable<(int Index, Device Item)> InOrder(IEnumerable<(int Index, Device Item)> devices)
    {
        var areaKeys = ContentKeys.ByArea(study);
        return devices
            .OrderBy(device => ContentKeys.Of(device.Item), ContentKeys.Comparer)
            .ThenBy(device => areaKeys[device.Item.Area].Value, ContentKeys.Comparer)
            .ThenBy(device => device.Item.Name, StringComparer.Ordinal);
    }
}
