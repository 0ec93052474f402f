namespace Narp.Core;

/// <summary>Turns a tally into indices with their standard errors.</summary>
internal static class ResultsBuilder
{
    public const string PoolName = "Pool";

    public static Results Build(Tally tally, double alpha = TailIndices.UsualAlpha)
    {
        var plan = tally.Plan;
        bool converged = tally.Convergence.IsWithin(plan.Settings.Convergence.Tolerance);
        return new Results(
            plan,
            tally.Years,
            converged,
            [.. Reserve.ByPlace(plan).Select((reserve, place) => Build(tally, place, reserve, alpha))])
        {
            Warnings = [.. plan.Warnings, .. RunWarnings(tally, converged).OfType<Problem>()],
        };
    }

    public static string NameOf(Plan plan, int place) => place == plan.Pool ? PoolName : plan.Study.Areas[place].Name;

    public static Estimate Normalise(Estimate eue, Reserve reserve) => eue.Times(reserve.DemandMwh > 0 ? 1e6 / reserve.DemandMwh : 0);

    private static IEnumerable<Problem?> RunWarnings(Tally tally, bool converged)
    {
        yield return FortranDefects.RepeatedStreams(tally.Plan, tally.Years);
        if (tally.UnbalancedAnswers > 0)
        {
            yield return new Problem(Invariant(
                $"The Fortran's simplex left {tally.UnbalancedAnswers} of its answers unbalanced or beyond a sum-of-flows limit, and they were used as the Fortran uses them. The default solver has no such fault."));
        }

        if (!converged && tally.Plan.Settings.Years is null)
        {
            string state =
                tally.Convergence.Mean > 0
                    ? Invariant(
                        $"the standard error is {tally.Convergence.Ratio:P1} of the mean, and the goal is {tally.Plan.Settings.Convergence.Tolerance:P1}")
                    : "the statistic that decides it saw no loss";
            yield return new Problem(Invariant($"The run did not converge in {tally.Years:N0} years: {state}."));
        }
    }

    private static Indices Build(Tally tally, int place, Reserve reserve, double alpha)
    {
        Estimate Yearly(Func<Triple, double> select) => Estimate.Of(tally.Log.Values(place, select));
        Estimate Of(Measure measure) => tally.Estimate(place, measure);
        Estimate PerEvent(Estimate sum, Measure product) => Estimate.Ratio(sum, Of(Measure.Events), Of(product).Mean, tally.Years);
        LossIndices Cause(Measure hours) => new(Of(hours), Of(hours + 1), Of(hours + 2));

        var total = new LossIndices(Yearly(year => year.Hours), Yearly(year => year.Days), Yearly(year => year.Mwh));
        var events = new EventIndices(
            Of(Measure.EventDays),
            Of(Measure.Events),
            PerEvent(total.Hlole, Measure.EventsByHours),
            PerEvent(Of(Measure.EventPeakMw), Measure.EventsByPeakMw),
            PerEvent(total.Eue, Measure.EventsByMwh),
            tally.LargestEvents[place]);
        return new Indices(NameOf(tally.Plan, place), total, reserve)
        {
            Neue = Normalise(total.Eue, reserve),
            Xlol = Estimate.Ratio(total.Eue, total.Hlole, Of(Measure.HoursByMwh).Mean, tally.Years),
            Popm = Of(Measure.LossAtYearPeak) with { Mean = 1 - Of(Measure.LossAtYearPeak).Mean },
            Sampled = new SampledIndices(
                Cause(Measure.GenerationHours),
                Cause(Measure.TransmissionHours),
                events,
                TailIndices.Of(tally, place, alpha)),
        };
    }
}
