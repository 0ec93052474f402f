using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>Finds the figures of standards in a simulation.</summary>
internal sealed class SampledFigures(SampledResults results)
{
    /// <summary>With a loss in fewer years than this, their sizes say little about those that were not seen.</summary>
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

    /// <summary>A focused year stands for many plain ones, and looks into every weather year.</summary>
    private UnseenDays Unseen(bool isOfPlainYears) =>
        plan.IsFocused && plan.Study.HasChance && !isOfPlainYears ? default : results.Unseen;

    private StandardFigure LossDays(PlacedStandard placed) =>
        Days(results.PlaceAt(placed.Place).CountedDays.Where(placed.Covers).ByYear(years), isOfPlainYears: false);

    private StandardFigure Days(double[] days, bool isOfPlainYears)
    {
        var unseen = Unseen(isOfPlainYears);
        var figure = Widened(days, unseen.OfOneLoss, unseen.OfUndrawnWeather, results.Unseen.Bound, isOfPlainYears);
        return AtMost(figure, plan.Calendar.LongestYearDays);
    }

    private StandardFigure ShareOfYears(double[] chances)
    {
        var unseen = results.Unseen;
        double undrawnShare = unseen.OfUndrawnWeather / plan.Calendar.LongestYearDays;
        return AtMost(Widened(chances, 1.0 / years, undrawnShare, unseen.ShareOfYears, isOfPlainYears: true), 1);
    }

    private StandardFigure Total(PlacedStandard placed, double[] amounts)
    {
        var standard = placed.Standard;
        if (standard.Index == StandardIndex.Lole)
        {
            return Days(amounts, isOfPlainYears: false);
        }

        // No day can add more than this. With few losses, that is all that is known of those that were not seen.
        double mostInADay = MostInADay(placed);
        double undrawn = Unseen(standard.NeedsWholeYears).OfUndrawnWeather * mostInADay;
        var figure = Widened(
            amounts,
            amounts.Max() / years,
            undrawn,
            results.Unseen.Bound * mostInADay,
            standard.NeedsWholeYears
        );
        bool isUnsure = figure.SawFew && plan.YearsDiffer;
        return isUnsure ? figure with { Upper = Math.Max(figure.Upper, LossDays(placed).Upper * mostInADay) } : figure;
    }

    private double MostInADay(PlacedStandard placed) =>
        placed.Standard.Index switch
        {
            // A day of losses is taken as one event, as the bound on days is.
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
            return new StandardFigure(size.Mean, 0, double.PositiveInfinity) { SawFew = true };
        }

        size = size.Within(Estimate.StudentsErrors(lossYears));
        return new StandardFigure(size.Mean, size.Lower, size.Upper);
    }

    /// <param name="undrawn">What the weather years that were never drawn could add.</param>
    /// <param name="bound">The most that there can be if nothing was seen.</param>
    private StandardFigure Widened(double[] values, double oneLoss, double undrawn, double bound, bool isOfPlainYears)
    {
        var mean = Estimate.Of(values);
        mean = plan.IsFocused && !isOfPlainYears ? mean.Within(Estimate.StudentsErrors(years)) : mean;
        int lossYears = values.Count(value => value > 0);
        var figure = new StandardFigure(mean.Mean, mean.Lower, mean.Upper)
        {
            ByYear = values,
            SawFew = lossYears < FewLossYears,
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
