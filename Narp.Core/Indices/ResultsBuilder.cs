namespace Narp.Core;

/// <summary>Turns a tally into indices with their standard errors.</summary>
internal static class ResultsBuilder
{
    public const string PoolName = "Pool";

    public static Results Build(Tally tally, double alpha = TailIndices.UsualAlpha)
    {
        var plan = tally.Plan;
        bool converged = tally.Convergence.IsWithin(plan.Settings.Convergence.Tolerance);
        var unseen = UnseenDays.Of(plan, tally.Years);
        ImmutableArray<Indices> places =
        [
            .. Reserve.ByPlace(plan).Select((reserve, place) => Build(tally, place, reserve, alpha, unseen)),
        ];
        return new Results(plan, tally.Years, converged, places)
        {
            Unseen = unseen,
            Warnings =
            [
                .. plan.Warnings,
                .. RunCautions.Of(tally, converged, places[^1].Eue.Mean),
                .. RunCautions.OfLossDays(places),
            ],
        };
    }

    public static string NameOf(Plan plan, int place) => place == plan.Pool ? PoolName : plan.Study.Areas[place].Name;

    public static Estimate Normalise(Estimate eue, Reserve reserve) =>
        eue.Times(reserve.DemandMwh > 0 ? 1e6 / reserve.DemandMwh : 0);

    private static Indices Build(Tally tally, int place, Reserve reserve, double alpha, UnseenDays unseen)
    {
        Estimate Yearly(Func<Triple, double> select) => Estimate.Of(tally.Log.Values(place, select));
        Estimate Of(Measure measure) => tally.Estimate(place, measure);
        Estimate PerEvent(Estimate sum, Measure product) =>
            Estimate.Ratio(sum, Of(Measure.Events), Of(product).Mean, tally.Years);
        LossIndices Cause(Measure hours) => new(Of(hours), Of(hours + 1), Of(hours + 2));
        Estimate Days(Estimate days) => days.OrBound(unseen);

        var total = new LossIndices(
            Yearly(year => year.Hours),
            Days(Yearly(year => year.Days)),
            Yearly(year => year.Mwh)
        );
        var events = new EventIndices(
            Days(Of(Measure.EventDays)),
            Of(Measure.Events).OrBound(unseen),
            PerEvent(total.Hlole, Measure.EventsByHours),
            PerEvent(Of(Measure.EventPeakMw), Measure.EventsByPeakMw),
            PerEvent(total.Eue, Measure.EventsByMwh),
            tally.LargestEvents[place]
        );
        var lossDays = tally.LossDays.Count(place);
        return new Indices(NameOf(tally.Plan, place), total, reserve)
        {
            Lold = tally.Plan.OutagesLast ? events.Days : Days(Estimate.Of(lossDays.ByYear(tally.Years))),
            LossDays = lossDays,
            Neue = Normalise(total.Eue, reserve),
            Xlol = Estimate.Ratio(total.Eue, total.Hlole, Of(Measure.HoursByMwh).Mean, tally.Years),
            Popm = Of(Measure.LossAtYearPeak) with { Mean = 1 - Of(Measure.LossAtYearPeak).Mean },
            Sampled = new SampledIndices(
                Cause(Measure.GenerationHours),
                Cause(Measure.TransmissionHours),
                events,
                TailIndices.Of(tally, place, alpha)
            ),
        };
    }
}
