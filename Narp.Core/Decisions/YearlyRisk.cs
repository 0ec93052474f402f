using Narp.Core.Dispatch;
using Narp.Core.Estimation;
using Narp.Core.Estimation.LossDays;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;
using Narp.Core.Runs.Snapshots;

namespace Narp.Core.Decisions;

/// <summary>One index of the pool, year by year. For all but LOLD it is the plan's convergence statistic.</summary>
internal sealed class YearlyRisk(Plan plan, AdequacyIndex index)
{
    private readonly LossDayLog lossDays = new(plan) { IsWeighted = plan.IsFocused };
    private readonly List<double> values = [];
    private readonly ConvergenceSums sums = new(plan, firstYear: 1);
    private readonly EmptyStart start = new(plan.Study);
    private readonly WeatherSums<double> mwhByArea = new(plan, plan.AreaCount);

    /// <summary>The energy unserved before the stores have filled.</summary>
    private readonly WeatherSums<double> earlyMwh = new(plan, count: 1);

    public int Years => values.Count;

    public bool HasConverged => sums.Current.IsWithin(plan.Settings.Convergence.Tolerance);

    public void Add(YearOutcome outcome)
    {
        AddValue(index == AdequacyIndex.Lold ? LossDaysOf(outcome) : ConvergenceSums.Statistic(plan, outcome));
        int stepsToFill = StepsUntilStoresFill(outcome);
        foreach (var (loss, _, weight) in outcome.CountedLosses(plan))
        {
            if (loss.Place != plan.Pool)
            {
                double mwh = plan.Loads.Weights[loss.Level] * loss.Mw * plan.Calendar.StepHours * weight;
                bool isEarly = loss.Step - plan.Calendar.WeatherAt(loss.Step).FirstStep < stepsToFill;
                mwhByArea[outcome.Weather.Index, loss.Place] += mwh;
                earlyMwh[outcome.Weather.Index, 0] += isEarly ? mwh : 0;
            }
        }
    }

    public double[] UnservedMwhByArea(WeatherStrata strata) =>
        [.. Enumerable.Range(0, plan.AreaCount).Select(area => strata.MeanOfSums(weather => mwhByArea[weather, area]))];

    public Problem? EmptyStartWarning(WeatherStrata strata) =>
        start.Warning(strata.MeanOfSums(weather => earlyMwh[weather, 0]), UnservedMwhByArea(strata).Sum());

    public YearlyValues Values(WeatherStrata strata) => new([.. values], strata);

    public void Write(FieldWriter fields)
    {
        fields.Array<double>(nameof(values), [.. values]);
        fields.Array<double>(nameof(mwhByArea), mwhByArea.All);
        fields.Array<double>(nameof(earlyMwh), earlyMwh.All);
    }

    public void Restore(SnapshotFields stored)
    {
        Array.ForEach(stored.Array<double>(nameof(values)), AddValue);
        stored.Array<double>(nameof(mwhByArea)).CopyTo(mwhByArea.All, 0);
        stored.Array<double>(nameof(earlyMwh)).CopyTo(earlyMwh.All, 0);
    }

    private void AddValue(double value)
    {
        values.Add(value);
        sums.Add(value);
    }

    private double LossDaysOf(YearOutcome outcome)
    {
        Array.ForEach(lossDays.Losses, losses => losses.Clear());
        lossDays.Add(outcome);
        return lossDays.Losses[plan.Pool].Sum(loss => loss.Weight);
    }

    private int StepsUntilStoresFill(YearOutcome outcome)
    {
        int filled = start.Applies ? outcome.StoredEnergy.FindIndex(stored => stored.Mwh >= start.FullMwh) : -1;
        return filled < 0 ? int.MaxValue : outcome.StoredEnergy[filled].Step - outcome.Weather.FirstStep;
    }
}
