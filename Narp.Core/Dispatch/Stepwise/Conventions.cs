using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>
/// The points on which PRAS dispatches otherwise than narp does by itself. They are chosen once for a study.
/// </summary>
internal abstract class Conventions(Plan plan)
{
    /// <summary>Hours to go are counted up to this.</summary>
    public const double LongestHours = 1e6;

    /// <summary>Less than a quarter, so that a tie-break never outweighs a whole hour or step.</summary>
    private const double TieBreakRange = 0.2;

    /// <summary>Whether help goes to the nearest shortage first, so that only equally near areas share it.</summary>
    public abstract bool AssistsNearestFirst { get; }

    /// <summary>
    /// The room between one kind of offer and the next. Each corridor crossed costs 1, and can reorder kinds that have
    /// none.
    /// </summary>
    public abstract double GapBetweenKinds { get; }

    /// <summary>The least difference in cost between two stores.</summary>
    public abstract double GapBetweenStores { get; }

    /// <summary>What a store counts as its hours to go when it has no power.</summary>
    protected double EndlessHours { get; } = Math.Min(LongestHours, plan.Calendar.LongestYearSteps + 1);

    public static Conventions Of(Plan plan) =>
        plan.Settings.PrasUnits is null ? new OwnConventions(plan) : new PrasConventions(plan);

    /// <summary>How long a store can go on, which sets its place in the order.</summary>
    public double HoursToGo(double mwh, double dischargeMw) =>
        dischargeMw > 0 ? CountHours(double.MinNative(LongestHours, mwh / dischargeMw)) : EndlessHours;

    /// <summary>
    /// The longest that any store takes to charge, and to discharge. They set the range of the costs.
    /// </summary>
    public abstract StoreTimes LongestTimes(ImmutableArray<Store> stores);

    /// <summary>Each device's place, from 0, in the order that settles equal costs.</summary>
    public int[] Ranks(IReadOnlyList<Device> devices)
    {
        int[] ranks = new int[devices.Count];
        foreach (var (rank, index) in IndexesInOrder(devices).Index())
        {
            ranks[index] = rank;
        }

        return ranks;
    }

    /// <summary>What settles equal costs of stores, from a store's rank.</summary>
    public abstract double StoreTieBreak(int rank, int count);

    /// <summary>A small cost that rises with a device's rank.</summary>
    public static double TieBreak(int rank, int count) => TieBreakRange * rank / count;

    /// <summary>The most whole hours that a store's capacity takes at this power, in any step that has some.</summary>
    protected static double LongestHoursOf(Store store, Series powerMw)
    {
        var hours = store.EnergyMwh.Zip(powerMw, (mwh, mw) => mw > 0 ? Math.Ceiling(mwh / mw) : 0);
        return Math.Min(LongestHours, hours.Max);
    }

    /// <summary>Hours as they count in a cost.</summary>
    protected abstract double CountHours(double hours);

    protected abstract IEnumerable<int> IndexesInOrder(IReadOnlyList<Device> devices);
}
