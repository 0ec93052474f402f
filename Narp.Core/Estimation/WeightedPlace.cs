using Narp.Core.Estimation.LossDays;
using Narp.Core.Estimation.Statistics;

namespace Narp.Core.Estimation;

/// <summary>
/// One place's indices under importance sampling. What it does not override, such as events, is from plain years.
/// </summary>
internal sealed class WeightedPlace(CheckedStudy study, int place, Tally tally, WeatherStrata strata, UnseenDays unseen)
    : SampledPlace(study, place, tally, strata, unseen)
{
    private readonly WeightedTally focused = tally.Weighted!;

    public override CountedDays CountedDays { get; } = tally.Weighted!.LossDays.Count(place);

    protected override List<YearEntry> Entries => focused.Entries[Place];

    public override IEnumerable<MonthIndices> Months()
    {
        double lossDayShare = ShareKept(LossDays, CountedDays.ByYear(Strata.Years));
        double peakDayShare = ShareKept(PeakLossDays, ByYear(year => year.Days));
        double hourShare = ShareKept(LossHours, ByYear(year => year.Hours));
        foreach (var (month, lold) in CountedDays.ByMonth(Strata).Index())
        {
            long key = focused.KeyOf(month, Place);
            yield return new MonthIndices(
                month + 1,
                lold.Times(lossDayShare),
                Strata.Mean(focused.PeakDays.At(key)).Times(peakDayShare),
                Strata.Mean(focused.Hours.At(key)).Times(hourShare),
                Strata.Mean(focused.Mwh.At(key))
            );
        }
    }

    protected override ByWeather Sums(Measure measure) =>
        measure.IsOfSteps ? focused.Measures[measure].At(Place) : base.Sums(measure);

    /// <summary>Scales the months down when the yearly figure is capped, so that they still add up to it.</summary>
    private double ShareKept(Estimate capped, double[] sampled)
    {
        double mean = Strata.Mean(sampled).Mean;
        return capped.Mean < mean ? capped.Mean / mean : 1;
    }
}
