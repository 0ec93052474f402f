using Narp.Core.Estimation.LossDays;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>
/// One place's indices under importance sampling. What it does not override, such as events, is from plain years.
/// </summary>
internal sealed class WeightedPlace : SampledPlace
{
    private readonly WeightedTally focused;
    private readonly int years;

    /// <summary>The intervals' half-width in standard errors. It is Student's t, as focused runs are short.</summary>
    private readonly double intervalErrors;

    public WeightedPlace(CheckedStudy study, int place, Tally tally, UnseenDays unseen)
        : base(study, place, tally, unseen)
    {
        focused = tally.Weighted!;
        years = tally.Years;
        intervalErrors = Estimate.StudentQuantile(years);
        long key = focused.KeyOf(0, place);

        // Where a loss is all but certain, weighted samples can overshoot what is possible.
        int days = Plan.Calendar.LongestYearDays;
        CountedDays = focused.LossDays.Count(place);
        LossDays = Estimate.Of(CountedDays.ByYear(years)).Within(intervalErrors).OrBound(unseen.Bound).AtMost(days);
        PeakLossDays = Of(focused.PeakDays, key).OrBound(unseen.Bound).AtMost(days);
        LossHours = Of(focused.Hours, key).AtMost(Plan.Calendar.LongestYearSteps * Plan.Calendar.StepHours);
        UnservedMwh = Of(focused.Mwh, key);
    }

    public override CountedDays CountedDays { get; }

    public override Estimate LossDays { get; }

    public override Estimate PeakLossDays { get; }

    public override Estimate LossHours { get; }

    public override Estimate UnservedMwh { get; }

    public override Estimate MeanLossMw => base.MeanLossMw.Within(intervalErrors);

    public override Estimate LossAtYearPeak => base.LossAtYearPeak.AtMost(1);

    public override Estimate EventDays => Plan.OutagesLast ? LossDays : base.EventDays;

    public override Estimate Mean(Measure measure) =>
        measure.IsOfSteps ? Of(focused.Measures[measure], Place) : base.Mean(measure);

    public override IEnumerable<MonthIndices> Months()
    {
        long yearKey = focused.KeyOf(0, Place);
        double lossDayShare = ShareKept(LossDays, Estimate.Of(CountedDays.ByYear(years)));
        double peakDayShare = ShareKept(PeakLossDays, Of(focused.PeakDays, yearKey));
        double hourShare = ShareKept(LossHours, Of(focused.Hours, yearKey));
        foreach (var (index, lold) in CountedDays.ByMonth(years).Index())
        {
            long key = focused.KeyOf(index + 1, Place);
            yield return new MonthIndices(
                index + 1,
                lold.Within(intervalErrors).Times(lossDayShare),
                Of(focused.PeakDays, key).Times(peakDayShare),
                Of(focused.Hours, key).Times(hourShare),
                Of(focused.Mwh, key)
            );
        }
    }

    /// <summary>Scales the months down when the yearly figure is capped, so that they still add up to it.</summary>
    private static double ShareKept(Estimate capped, Estimate sampled) =>
        capped.Mean < sampled.Mean ? capped.Mean / sampled.Mean : 1;

    private Estimate Of(YearlySums sums, long key) => sums.Estimate(key, years).Within(intervalErrors);
}
