using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>PRAS's conventions: hours to go are whole numbers, and distance can change the order of offers.</summary>
internal sealed class PrasConventions(Plan plan) : Conventions(plan)
{
    public override bool AssistsNearestFirst { get; } = !plan.Settings.SharesLoss;

    public override double GapBetweenKinds => 0;

    public override double GapBetweenStores => 0;

    public override StoreTimes LongestTimes(ImmutableArray<Store> stores) =>
        new(Longest(stores, store => store.ChargeMw), Longest(stores, store => store.DischargeMw));

    public override double StoreTieBreak(int rank, int count) => TieBreak(rank, count);

    protected override double CountHours(double hours) => Math.Round(hours);

    protected override IEnumerable<int> IndexesInOrder(IReadOnlyList<Device> devices) =>
        Enumerable.Range(0, devices.Count).OrderBy(index => devices[index].Name, StringComparer.Ordinal);

    private double Longest(ImmutableArray<Store> stores, Func<Store, Series> powerMw)
    {
        // PRAS has two families, storages and generator-storages. If any member ever has 0 MW, the family's longest
        // time is EndlessHours.
        double OfFamily(IEnumerable<Store> family)
        {
            bool isEndless = family.Any(store => powerMw(store).Min == 0);
            return isEndless ? EndlessHours : family.Max(store => LongestHoursOf(store, powerMw(store)));
        }

        return stores.GroupBy(store => store.Family).Select(OfFamily).DefaultIfEmpty().Max();
    }
}
