using Narp.Core.Estimation.Statistics;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.LossDays;

/// <summary>The losses that make up one place's LOLD, in a run from year 1.</summary>
/// <param name="isWeighted">Whether they are importance samples, whose tiny weights need finer sums.</param>
internal sealed class CountedDays(Plan plan, List<DayLoss> losses, bool isWeighted)
{
    public CountedDays Where(Func<Day, bool> counts) =>
        new(plan, losses.FindAll(loss => counts(plan.Calendar.DayAt(loss.Step))), isWeighted);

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
    public double[] ByDay(int years)
    {
        double[] days = new double[plan.Calendar.Days.Length];
        losses.ForEach(loss => days[plan.Calendar.DayOfStep[loss.Step]] += loss.Weight / years);
        return days;
    }

    public Estimate[] ByMonth(int years)
    {
        var sums = new Moments[CalendarYear.Months];
        var fineSums = new FineMoments[CalendarYear.Months];
        double[] ofYear = new double[CalendarYear.Months];
        for (int index = 0; index < losses.Count; index++)
        {
            ofYear[plan.Calendar.DayAt(losses[index].Step).Month] += losses[index].Weight;
            bool yearGoesOn = index + 1 < losses.Count && losses[index + 1].Year == losses[index].Year;
            if (yearGoesOn)
            {
                continue;
            }

            for (int month = 0; month < sums.Length; month++)
            {
                if (isWeighted)
                {
                    fineSums[month] += FineMoments.Of(ofYear[month]);
                }
                else
                {
                    sums[month] += Moments.Of(ofYear[month]);
                }
            }

            Array.Clear(ofYear);
        }

        return isWeighted
            ? Array.ConvertAll(fineSums, sum => sum.Estimate(years))
            : Array.ConvertAll(sums, sum => sum.Estimate(years));
    }
}
