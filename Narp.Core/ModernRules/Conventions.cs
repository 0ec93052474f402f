using Narp.Core.Planning;

namespace Narp.Core.ModernRules;

/// <summary>
/// The points on which PRAS dispatches otherwise than narp does by itself. They are chosen once for a study.
/// </summary>
internal abstract class Conventions(Plan plan)
{
    /// <summary>Hours to go are counted up to this.</summary>
    public const double LongestHours = 1e6;

    public abstract EnergyScale Scale { get; }

    /// <summary>Whether help goes to the nearest shortage first, so that only equally near areas share it.</summary>
    public abstract bool HelpsNearestFirst { get; }

    /// <summary>
    /// The room between one kind of offer and the next. Each corridor crossed costs 1, and can reorder kinds that have
    /// none.
    /// </summary>
    public abstract double GapBetweenKinds { get; }

    /// <summary>The least difference in cost between two stores.</summary>
    public abstract double GapBetweenStores { get; }

    /// <summary>What a store counts as its hours to go when it has no power.</summary>
    protected double Never { get; } = Math.Min(LongestHours, plan.Calendar.LongestYearSteps + 1);

    public static Conventions Of(Plan plan) =>
        plan.Settings.PrasUnits is { } units ? new PrasConventions(plan, units) : new OwnConventions(plan);

    /// <summary>How long a store can go on, which sets its place in the order.</summary>
    public double HoursToGo(double mwh, double dischargeMw) =>
        dischargeMw > 0 ? Count(double.MinNative(LongestHours, mwh / dischargeMw)) : Never;

    /// <summary>
    /// The longest that any store takes to charge, and to discharge. They set the range of the costs.
    /// </summary>
    public abstract (double Charging, double Discharging) LongestTimes(ImmutableArray<Store> stores);

    /// <summary>Each device's place, from 0, in the order that settles equal costs.</summary>
    public int[] Ranks(IReadOnlyList<Device> devices)
    {
        int[] ranks = new int[devices.Count];
        foreach (var (rank, device) in InOrder(devices.Index()).Index())
        {
            ranks[device.Index] = rank;
        }

        return ranks;
    }

    /// <summary>What settles equal costs of stores, from a store's rank.</summary>
    public abstract double StoreTieBreak(int rank, int count);

    /// <summary>Less than a quarter, so that it never outweighs a whole hour or step.</summary>
    public static double TieBreak(int rank, int count) => 0.2 * rank / count;

    protected static double Longest(Store store, Series powerMw) =>
        Math.Min(LongestHours, store.EnergyMwh.Zip(powerMw, (mwh, mw) => mw > 0 ? Math.Ceiling(mwh / mw) : 0).Max);

    protected abstract double Count(double hours);

    protected abstract IEnumerable<(int Index, Device Item)> InOrder(IEnumerable<(int Index, Device Item)> devices);
}
