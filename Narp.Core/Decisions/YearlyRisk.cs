using Narp.Core.Dispatch;
using Narp.Core.Estimation;
using Narp.Core.Estimation.LossDays;
using Narp.Core.Model.Planning;

namespace Narp.Core.Decisions;

/// <summary>One index of the pool, year by year. For all but LOLD it is the plan's convergence statistic.</summary>
internal sealed class YearlyRisk(Plan plan, AdequacyIndex index)
{
    /// <summary>
    /// LOLD is computed from all years at once, so convergence is tested only when the years have grown by this factor.
    /// </summary>
    private const double GrowthBetweenTests = 1.1;

    private readonly LossDayLog? lossDays =
        index == AdequacyIndex.Lold ? new LossDayLog(plan) { IsWeighted = plan.IsFocused } : null;
    private readonly List<double> statistics = [];
    private readonly ConvergenceSums sums = new(plan, firstYear: 1);
    private readonly EmptyStart start = new(plan.Study);

    /// <summary>The energy unserved before the stores have filled.</summary>
    private double earlyMwh;
    private int testedYears;

    public double[] UnservedMwhByArea { get; } = new double[plan.AreaCount];

    public void Add(YearOutcome outcome)
    {
        statistics.Add(ConvergenceSums.Statistic(plan, outcome));
        sums.Add(statistics[^1]);
        lossDays?.Add(outcome);

        int stepsToFill = StepsUntilStoresFill(outcome);
        foreach (var (loss, _, weight) in outcome.CountedLosses(plan))
        {
            if (loss.Place != plan.Pool)
            {
                double mwh = plan.Loads.Weights[loss.Level] * loss.Mw * plan.Calendar.StepHours * weight;
                UnservedMwhByArea[loss.Place] += mwh;
                earlyMwh += loss.Step - plan.Calendar.WeatherAt(loss.Step).FirstStep < stepsToFill ? mwh : 0;
            }
        }
    }

    public Problem? EmptyStartWarning() =>
        start.Warning(earlyMwh / statistics.Count, UnservedMwhByArea.Sum() / statistics.Count);

    public double[] Values() => lossDays is null ? [.. statistics] : lossDays.Count(plan.Pool).ByYear(statistics.Count);

    public bool HasConverged()
    {
        double tolerance = plan.Settings.Convergence.Tolerance;
        if (lossDays is null || sums.Current.IsExact)
        {
            return sums.Current.IsWithin(tolerance);
        }

        if (statistics.Count < GrowthBetweenTests * testedYears)
        {
            return false;
        }

        testedYears = statistics.Count;
        var ofDays = new ConvergenceSums(plan, firstYear: 1);
        Array.ForEach(Values(), ofDays.Add);
        return ofDays.Current.IsWithin(tolerance);
    }

    private int StepsUntilStoresFill(YearOutcome outcome)
    {
        int filled = start.Applies ? outcome.StoredEnergy.FindIndex(stored => stored.Mwh >= start.FullMwh) : -1;
        return filled < 0 ? int.MaxValue : outcome.StoredEnergy[filled].Step - outcome.Weather.FirstStep;
    }
}
