using Narp.Core.Estimation.Statistics;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.LossDays;

/// <summary>The losses that make up one place's LOLD, in a run from year 1.</summary>
internal sealed class CountedDays(Plan plan, List<DayLoss> losses)
{
    public CountedDays Where(Func<Day, bool> counts) =>
        new(plan, losses.FindAll(loss => counts(plan.Calendar.DayAt(loss.Step))));

    public double[] ByYear(int years)
    {
        double[] days = new double[years];
        foreach (var loss in losses)
        {
            days[loss.Year - 1] += loss.Weight;
        }

        return days;
    }

    /// <summary>What each day of the timeline adds to the mean.</summary>
    public double[] ByDay(WeatherStrata strata)
    {
        double[] days = new double[plan.Calendar.Days.Length];
        losses.ForEach(loss =>
            days[plan.Calendar.DayOfStep[loss.Step]] += loss.Weight * strata.WeightOfYear(loss.Year)
        );
        return days;
    }

    public Estimate[] ByMonth(WeatherStrata strata)
    {
        var sums = new YearlySums(plan.Calendar.Weathers.Length);
        foreach (var (index, loss) in losses.Index())
        {
            sums.Add(plan.Calendar.DayAt(loss.Step).Month, loss.Weight);
            if (index + 1 == losses.Count || losses[index + 1].Year != loss.Year)
            {
                sums.EndYear(plan.Calendar.Order.Of(loss.Year).Index);
            }
        }

        return [.. Enumerable.Range(0, CalendarYear.Months).Select(month => strata.Mean(sums.At(month)))];
    }
}
