using System.Runtime.InteropServices;
using Narp.Core.Dispatch;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>One year's part in a standard's figure, weighted over forecast levels.</summary>
/// <param name="Amount">The year's total or, with an exceedance, the probability that it was above the limit.</param>
/// <param name="Events">The count of events, which is the denominator of a mean event size.</param>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct StandardYear(long Year, double Amount, double Events);

/// <summary>Records each year's amount for one standard. A standard on mean LOLD uses LossDayLog instead.</summary>
internal sealed class StandardTally
{
    private readonly Plan plan;
    private readonly Standard standard;
    private readonly CandidateSteps candidates;

    /// <summary>The limit in the unit in which years are measured.</summary>
    private readonly double threshold;

    // By forecast level, for the current year.
    private readonly double[] amounts;
    private readonly int[] lastDays;

    public StandardTally(Plan plan, PlacedStandard placed)
    {
        this.plan = plan;
        Placed = placed;
        standard = placed.Standard;
        candidates = new CandidateSteps(plan);
        amounts = new double[plan.Loads.LevelCount];
        lastDays = new int[plan.Loads.LevelCount];
        UnitsPerAmount = standard.Index == StandardIndex.Neue ? PlaceRisk.PpmPerMwh(placed.DemandMwh(plan)) : 1;
        threshold = standard.Threshold / (UnitsPerAmount > 0 ? UnitsPerAmount : 1);
    }

    public PlacedStandard Placed { get; }

    /// <summary>What turns an amount into the unit of the standard's index.</summary>
    public double UnitsPerAmount { get; }

    /// <summary>Only the years with an amount above 0.</summary>
    public List<StandardYear> Years { get; } = [];

    /// <summary>
    /// Its key in a snapshot. It names only what affects the entries, so a snapshot stays usable when a limit on a mean
    /// is changed.
    /// </summary>
    public string Key
    {
        get
        {
            string tail = standard.Exceedance is null ? "mean" : Invariant($"above {standard.Limit}");
            tail += (standard.IsStrict ? ".strict" : "") + (standard.IsHourlyMean ? ".hourly" : "");
            return Invariant($"{Placed.Place}.{standard.Index}.{standard.Months.First}-{standard.Months.Last}.{tail}");
        }
    }

    public static bool IsNeeded(PlacedStandard placed) =>
        placed.Standard is not { Index: StandardIndex.Lold, Exceedance: null };

    /// <param name="events">The events of the plain year, not of importance samples.</param>
    public void Add(YearOutcome outcome, List<LossEvent> events)
    {
        Array.Clear(amounts);
        Array.Fill(lastDays, -1);
        double eventCount = 0;
        if (standard.IsOfEvents)
        {
            var measured = standard.IsHourlyMean ? HourlyMeans.Measure(plan, outcome, Placed.Place, events) : events;
            eventCount = AddEvents(CollectionsMarshal.AsSpan(measured), outcome.Weather);
        }
        else if (standard.Index == StandardIndex.Lold)
        {
            foreach (var loss in outcome.OfLossDays.Losses.Where(loss => candidates.Counts(loss.Step)))
            {
                AddLoss(loss, weight: 1);
            }
        }
        else if (plan.IsFocused && !standard.NeedsWholeYears)
        {
            outcome.WeightedLosses.ForEach(loss => AddLoss(loss.Loss, loss.Weight));
        }
        else
        {
            outcome.Losses.ForEach(loss => AddLoss(loss, weight: 1));
        }

        double amount = 0;
        for (int level = 0; level < amounts.Length; level++)
        {
            double ofLevel = standard.Exceedance is null ? amounts[level] : Exceeds(amounts[level]);
            amount += plan.Loads.Weights[level] * ofLevel;
        }

        if (amount > 0)
        {
            Years.Add(new StandardYear(outcome.Year, amount, eventCount));
        }
    }

    private int Exceeds(double amount) => amount > threshold ? 1 : 0;

    private void AddLoss(Loss loss, double weight)
    {
        if (loss.Place != Placed.Place || !Placed.Covers(plan.Calendar.DayAt(loss.Step)))
        {
            return;
        }

        int day = plan.Calendar.DayOfStep[loss.Step];
        double size = standard.Index switch
        {
            StandardIndex.Lold => day == lastDays[loss.Level] ? 0 : 1,
            StandardIndex.Lole => plan.IsDailyPeak(loss.Step) ? 1 : 0,
            StandardIndex.Hlole => plan.Calendar.StepHours,
            _ => loss.Mw * plan.Calendar.StepHours,
        };
        amounts[loss.Level] += weight * size;
        lastDays[loss.Level] = day;
    }

    /// <summary>Returns the count of events at the standard's place and months, weighted over levels.</summary>
    private double AddEvents(ReadOnlySpan<LossEvent> events, Weather weather)
    {
        bool keepsLargest = standard.IsOfEventSize && standard.Exceedance is not null;
        double count = 0;
        foreach (var found in events)
        {
            if (found.Place == Placed.Place && Placed.Covers(plan.Calendar.DayAt(weather.FirstStep + found.FirstStep)))
            {
                ref double amount = ref amounts[found.ForecastLevel];
                amount = keepsLargest ? Math.Max(amount, SizeOf(found)) : amount + SizeOf(found);
                count += plan.Loads.Weights[found.ForecastLevel];
            }
        }

        return count;
    }

    private double SizeOf(LossEvent found) =>
        standard.Index switch
        {
            StandardIndex.EventHours => found.Steps * plan.Calendar.StepHours,
            StandardIndex.EventMw => found.PeakMw,
            _ => 1,
        };
}
