using Narp.Core.Estimation.LossDays;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>One place's part of a tally, as means with their standard errors and intervals.</summary>
internal class SampledPlace : PlaceRisk
{
    private readonly SampledFigures figures;
    private readonly Lazy<Estimate> lossDays;
    private readonly Lazy<Estimate> peakLossDays;
    private readonly Lazy<Estimate> lossHours;
    private readonly Lazy<Estimate> unservedMwh;

    // Always from the plain years, even where WeightedPlace overrides the matching property.
    private readonly CountedDays plainDays;

    public SampledPlace(CheckedStudy study, int place, Tally tally, WeatherStrata strata, UnseenDays unseen)
        : base(study, place)
    {
        Tally = tally;
        Strata = strata;
        Unseen = unseen;
        figures = new SampledFigures(this);
        plainDays = tally.LossDays.Count(place);
        Tail = TailIndices.Of(tally, strata, place);
        lossDays = new(() => figures.Days(CountedDays.ByYear(strata.Years)));
        peakLossDays = new(() => figures.Days(ByYear(year => year.Days)));
        lossHours = new(() => figures.Total(StandardIndex.Hlole, ByYear(year => year.Hours)));
        unservedMwh = new(() => figures.Total(StandardIndex.Eue, ByYear(year => year.Mwh)));
    }

    public Tally Tally { get; }

    public WeatherStrata Strata { get; }

    public UnseenDays Unseen { get; }

    public override Estimate LossDays => lossDays.Value;

    public override Estimate PeakLossDays => peakLossDays.Value;

    public override Estimate LossHours => lossHours.Value;

    public override Estimate UnservedMwh => unservedMwh.Value;

    public override Estimate MeanLossMw =>
        Strata.Ratio(
            Strata.Split(ByYear(year => year.Mwh)),
            Strata.Split(ByYear(year => year.Hours)),
            Sums(Measure.HoursByMwh)
        );

    public override Estimate LossAtYearPeak => Mean(Measure.LossAtYearPeak).AtMost(1);

    public virtual CountedDays CountedDays => plainDays;

    public Estimate EventDays => Plan.OutagesLast ? LossDays : figures.Count(Mean(Measure.EventDays));

    public Estimate Events => figures.AsJudged(StandardIndex.Events, figures.Count(Mean(Measure.Events)));

    public TailIndices Tail { get; }

    public Estimate MeanEventHours =>
        figures.AsJudged(StandardIndex.EventHours, PerEvent(OfPlainYears(year => year.Hours), Measure.EventsByHours));

    public Estimate MeanEventPeakMw =>
        figures.AsJudged(StandardIndex.EventMw, PerEvent(Sums(Measure.EventPeakMw), Measure.EventsByPeakMw));

    public Estimate MeanEventMwh => PerEvent(OfPlainYears(year => year.Mwh), Measure.EventsByMwh);

    public LargestEvent LargestEvent => Tally.LargestEvents[Place];

    /// <summary>The years with a loss, from which the main indices are taken.</summary>
    protected virtual List<YearEntry> Entries => Tally.Log.Entries[Place];

    public Estimate Mean(Measure measure) => Strata.Mean(Sums(measure));

    public double[] ByYear(Func<LossTotals, double> select) => Tally.Log.Values(Entries, select);

    public StandardFigure FigureOf(PlacedStandard placed) => figures.Of(placed);

    public override IEnumerable<EmergencyUse> EmergencyUses() =>
        Tally.Emergency.Select(step => step.UseAt(Place, Strata, Unseen));

    public override IEnumerable<MonthIndices> Months()
    {
        foreach (var (month, lold) in CountedDays.ByMonth(Strata).Index())
        {
            int cell = (Place * CalendarYear.Months) + month;
            Estimate Of(Func<LossMoments, Moments> select) =>
                Strata.Mean((weather, years) => select(Tally.Months[weather, cell]).Estimate(years));

            yield return new MonthIndices(
                month + 1,
                lold,
                Of(sums => sums.Days),
                Of(sums => sums.Hours),
                Of(sums => sums.Mwh)
            );
        }
    }

    public IEnumerable<YearIndices> Years()
    {
        double[] days = plainDays.ByYear(Tally.Years);
        var entries = Tally.Log.Entries[Place];
        int next = 0;
        for (int year = 1; year <= Tally.Years; year++)
        {
            LossTotals totals = default;
            if (next < entries.Count && entries[next].Year == year)
            {
                totals = entries[next].Totals;
                next++;
            }

            int weather = Plan.Calendar.Order.Of(year).Index;
            yield return new YearIndices(year, weather, days[year - 1], totals.Days, totals.Hours, totals.Mwh)
            {
                Weight = Strata.WeightOf(weather),
            };
        }
    }

    protected virtual ByWeather Sums(Measure measure) =>
        (weather, years) => Tally.Measures[measure.Number][weather, Place].Estimate(years);

    private ByWeather OfPlainYears(Func<LossTotals, double> select) =>
        Strata.Split(Tally.Log.Values(Tally.Log.Entries[Place], select));

    /// <param name="product">The measure of the yearly sum times the year's event count, for the covariance.</param>
    private Estimate PerEvent(ByWeather sum, Measure product) => Strata.Ratio(sum, Sums(Measure.Events), Sums(product));
}
