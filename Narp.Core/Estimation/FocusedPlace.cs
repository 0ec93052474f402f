using Narp.Core.LossDays;

namespace Narp.Core.Estimation;


/// <summary>One place under focused sampling. What it does not replace, such as events, comes from the plain years.</summary>
internal sealed class FocusedPlace : SampledPlace
{
    private readonly FocusedTally focused;
    private readonly int years;

    public FocusedPlace(CheckedStudy study, int place, Tally tally, UnseenDays unseen)
        : base(study, place, tally, unseen)
    {
        focused = tally.Focused!;
        years = tally.Years;
        long key = focused.KeyOf(0, place);
        CountedDays = focused.LossDays.Count(place);
        LossDays = Estimate.Of(CountedDays.ByYear(years)).OrBound(unseen.Bound);
        PeakLossDays = focused.PeakDays.Estimate(key, years).OrBound(unseen.Bound);
        LossHours = focused.Hours.Estimate(key, years);
        UnservedMwh = focused.Mwh.Estimate(key, years);
    }

    public override CountedDays CountedDays { get; }

    public override Estimate LossDays { get; }

    public override Estimate PeakLossDays { get; }

    public override Estimate LossHours { get; }

    public override Estimate UnservedMwh { get; }

    public override Estimate EventDays => Plan.OutagesLast ? LossDays : base.EventDays;

    public override Estimate Mean(Measure measure) =>
        measure.IsOfSteps ? focused.Measures[measure].Estimate(Place, years) : base.Mean(measure);

    public override IEnumerable<MonthIndices> Months()
    {
        foreach (var (index, lold) in CountedDays.ByMonth(years).Index())
        {
            long key = focused.KeyOf(index + 1, Place);
            var lole = focused.PeakDays.Estimate(key, years);
            yield return new MonthIndices(index + 1, lold, lole, focused.Hours.Estimate(key, years), focused.Mwh.Estimate(key, years));
        }
    }
}
