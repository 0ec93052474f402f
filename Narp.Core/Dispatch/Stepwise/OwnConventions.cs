using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>
/// narp's own conventions: hours to go are not whole numbers, distance never changes the order of the kinds of offer,
/// and equal costs are settled by the devices' data, with names only as a last resort.
/// </summary>
internal sealed class OwnConventions(Plan plan) : Conventions(plan)
{
    /// <summary>Hours to go are rounded to this, so that round-off does not decide the order of stores.</summary>
    private const double HoursResolution = 1.0 / (1 << 30);

    /// <summary>An hour costs just less than crossing a corridor, so the nearer store wins where they cancel.</summary>
    private const double HourWeight = 0.99873;

    private readonly Study study = plan.Study;
    private readonly int queueLength = plan.Study.Stores.Length + plan.Devices.LimitedUnits.Length;

    public override bool AssistsNearestFirst => false;

    public override double GapBetweenKinds => study.Areas.Length + Math.Ceiling(queueLength * GapBetweenStores);

    /// <summary>In hours: about a twentieth of a second, which is still above the solvers' tolerances.</summary>
    public override double GapBetweenStores => 1.0 / (1 << 16);

    // The charging reward falls with hours to go, so its band must span them for every store to charge until full.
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
