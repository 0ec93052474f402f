using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>The details in which PRAS's dispatch differs from narp's own. They are chosen once for a study.</summary>
internal abstract class Conventions(Plan plan)
{
    /// <summary>The cap on <see cref="HoursToGo"/>.</summary>
    public const double LongestHours = 1e6;

    /// <summary>Less than a quarter, so that a tie-break never outweighs a whole hour or step.</summary>
    private const double TieBreakRange = 0.2;

    /// <summary>Whether assistance goes to the nearest shortage first, and is shared only at equal distance.</summary>
    public abstract bool AssistsNearestFirst { get; }

    /// <summary>
    /// The gap in cost between one kind of offer and the next. Each corridor crossed costs 1, so without a gap distance
    /// can change the order of the kinds.
    /// </summary>
    public abstract double GapBetweenKinds { get; }

    /// <summary>Whether a nearby device can be used, or left uncharged, while distant generation is spare.</summary>
    public bool DistanceChangesOrder => GapBetweenKinds == 0;

    /// <summary>The least difference in cost between two stores.</summary>
    public abstract double GapBetweenStores { get; }

    /// <summary>The hours to go of a store whose discharge limit is 0.</summary>
    protected double EndlessHours { get; } = Math.Min(LongestHours, plan.Calendar.LongestYearSteps + 1);

    public static Conventions Of(Plan plan) =>
        plan.Settings.PrasUnits is null ? new OwnConventions(plan) : new PrasConventions(plan);

    /// <summary>How long a store can discharge at full power (PRAS's time to go), which sets its merit order.</summary>
    public double HoursToGo(double mwh, double dischargeMw) =>
        dischargeMw > 0 ? CountHours(double.MinNative(LongestHours, mwh / dischargeMw)) : EndlessHours;

    /// <summary>The longest charging and discharging times of any store. They set the cost bands' widths.</summary>
    public abstract StoreTimes LongestTimes(ImmutableArray<Store> stores);

    /// <summary>Each device's rank, from 0, in the order that breaks ties between equal costs.</summary>
    public int[] Ranks(IReadOnlyList<Device> devices)
    {
        int[] ranks = new int[devices.Count];
        foreach (var (rank, index) in IndexesInOrder(devices).Index())
        {
            ranks[index] = rank;
        }

        return ranks;
    }

    /// <summary>The cost added to a store's offers to break ties by rank.</summary>
    public abstract double StoreTieBreak(int rank, int count);

    /// <summary>A small cost that rises with a device's rank.</summary>
    public static double TieBreak(double rank, int count) => TieBreakRange * rank / count;

    /// <summary>The longest time to fill or empty a store at this power, in whole hours. Ignores 0 MW steps.</summary>
    protected static double LongestHoursOf(Store store, Series powerMw)
    {
        var hours = store.EnergyMwh.Zip(powerMw, (mwh, mw) => mw > 0 ? Math.Ceiling(mwh / mw) : 0);
        return Math.Min(LongestHours, hours.Max);
    }

    /// <summary>Rounds and scales hours to go for use in a cost.</summary>
    protected abstract double CountHours(double hours);

    protected abstract IEnumerable<int> IndexesInOrder(IReadOnlyList<Device> devices);
}
