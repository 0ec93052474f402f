using Narp.Core.Estimation.LossDays;
using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Estimation;

/// <summary>One place's part of a tally, as means with their standard errors.</summary>
internal class SampledPlace : PlaceRisk
{
    private readonly Tally tally;
    private readonly UnseenDays unseen;

    // Always from the plain years, even where WeightedPlace overrides the matching properties.
    private readonly CountedDays countedDays;
    private readonly Estimate lossHours;
    private readonly Estimate unservedMwh;

    public SampledPlace(CheckedStudy study, int place, Tally tally, UnseenDays unseen)
        : base(study, place)
    {
        this.tally = tally;
        this.unseen = unseen;
        Estimate Yearly(Func<LossTotals, double> select) => Estimate.Of(tally.Log.Values(place, select));

        lossHours = Yearly(year => year.Hours);
        PeakLossDays = Yearly(year => year.Days).OrBound(unseen.Bound);
        unservedMwh = Yearly(year => year.Mwh);
        countedDays = tally.LossDays.Count(place);
        Tail = TailIndices.Of(tally, place, study.Settings.Alpha);
        LossDays = Plan.OutagesLast ? CountOf(Measure.EventDays) : MeanCountedDays();
    }

    public override Estimate LossDays { get; }

    public override Estimate PeakLossDays { get; }

    public override Estimate LossHours => lossHours;

    public override Estimate UnservedMwh => unservedMwh;

    public override Estimate MeanLossMw =>
        Estimate.Ratio(UnservedMwh, LossHours, Mean(Measure.HoursByMwh).Mean, tally.Years);

    public override Estimate LossAtYearPeak => Mean(Measure.LossAtYearPeak);

    public virtual CountedDays CountedDays => countedDays;

    public virtual Estimate EventDays => CountOf(Measure.EventDays);

    public Estimate Events => CountOf(Measure.Events);

    public TailIndices Tail { get; }

    public Estimate MeanEventHours => PerEvent(lossHours, Measure.EventsByHours);

    public Estimate MeanEventPeakMw => PerEvent(Mean(Measure.EventPeakMw), Measure.EventsByPeakMw);

    public Estimate MeanEventMwh => PerEvent(unservedMwh, Measure.EventsByMwh);

    public LargestEvent LargestEvent => tally.LargestEvents[Place];

    public virtual Estimate Mean(Measure measure) => PlainMean(measure);

    public override IEnumerable<EmergencyUse> EmergencyUses() =>
        tally.Emergency.Select(step => step.UseAt(Place, tally.Years, unseen));

    public override IEnumerable<MonthIndices> Months()
    {
        int years = tally.Years;
        foreach (var (month, lold) in CountedDays.ByMonth(years).Index())
        {
            var (hours, days, mwh) = tally.Months[(Place * CalendarYear.Months) + month];
            yield return new MonthIndices(
                month + 1,
                lold,
                days.Estimate(years),
                hours.Estimate(years),
                mwh.Estimate(years)
            );
        }
    }

    public IEnumerable<YearIndices> Years()
    {
        double[] lossDays = countedDays.ByYear(tally.Years);
        var entries = tally.Log.Entries[Place];
        int next = 0;
        for (int year = 1; year <= tally.Years; year++)
        {
            LossTotals totals = default;
            if (next < entries.Count && entries[next].Year == year)
            {
                totals = entries[next].Totals;
                next++;
            }

            int weather = WeatherDraw.Of(Plan, year).Index;
            yield return new YearIndices(year, weather, lossDays[year - 1], totals.Days, totals.Hours, totals.Mwh);
        }
    }

    private Estimate PlainMean(Measure measure) => tally.Measures[measure.Number][Place].Estimate(tally.Years);

    /// <summary>The mean of a count of days or events, with a bound if none was seen.</summary>
    private Estimate CountOf(Measure measure) => PlainMean(measure).OrBound(unseen.Bound);

    private Estimate MeanCountedDays() => Estimate.Of(countedDays.ByYear(tally.Years)).OrBound(unseen.Bound);

    /// <param name="product">The measure of the yearly sum times the year's event count, for the covariance.</param>
    private Estimate PerEvent(Estimate sum, Measure product) =>
        Estimate.Ratio(sum, Mean(Measure.Events), Mean(product).Mean, tally.Years);
}
