using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>
/// Gives one place's figures their 95% intervals. Its indices and its standards both take them from here, so that a
/// figure never has two.
/// </summary>
internal sealed class SampledFigures(SampledPlace place)
{
    private readonly Plan plan = place.Plan;
    private readonly WeatherStrata strata = place.Strata;
    private readonly UnseenDays unseen = place.Unseen;

    private int YearDays => plan.Calendar.LongestYearDays;

    // A focused year is worth many plain ones, so one more loss in it would add no more than those seen.
    private double OneLossDays => plan.IsFocused ? 0 : unseen.OfOneLoss;

    public StandardFigure Of(PlacedStandard placed)
    {
        var standard = placed.Standard;
        double perSeason = 1 / placed.SeasonsIn(plan.Calendar).Count;
        if (!StandardTally.IsNeeded(placed))
        {
            double[] days = LossDaysOf(placed);
            return StandardFigure.Of(Days(days), days).Times(perSeason);
        }

        var tally = Array.Find(place.Tally.Standards, tally => tally.Placed == placed)!;
        double[] amounts = ByYear(tally, year => year.Amount);
        if (standard.Exceedance is not null)
        {
            return StandardFigure.Of(ShareOfYears(amounts), amounts);
        }

        if (standard.IsOfEventSize)
        {
            return EventSize(amounts, ByYear(tally, year => year.Events));
        }

        var total = standard.Index == StandardIndex.Lole ? Days(amounts) : JudgedTotal(placed, amounts);
        return StandardFigure
            .Of(total, amounts)
            .Times(standard.Index == StandardIndex.Neue ? tally.UnitsPerAmount : perSeason);
    }

    /// <summary>LOLD or LOLE, from its value in each year.</summary>
    public Estimate Days(double[] days) =>
        Widened(days, OneLossDays, unseen.OfMissingWeather).OrBound(unseen.Bound).AtMost(YearDays);

    /// <summary>HLOLE or EUE, from its value in each year.</summary>
    public Estimate Total(StandardIndex index, double[] amounts)
    {
        var judged = JudgedBy(index) ?? (index == StandardIndex.Eue ? JudgedBy(StandardIndex.Neue) : null);
        var total = judged is null ? Widened(amounts, index) : JudgedTotal(judged, amounts);

        // Where a loss is all but certain, weighted samples can overshoot what is possible.
        double yearHours = plan.Calendar.LongestYearSteps * plan.Calendar.StepHours;
        return index == StandardIndex.Hlole ? total.AtMost(yearHours) : total;
    }

    /// <summary>A count of days or events, with a bound if none was seen.</summary>
    public Estimate Count(Estimate mean) => mean.OrBound(unseen.Bound);

    /// <summary>An index of events, with the interval of the standard on it if there is one.</summary>
    public Estimate AsJudged(StandardIndex index, Estimate mean)
    {
        if (JudgedBy(index) is not { } placed)
        {
            return mean;
        }

        var figure = Of(placed).Times(placed.Standard.IsOfEventSize ? 1 : placed.SeasonsIn(plan.Calendar).Count);
        double most = index == StandardIndex.EventMw ? place.Reserve.PeakMw : plan.Calendar.Horizon.Hours;
        return mean.Between(figure.Lower, double.IsFinite(figure.Upper) ? figure.Upper : Math.Max(most, mean.Mean));
    }

    /// <summary>The place's standard on the mean of an index over the whole year, if it has one.</summary>
    private PlacedStandard? JudgedBy(StandardIndex index) =>
        place
            .Tally.Standards.Select(tally => tally.Placed)
            .FirstOrDefault(placed =>
                placed.Place == place.Place
                && placed.Standard is { Exceedance: null } standard
                && (standard.Index, standard.Months) == (index, MonthRange.All)
            );

    private double[] ByYear(StandardTally tally, Func<StandardYear, double> select)
    {
        double[] values = new double[strata.Years];
        tally.Years.ForEach(year => values[year.Year - 1] = select(year));
        return values;
    }

    private double[] LossDaysOf(PlacedStandard placed) => place.CountedDays.Where(placed.Covers).ByYear(strata.Years);

    private Estimate ShareOfYears(double[] probabilities) =>
        Widened(probabilities, strata.LargestWeight, strata.MissingProbability).OrBound(unseen.ShareOfYears).AtMost(1);

    /// <summary>With few losses, the most that a day can add is the only bound on the size of those not seen.</summary>
    private Estimate JudgedTotal(PlacedStandard placed, double[] amounts)
    {
        var total = Widened(amounts, placed.Standard.Index);
        if (strata.IsExact || !StandardFigure.AreFew(amounts))
        {
            return total;
        }

        double mostDays = Math.Max(total.Mean == 0 ? unseen.Bound : 0, Days(LossDaysOf(placed)).Upper);
        return total.Between(total.Lower, Math.Max(total.Upper, mostDays * MostInADay(placed.Standard.Index)));
    }

    private double MostInADay(StandardIndex index) =>
        index switch
        {
            // A day with losses is taken as one event, so that the bound on days also bounds events.
            StandardIndex.Events => 1,
            StandardIndex.Hlole => TimeSpan.HoursPerDay,
            _ => TimeSpan.HoursPerDay * place.Reserve.PeakMw,
        };

    private StandardFigure EventSize(double[] sizes, double[] events)
    {
        double[] products = [.. sizes.Zip(events, (sum, count) => sum * count)];
        var size = strata.Ratio(strata.Split(sizes), strata.Split(events), strata.Split(products));
        if (!strata.IsExact && (StandardFigure.AreFew(events) || strata.Missing.Length > 0))
        {
            return new StandardFigure(size.Mean, 0, double.PositiveInfinity) { HasFewLosses = true };
        }

        size = size with { Freedom = Math.Min(size.Freedom, events.Count(count => count > 0) - 1) };
        return new StandardFigure(size.Mean, size.Lower, size.Upper);
    }

    /// <summary>For hours, energy or events, where one more loss could add as much as the worst year did.</summary>
    private Estimate Widened(double[] amounts, StandardIndex index)
    {
        // Each loss day that may have been missed has at least one step with a loss.
        double ofLossDays = index == StandardIndex.Hlole ? OneLossDays * plan.Calendar.StepHours : 0;
        double oneLoss = Math.Max(new YearlyValues(amounts, strata).LargestPart(), ofLossDays);
        return Widened(amounts, oneLoss, unseen.OfMissingWeather * MostInADay(index));
    }

    /// <param name="oneLoss">What one more loss could add to the mean.</param>
    /// <param name="missing">What the weather years that the run was too short for could add.</param>
    private Estimate Widened(double[] values, double oneLoss, double missing)
    {
        var mean = GammaInterval.Around(new YearlyValues(values, strata), oneLoss);
        if (mean.Mean == 0 || strata.Missing.Length == 0)
        {
            return mean;
        }

        return mean.Between(mean.Lower * (1 - strata.MissingProbability), mean.Upper + missing);
    }
}
