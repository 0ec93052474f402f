using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>
/// narp's own: nothing is rounded, no distance reorders the kinds of offer, and neither names nor rows settle a tie.
/// </summary>
internal sealed class OwnConventions(Plan plan) : Conventions(plan)
{
    /// <summary>Hours closer than this are equal, so that round-off orders no stores.</summary>
    private const double HoursResolution = 1.0 / (1 << 30);

    /// <summary>
    /// An hour weighs just less than a corridor, so that the nearer store wins where they would cancel.
    /// </summary>
    private const double HourWeight = 0.99873;

    private readonly Study study = plan.Study;
    private readonly int queueLength = plan.Study.Stores.Length + plan.Devices.LimitedUnits.Length;

    public override bool AssistsNearestFirst => false;

    public override double GapBetweenKinds => study.Areas.Length + Math.Ceiling(queueLength * GapBetweenStores);

    /// <summary>Above the solvers' tolerances, and a twentieth of a second.</summary>
    public override double GapBetweenStores => 1.0 / (1 << 16);

    // Every store charges until it is full, however slowly it discharges.
    public override StoreTimes LongestTimes(ImmutableArray<Store> stores)
    {
        double hours = stores.Select(LongestDischargeHours).DefaultIfEmpty().Max();
        return new StoreTimes(hours, hours);
    }

    public override double StoreTieBreak(int rank, int count) => 0;

    protected override double CountHours(double hours) =>
        HourWeight * HoursResolution * Math.Round(hours / HoursResolution);

    protected override IEnumerable<int> IndexesInOrder(IReadOnlyList<Device> devices)
    {
        var areaKeys = ContentKeys.ByArea(study);
        return Enumerable
            .Range(0, devices.Count)
            .OrderBy(index => ContentKeys.Of(devices[index]), ContentKeys.Comparer)
            .ThenBy(index => areaKeys[devices[index].Area].Value, ContentKeys.Comparer)
            .ThenBy(index => devices[index].Name, StringComparer.Ordinal);
    }

    private double LongestDischargeHours(Store store)
    {
        double hours = LongestHoursOf(store, store.DischargeMw);
        return store.DischargeMw.Min == 0 ? Math.Max(hours, EndlessHours) : hours;
    }
}
