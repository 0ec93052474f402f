using Narp.Core.Dispatch;
using Narp.Core.Estimation.LossDays;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>
/// The accumulated results of a range of consecutive years. Its sums are exact and its lists are in year order, so
/// appending the tally of the next range gives exactly the tally of a single run.
/// </summary>
internal sealed class Tally(Plan plan, int firstYear, Quantities series)
{
    private readonly YearTotals[] totals = [.. Enumerable.Range(0, plan.Pool + 1).Select(_ => new YearTotals(plan))];
    private readonly EventFinder events = new(plan);
    private readonly ConvergenceSums convergence = new(plan, firstYear);

    public Plan Plan => plan;

    public int FirstYear => firstYear;

    public int Years => Log.Statistics.Count;

    public int LastYear => firstYear + Years - 1;

    public Convergence Convergence => convergence.Current;

    public YearLog Log { get; } = new(plan, firstYear);

    public LossDayLog LossDays { get; } = new(plan);

    public StepTally Steps { get; } = new(plan);

    public TieTally Ties { get; } = new(plan);

    public FortranTally Fortran { get; } = new(plan);

    public SeriesSums Series { get; } = new(plan, series);

    /// <summary>
    /// The importance-weighted sums; null under plain sampling. The other sums are of plain years, except the
    /// convergence statistic, the emergency steps, and standards that need no whole years.
    /// </summary>
    public WeightedTally? Weighted { get; } = plan.IsFocused ? new WeightedTally(plan) : null;

    /// <summary>In the order of calling.</summary>
    public EmergencyTally[] Emergency { get; } =
    [.. plan.Emergency.Names.Select((_, stage) => new EmergencyTally(plan, stage))];

    public StandardTally[] Standards { get; } =
    [.. PlacedStandard.Of(plan.Study).Where(StandardTally.IsNeeded).Select(placed => new StandardTally(plan, placed))];

    /// <summary>Load that demand response borrowed to assist a neighbour, and that was never paid back.</summary>
    public WeatherSums<ExactSum> UnrepaidAssistanceMwh { get; } = new(plan, count: 1);

    /// <summary>By <see cref="Measure"/> and place.</summary>
    public WeatherSums<Moments>[] Measures { get; } =
    [.. Measure.All.Select(_ => new WeatherSums<Moments>(plan, plan.Pool + 1))];

    /// <summary>By place and then month.</summary>
    public WeatherSums<LossMoments> Months { get; } = new(plan, (plan.Pool + 1) * CalendarYear.Months);

    /// <summary>By place.</summary>
    public LargestEvent[] LargestEvents { get; } = new LargestEvent[plan.Pool + 1];

    public WorstEventMark WorstEvent { get; set; }

    public bool HasYear(long year) => year >= FirstYear && year <= LastYear;

    public void Add(YearOutcome outcome)
    {
        AddStatistic(ConvergenceSums.Statistic(plan, outcome));
        LossDays.Add(outcome);
        Steps.Add(outcome);
        Fortran.Add(outcome);
        Weighted?.Add(outcome);
        foreach (var step in Emergency)
        {
            step.Add(outcome);
        }

        var lossEvents = events.Find(outcome);
        int lossCount = outcome.Losses.Count + outcome.WeightedLosses.Count + outcome.OfLossDays.Losses.Count;
        foreach (var standard in lossCount > 0 ? Standards : [])
        {
            standard.Add(outcome, lossEvents);
        }

        // A year without a loss would add only zeros to the remaining sums.
        if (outcome.Losses.Count == 0)
        {
            return;
        }

        UnrepaidAssistanceMwh[outcome.Weather.Index, 0] += ExactSum.Of(outcome.UnrepaidAssistanceMwh);
        SumYear(outcome, lossEvents);
        Ties.Add(outcome, totals[plan.Pool].Weighted.Hours);
        for (int place = 0; place < totals.Length; place++)
        {
            AddPlace(place, outcome);
        }
    }

    /// <summary>Adds the next year's convergence statistic.</summary>
    public void AddStatistic(double statistic)
    {
        Log.Statistics.Add(statistic);
        convergence.Add(statistic);
    }

    /// <summary>Adds the years that come straight after these.</summary>
    public void Append(Tally later)
    {
        later.Log.Statistics.ForEach(convergence.Add);
        UnrepaidAssistanceMwh.Append(later.UnrepaidAssistanceMwh);
        WorstEvent = WorstEvent.OrWorse(later.WorstEvent);
        Log.Append(later.Log);
        LossDays.Append(later.LossDays);
        Steps.Append(later.Steps);
        Fortran.Append(later.Fortran);
        Weighted?.Append(later.Weighted!);
        foreach (var (step, other) in Emergency.Zip(later.Emergency))
        {
            step.Append(other);
        }

        foreach (var (standard, other) in Standards.Zip(later.Standards))
        {
            standard.Years.AddRange(other.Years);
        }

        Months.Append(later.Months);
        Ties.ByTie.Append(later.Ties.ByTie);
        Sums.AddTo(Series.Sums, later.Series.Sums);
        foreach (var measure in Measure.All)
        {
            Measures[measure.Number].Append(later.Measures[measure.Number]);
        }

        for (int place = 0; place < LargestEvents.Length; place++)
        {
            LargestEvents[place] = LargestEvents[place].Max(later.LargestEvents[place]);
        }
    }

    private void SumYear(YearOutcome outcome, List<LossEvent> lossEvents)
    {
        foreach (var loss in outcome.Losses)
        {
            totals[loss.Place].Add(loss, outcome.Weather);
        }

        foreach (var found in lossEvents)
        {
            totals[found.Place].Add(found);
            var size = new LargestEvent(found.Steps * plan.Calendar.StepHours, found.PeakMw, found.Mwh);
            LargestEvents[found.Place] = LargestEvents[found.Place].Max(size);
            if (found.Place == plan.Pool)
            {
                WorstEvent = WorstEvent.OrWorse(WorstEventMark.Of(outcome.Year, found));
            }
        }

        foreach (var place in totals)
        {
            place.Finish();
        }
    }

    private void AddPlace(int place, YearOutcome outcome)
    {
        var sums = totals[place];
        if (sums.IsEmpty)
        {
            return;
        }

        int weather = outcome.Weather.Index;
        Log.Add(place, outcome.Year, sums);
        Fortran.Histograms.Add(weather, place, sums.ByLevel[plan.Loads.BaseLevel]);
        for (int measure = 0; measure < Measures.Length; measure++)
        {
            Measures[measure][weather, place] += Moments.Of(Measure.All[measure].Of(sums));
        }

        for (int month = 0; month < CalendarYear.Months; month++)
        {
            if (sums.ByMonth[month].Hours > 0)
            {
                Months[weather, (place * CalendarYear.Months) + month] += LossMoments.Of(sums.ByMonth[month]);
            }
        }

        sums.Clear();
    }
}
