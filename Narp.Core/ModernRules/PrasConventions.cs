using Narp.Core.Planning;

namespace Narp.Core.ModernRules;

/// <summary>PRAS to the letter: whole-number energy and hours, and costs that distance can reorder.</summary>
internal sealed class PrasConventions(Plan plan, PrasUnits units) : Conventions(plan)
{
    public override EnergyScale Scale { get; } = new(units, plan.Study.Timeline.Step);

    public override bool HelpsNearestFirst { get; } = !plan.Settings.SharesLoss;

    public override double GapBetweenKinds => 0;

    public override double GapBetweenStores => 0;

    public override (double Charging, double Discharging) LongestTimes(ImmutableArray<Store> stores) =>
        (Longest(stores, store => store.ChargeMw), Longest(stores, store => store.DischargeMw));

    public override double StoreTieBreak(int rank, int count) => TieBreak(rank, count);

    protected override double Count(double hours) => Math.Round(hours);

    protected override IEnumerable<(int Index, Device Item)> InOrder(IEnumerable<(int Index, Device Item)> devices) =>
        devices.OrderBy(device => device.Item.Name, StringComparer.Ordinal);

    // One store without power makes the whole of its kind count as never ending.
    private double Longest(ImmutableArray<Store> stores, Func<Store, Series> powerMw) =>
        stores
            .GroupBy(store => store.InflowMw is null)
            .Select(kind =>
                kind.Any(store => powerMw(store).Min == 0) ? Never : kind.Max(store => Longest(store, powerMw(store)))
            )
            .DefaultIfEmpty()
            .Max();
}
