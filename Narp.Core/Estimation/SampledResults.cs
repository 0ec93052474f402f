using Narp.Core.Estimation;
using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>The results of a simulation.</summary>
public sealed class SampledResults : Results
{
    private const string IndependentDraws =
        "Outages were drawn independently in each step. That gives right expectations, but not right event counts, "
        + "durations or tails (VaR, CVaR, yearly distributions).";

    internal SampledResults(CheckedStudy study, Tally tally)
        : this(study, tally, UnseenDays.Of(study.Plan, tally.Years)) { }

    private SampledResults(CheckedStudy study, Tally tally, UnseenDays unseen)
        : base(study, PlacesOf(study, tally, unseen))
    {
        Tally = tally;
        Unseen = unseen;
        Years = tally.Years;
        Converged = tally.Convergence.IsWithin(study.Settings.Convergence.Tolerance);
        Warnings =
        [
            .. study.Warnings,
            .. RunCautions.Of(tally, Converged, Pool.Eue.Mean),
            .. RunCautions.OfLossDays(Places),
        ];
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

    internal UnseenDays Unseen { get; }

    /// <summary>In the order of the study.</summary>
    public IEnumerable<TieIndices> Ties()
    {
        foreach (var (index, tie) in Study.Study.Ties.Index())
        {
            var (hours, share) = AtLimit(index);
            yield return new TieIndices(tie, hours, share);
        }
    }

    /// <summary>One for each flowgate, in the order in which the study first names them.</summary>
    public IEnumerable<FlowLimitIndices> FlowLimits()
    {
        foreach (var (index, terms) in Study.Study.Flowgates.Index())
        {
            var (hours, share) = AtLimit(Study.Study.Ties.Length + index);
            yield return new FlowLimitIndices(terms.Key, hours, share);
        }
    }

    /// <summary>A place's losses in every year, including years without any.</summary>
    public IEnumerable<YearIndices> ByYear(int place) => PlaceAt(place).Years();

    /// <summary>The state of convergence after each year.</summary>
    public IEnumerable<Convergence> ConvergenceByYear()
    {
        Convergence sums = default;
        foreach (double statistic in Tally.Log.Statistics)
        {
            sums = sums.Add(statistic);
            yield return sums;
        }
    }

    /// <summary>The yearly unserved MWh that a place exceeds with each of these probabilities.</summary>
    public double[] UnservedMwhExceeded(int place, double[] probabilities)
    {
        if (!probabilities.All(probability => probability is >= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(probabilities), "Give probabilities from 0 to 1.");
        }

        return TailIndices.Exceeded(Tally, Study.Valid(place), probabilities);
    }

    /// <summary>
    /// The mean energy in all stores at the end of each step, at the base forecast. Empty without stores.
    /// </summary>
    public IEnumerable<double> MeanStoredMwh() => Tally.Steps.MeanStoredMwh();

    /// <summary>The mean and deviation of quantities in each step, column by column.</summary>
    /// <exception cref="InvalidOperationException"><see cref="Settings.Series"/> did not ask for them.</exception>
    public IEnumerable<SeriesPoint> Series(Quantities quantities)
    {
        if (!Tally.Series.Quantities.HasFlag(quantities))
        {
            throw new InvalidOperationException($"The run did not collect {quantities}. Ask for it in the settings.");
        }

        return Tally.Series.Points(quantities, Years, Tally.Steps);
    }

    public override IEnumerable<StepRisk> Steps() => Tally.Weighted?.Risks(Years) ?? Tally.Steps.Risks(Years);

    public override double[] HoursByMonthAndHour()
    {
        var sums = Tally.Steps.HoursByMonthAndHour;
        if (Tally.Weighted is { } focused)
        {
            return
            [
                .. Enumerable
                    .Range(0, sums.Length)
                    .Select(cell => focused.HoursByMonthAndHour.Estimate(cell, Years).Mean),
            ];
        }

        return Array.ConvertAll(sums, hours => hours.Value / Years);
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
        var entries = Tally.Weighted?.PoolYears ?? Tally.Log.Entries[Study.Pool];
        return new PoolYears(
            PlaceAt(Study.Pool).CountedDays.ByYear(Years),
            Tally.Log.Values(entries, year => year.Hours),
            Tally.Log.Values(entries, year => year.Mwh)
        );
    }

    internal override StandardFigure FigureOf(PlacedStandard placed) => new SampledFigures(this).Of(placed);

    internal SampledPlace PlaceAt(int place) => (SampledPlace)Places[Study.Valid(place)].Risk;

    private protected override double[] PoolLossDaysByDay() => PlaceAt(Study.Pool).CountedDays.ByDay(Years);

    private static IEnumerable<SampledPlace> PlacesOf(CheckedStudy study, Tally tally, UnseenDays unseen) =>
        Enumerable
            .Range(0, study.Pool + 1)
            .Select(place =>
                tally.Weighted is null
                    ? new SampledPlace(study, place, tally, unseen)
                    : new WeightedPlace(study, place, tally, unseen)
            );

    // Where outages last, the days with any loss are LOLD itself.
    private bool IsOfPlainYears(AdequacyIndex index) =>
        Study.IsFocused && index.NeedsWholeYears && !(index == AdequacyIndex.EventDays && Study.OutagesLast);

    private (Estimate Hours, Estimate Share) AtLimit(int limit)
    {
        var (hours, meanProduct) = Tally.Weighted?.OfLimit(limit, Years) ?? Tally.Ties.Of(limit, Years);
        return (hours, Estimate.Ratio(hours, Pool.Hlole, meanProduct, Years).AtMost(1));
    }
}
