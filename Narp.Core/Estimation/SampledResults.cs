using Narp.Core.Estimation;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>The results of a simulation.</summary>
public sealed class SampledResults : Results
{
    private const string IndependentDraws =
        "Outages were drawn independently in each step. That gives right expectations, but not right event counts, "
        + "durations or tails (VaR, CVaR, yearly distributions).";

    internal SampledResults(CheckedStudy study, Tally tally)
        : this(study, tally, WeatherStrata.Of(study.Plan, tally.Years)) { }

    private SampledResults(CheckedStudy study, Tally tally, WeatherStrata strata)
        : base(study, PlacesOf(study, tally, strata))
    {
        Tally = tally;
        Strata = strata;
        Years = tally.Years;
        IsExact = strata.IsExact;
        Converged = tally.Convergence.IsWithin(study.Settings.Convergence.Tolerance);
        Warnings = [.. study.Warnings, .. RunCautions.Of(this), .. RunCautions.OfLossDays(Places)];
        Warnings = Warnings.AddRange(RunCautions.OfStandards(this));
    }

    public Convergence Convergence => Tally.Convergence;

    /// <summary>How many of its linear programs the Fortran's simplex left unbalanced or beyond a limit.</summary>
    public long UnbalancedAnswers => Tally.Fortran.UnbalancedAnswers;

    /// <summary>A caution about the figures for events and tails. Null if none applies.</summary>
    public string? Caveat => Study.Plan.DrawsSpells ? null : IndependentDraws;

    /// <summary>
    /// Under focused sampling, the indices that importance samples cannot give. They come from the plain years alone,
    /// as do <see cref="ByYear"/>, the tails, stored energy and series. Empty under plain sampling.
    /// </summary>
    public IEnumerable<AdequacyIndex> OfPlainYears => AdequacyIndex.All.Where(IsOfPlainYears);

    internal Tally Tally { get; }

    internal WeatherStrata Strata { get; }

    /// <summary>In the order of the study.</summary>
    public IEnumerable<TieIndices> Ties()
    {
        var poolHours = PoolHours();
        foreach (var (index, tie) in Study.Study.Ties.Index())
        {
            var (hours, share) = AtLimit(index, poolHours);
            yield return new TieIndices(tie, hours, share);
        }
    }

    /// <summary>One for each flowgate, in the order in which the study first names them.</summary>
    public IEnumerable<FlowLimitIndices> FlowLimits()
    {
        var poolHours = PoolHours();
        foreach (var (index, terms) in Study.Study.Flowgates.Index())
        {
            var (hours, share) = AtLimit(Study.Study.Ties.Length + index, poolHours);
            yield return new FlowLimitIndices(terms.Key, hours, share);
        }
    }

    /// <summary>A place's losses in every year, including years without any.</summary>
    public IEnumerable<YearIndices> ByYear(int place) => PlaceAt(place).Years();

    /// <summary>The state of convergence after each year.</summary>
    public IEnumerable<Convergence> ConvergenceByYear()
    {
        var sums = new ConvergenceSums(Study.Plan, firstYear: 1);
        foreach (double statistic in Tally.Log.Statistics)
        {
            sums.Add(statistic);
            yield return sums.Current;
        }
    }

    /// <summary>The yearly unserved MWh that a place exceeds with each of these probabilities.</summary>
    public double[] UnservedMwhExceeded(int place, double[] probabilities)
    {
        if (!probabilities.All(probability => probability is >= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(probabilities), "Give probabilities from 0 to 1.");
        }

        return TailIndices.Exceeded(Tally, Strata, Study.Valid(place), probabilities);
    }

    /// <summary>
    /// The mean energy in all stores at the end of each step, at the base forecast. Empty without stores.
    /// </summary>
    public IEnumerable<double> MeanStoredMwh() => Tally.Steps.MeanStoredMwh(Strata);

    /// <summary>The mean and deviation of quantities in each step, column by column.</summary>
    /// <exception cref="InvalidOperationException"><see cref="Settings.Series"/> did not ask for them.</exception>
    public IEnumerable<SeriesPoint> Series(Quantities quantities)
    {
        if (!Tally.Series.Quantities.HasFlag(quantities))
        {
            throw new InvalidOperationException($"The run did not collect {quantities}. Ask for it in the settings.");
        }

        return Tally.Series.Points(quantities, Strata);
    }

    public override IEnumerable<StepRisk> Steps() => Tally.Weighted?.Risks(Strata) ?? Tally.Steps.Risks(Strata);

    public override double[] HoursByMonthAndHour()
    {
        double HoursIn(int cell) =>
            Tally.Weighted is { } focused
                ? Strata.Mean(focused.HoursByMonthAndHour.At(cell)).Mean
                : Strata.MeanOfSums(weather => Tally.Steps.HoursByMonthAndHour[weather, cell].Value);

        return [.. Enumerable.Range(0, CalendarYear.Months * TimeSpan.HoursPerDay).Select(HoursIn)];
    }

    /// <summary>
    /// The pool's event with the most unserved energy, which is simulated again for this. Null if there was no loss,
    /// or if only daily peaks were simulated.
    /// </summary>
    public EventRecord? WorstEvent() =>
        Tally.WorstEvent == default || Study.Settings.DailyPeaksOnly
            ? null
            : new EventReplay(Study, Tally.WorstEvent).Record();

    internal override PoolYears PoolByYear()
    {
        var pool = PlaceAt(Study.Pool);
        return new PoolYears(
            new YearlyValues(pool.CountedDays.ByYear(Years), Strata),
            new YearlyValues(pool.ByYear(year => year.Hours), Strata),
            new YearlyValues(pool.ByYear(year => year.Mwh), Strata)
        );
    }

    internal override StandardFigure FigureOf(PlacedStandard placed) => PlaceAt(placed.Place).FigureOf(placed);

    internal SampledPlace PlaceAt(int place) => (SampledPlace)Places[Study.Valid(place)].Risk;

    private protected override double[] PoolLossDaysByDay() => PlaceAt(Study.Pool).CountedDays.ByDay(Strata);

    private static IEnumerable<SampledPlace> PlacesOf(CheckedStudy study, Tally tally, WeatherStrata strata)
    {
        var unseen = UnseenDays.Of(study.Plan, strata);
        for (int place = 0; place <= study.Pool; place++)
        {
            yield return tally.Weighted is null
                ? new SampledPlace(study, place, tally, strata, unseen)
                : new WeightedPlace(study, place, tally, strata, unseen);
        }
    }

    // Where outages last, the days with any loss are LOLD itself.
    private bool IsOfPlainYears(AdequacyIndex index) =>
        Study.IsFocused && index.NeedsWholeYears && !(index == AdequacyIndex.EventDays && Study.OutagesLast);

    private ByWeather PoolHours() => Strata.Split(PlaceAt(Study.Pool).ByYear(year => year.Hours));

    private (Estimate Hours, Estimate Share) AtLimit(int limit, ByWeather poolHours)
    {
        var (hours, product) = Tally.Weighted?.OfLimit(limit) ?? Tally.Ties.Of(limit);
        return (Strata.Mean(hours), Strata.Ratio(hours, poolHours, product).AtMost(1));
    }
}
