using System.Numerics;

namespace Narp.Core;

/// <summary>
/// Everything kept of a stretch of consecutive years. All its sums are exact and all its lists are in year order, so the
/// tallies of two stretches append to the very tally that one run would have made.
/// </summary>
internal sealed class Tally(Plan plan, int firstYear)
{
    private readonly YearTotals[] totals =
    [
        .. Enumerable.Range(0, plan.AreaCount + 1).Select(_ => new YearTotals(plan)),
    ];
    private readonly EventFinder events = new(plan);
    private readonly double[] bindingHours = new double[plan.Ties.Length];

    public Plan Plan => plan;

    public int FirstYear => firstYear;

    public int Years => Log.Statistics.Count;

    public int LastYear => firstYear + Years - 1;

    public Convergence Convergence { get; set; }

    public long UnbalancedAnswers { get; set; }

    public YearLog Log { get; } = new(plan, firstYear);

    public LossTable Losses { get; } = new(plan);

    public FortranYearLog LossesByYear { get; } = new(plan);

    public LossDayLog LossDays { get; } = new(plan);

    /// <summary>One sum: the unserved energy of demand response that had helped a neighbour.</summary>
    public ExactSum[] LentLossMwh { get; } = new ExactSum[1];

    public Histograms Histograms { get; } = new(plan);

    public StepTally Steps { get; } = new(plan);

    /// <summary>By <see cref="Measure"/> and place.</summary>
    public Moments[][] Measures { get; } =
    [.. Enumerable.Range(0, YearTotals.MeasureCount).Select(_ => new Moments[plan.AreaCount + 1])];

    /// <summary>By place and month: hours, days and MWh.</summary>
    public Moments[] Months { get; } = new Moments[(plan.AreaCount + 1) * YearTotals.Months * 3];

    /// <summary>By tie: the pool's loss hours with the tie at its limit, and those times all the pool's loss hours.</summary>
    public Moments[] Ties { get; } = new Moments[plan.Ties.Length * 2];

    public LargestEvent[] LargestEvents { get; } = new LargestEvent[plan.AreaCount + 1];

    /// <summary>The sums of the quantities collected by step, if any were asked for.</summary>
    public Moments[] Series { get; init; } = [];

    public static void AddTo<T>(T[] sums, T[] more)
        where T : IAdditionOperators<T, T, T>
    {
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] += more[index];
        }
    }

    public Estimate Estimate(int place, Measure measure) => Measures[(int)measure][place].Estimate(Years);

    public void Add(YearOutcome outcome)
    {
        Log.Statistics.Add(Convergence.Statistic(plan, outcome));
        Convergence = Convergence.Add(Log.Statistics[^1]);
        UnbalancedAnswers += outcome.UnbalancedAnswers;
        Steps.Add(outcome);
        if (outcome.Losses.Count > 0)
        {
            Losses.Add(outcome);
            LossesByYear.Add(outcome);
            LossDays.Add(outcome);
            LentLossMwh[0] += ExactSum.Of(outcome.LentLossMwh);
            SumYear(outcome);
            AddTies(outcome);
            for (int place = 0; place < totals.Length; place++)
            {
                AddPlace(place, outcome.Year);
            }
        }
    }

    /// <summary>Adds the years that come straight after these.</summary>
    public void Append(Tally later)
    {
        Convergence = later.Log.Statistics.Aggregate(Convergence, (sums, value) => sums.Add(value));
        UnbalancedAnswers += later.UnbalancedAnswers;
        Log.Append(later.Log);
        Steps.Append(later.Steps);
        AddTo(Losses.Cells, later.Losses.Cells);
        AddTo(Histograms.Counts, later.Histograms.Counts);
        LossesByYear.Cells.AddRange(later.LossesByYear.Cells);
        for (int measure = 0; measure < Measures.Length; measure++)
        {
            AddTo(Measures[measure], later.Measures[measure]);
        }

        LossDays.Append(later.LossDays);
        AddTo(LentLossMwh, later.LentLossMwh);
        AddTo(Months, later.Months);
        AddTo(Ties, later.Ties);
        AddTo(Series, later.Series);
        for (int place = 0; place < LargestEvents.Length; place++)
        {
            LargestEvents[place] = LargestEvents[place].Max(later.LargestEvents[place]);
        }
    }

    private void SumYear(YearOutcome outcome)
    {
        foreach (var loss in outcome.Losses)
        {
            totals[loss.Place].Add(loss, outcome.Weather);
        }

        foreach (var found in events.Find(outcome))
        {
            totals[found.Place].Add(found);
            LargestEvents[found.Place] = LargestEvents[found.Place]
                .Max(new(found.Steps * plan.Calendar.StepHours, found.PeakMw, found.Mwh));
        }

        foreach (var place in totals)
        {
            place.Finish();
        }
    }

    private void AddTies(YearOutcome outcome)
    {
        foreach (var (level, tie) in outcome.BindingTies)
        {
            bindingHours[tie] += plan.Loads.Weights[level] * plan.Calendar.StepHours;
        }

        foreach (var (_, tie) in outcome.BindingTies)
        {
            Ties[2 * tie] += Moments.Of(bindingHours[tie]);
            Ties[(2 * tie) + 1] += Moments.Of(bindingHours[tie] * totals[plan.Pool].Weighted.Hours);
            bindingHours[tie] = 0;
        }
    }

    private void AddPlace(int place, int year)
    {
        var sums = totals[place];
        if (sums.IsEmpty)
        {
            return;
        }

        Log.Add(place, year, sums);
        Histograms.Add(place, sums.ByLevel[plan.Loads.BaseLevel]);
        for (int measure = 0; measure < YearTotals.MeasureCount; measure++)
        {
            Measures[measure][place] += Moments.Of(sums.Measures[measure]);
        }

        for (int month = 0, index = place * YearTotals.Months * 3; month < YearTotals.Months; month++, index += 3)
        {
            if (sums.ByMonth[month].Hours > 0)
            {
                Months[index] += Moments.Of(sums.ByMonth[month].Hours);
                Months[index + 1] += Moments.Of(sums.ByMonth[month].Days);
                Months[index + 2] += Moments.Of(sums.ByMonth[month].Mwh);
            }
        }

        sums.Clear();
    }
}
