using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>Computes each standard's figure and its 95% interval from a simulation.</summary>
internal sealed class SampledFigures(SampledResults results)
{
    /// <summary>With fewer loss years than this, the observed sizes say little about unobserved losses.</summary>
    private const int FewLossYears = 10;

    private readonly Plan plan = results.Study.Plan;
    private readonly int years = results.Years;

    public StandardFigure Of(PlacedStandard placed)
    {
        double seasons = placed.SeasonsIn(plan.Calendar).Count;
        if (!StandardTally.IsNeeded(placed))
        {
            return LossDays(placed).Times(1 / seasons);
        }

        var tally = Array.Find(results.Tally.Standards, tally => tally.Placed == placed)!;
        double[] amounts = ByYear(tally, year => year.Amount);
        if (placed.Standard.Exceedance is not null)
        {
            return ShareOfYears(amounts);
        }

        if (placed.Standard.IsOfEventSize)
        {
            return EventSize(amounts, ByYear(tally, year => year.Events));
        }

        double perYear = placed.Standard.Index == StandardIndex.Neue ? tally.UnitsPerAmount : 1 / seasons;
        return Total(placed, amounts).Times(perYear);
    }

    private double[] ByYear(StandardTally tally, Func<StandardYear, double> select)
    {
        double[] values = new double[years];
        tally.Years.ForEach(year => values[year.Year - 1] = select(year));
        return values;
    }

    /// <summary>
    /// Importance sampling needs no allowance for unseen losses: each of its years is worth many plain ones, and
    /// samples every weather year.
    /// </summary>
    private UnseenDays Unseen(bool isOfPlainYears) =>
        plan.IsFocused && plan.Study.HasRandomOutages && !isOfPlainYears ? default : results.Unseen;

    private StandardFigure LossDays(PlacedStandard placed) =>
        Days(results.PlaceAt(placed.Place).CountedDays.Where(placed.Covers).ByYear(years), isOfPlainYears: false);

    private StandardFigure Days(double[] days, bool isOfPlainYears)
    {
        var unseen = Unseen(isOfPlainYears);
        var figure = Widened(days, unseen.OfOneLoss, unseen.OfUndrawnWeather, results.Unseen.Bound, isOfPlainYears);
        return AtMost(figure, plan.Calendar.LongestYearDays);
    }

    private StandardFigure ShareOfYears(double[] probabilities)
    {
        var unseen = results.Unseen;
        double undrawnShare = unseen.OfUndrawnWeather / plan.Calendar.LongestYearDays;
        return AtMost(Widened(probabilities, 1.0 / years, undrawnShare, unseen.ShareOfYears, isOfPlainYears: true), 1);
    }

    private StandardFigure Total(PlacedStandard placed, double[] amounts)
    {
        var standard = placed.Standard;
        if (standard.Index == StandardIndex.Lole)
        {
            return Days(amounts, isOfPlainYears: false);
        }

        // The most that one day can add. With few losses, it is the only bound on the size of unobserved ones.
        double mostInADay = MostInADay(placed);
        double undrawn = Unseen(standard.NeedsWholeYears).OfUndrawnWeather * mostInADay;
        var figure = Widened(
            amounts,
            amounts.Max() / years,
            undrawn,
            results.Unseen.Bound * mostInADay,
            standard.NeedsWholeYears
        );
        bool isUnsure = figure.HasFewLosses && plan.YearsDiffer;
        return isUnsure ? figure with { Upper = Math.Max(figure.Upper, LossDays(placed).Upper * mostInADay) } : figure;
    }

    private double MostInADay(PlacedStandard placed) =>
        placed.Standard.Index switch
        {
            // A day with losses is taken as one event, so that the bound on days also bounds events.
            StandardIndex.Events => 1,
            StandardIndex.Hlole => TimeSpan.HoursPerDay,
            _ => TimeSpan.HoursPerDay * results.Study.Reserves[placed.Place].PeakMw,
        };

    private StandardFigure EventSize(double[] sizes, double[] events)
    {
        var size = Estimate.Ratio(
            Estimate.Of(sizes),
            Estimate.Of(events),
            sizes.Zip(events, (sum, count) => sum * count).Average(),
            years
        );
        int lossYears = events.Count(count => count > 0);
        if (plan.YearsDiffer && lossYears < FewLossYears)
        {
            return new StandardFigure(size.Mean, 0, double.PositiveInfinity) { HasFewLosses = true };
        }

        size = size.Within(Estimate.StudentQuantile(lossYears));
        return new StandardFigure(size.Mean, size.Lower, size.Upper);
    }

    /// <param name="undrawn">What the weather years that were never drawn could add.</param>
    /// <param name="bound">The upper bound to use if no loss was seen.</param>
    private StandardFigure Widened(double[] values, double oneLoss, double undrawn, double bound, bool isOfPlainYears)
    {
        var mean = Estimate.Of(values);
        mean = plan.IsFocused && !isOfPlainYears ? mean.Within(Estimate.StudentQuantile(years)) : mean;
        int lossYears = values.Count(value => value > 0);
        var figure = new StandardFigure(mean.Mean, mean.Lower, mean.Upper)
        {
            ByYear = values,
            HasFewLosses = lossYears < FewLossYears,
        };
        if (lossYears == 0)
        {
            return figure with { Upper = bound };
        }

        if (!plan.YearsDiffer)
        {
            return figure;
        }

        var (lower, upper) = GammaInterval.Of(mean, years, lossYears, oneLoss);
        return figure with { Lower = lower, Upper = upper + undrawn };
    }

    private static StandardFigure AtMost(StandardFigure figure, double highest) =>
        figure with
        {
            Value = Math.Min(figure.Value, highest),
            Lower = Math.Min(figure.Lower, highest),
            Upper = Math.Min(figure.Upper, highest),
        };
}
