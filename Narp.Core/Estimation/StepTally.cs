using System.Runtime.InteropServices;
using Narp.Core.Dispatch;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>Sums over years of the loss probability and unserved energy of one place in one step.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct StepCell(Moments Loss, Moments Mwh)
{
    public static StepCell operator +(StepCell left, StepCell right) =>
        new(left.Loss + right.Loss, left.Mwh + right.Mwh);
}

/// <summary>The key is an Int128 like the sums, so that the struct has no padding in a snapshot.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct KeyedStepCell(Int128 Key, StepCell Cell);

/// <summary>Sums by step of the year. Their memory depends on the horizon, not on the count of years.</summary>
internal sealed class StepTally(Plan plan)
{
    private readonly int places = plan.Pool + 1;
    private readonly int weathers = plan.Calendar.Weathers.Length;

    /// <summary>By place, the loss of the step that is being added. Between steps it is all 0.</summary>
    private readonly WeightedLoss[] pending = new WeightedLoss[plan.Pool + 1];

    /// <summary>Only where there was a loss. The key is (step × places + place) × weather years + weather year.</summary>
    public Dictionary<long, StepCell> Cells { get; } = [];

    /// <summary>The pool's loss hours by month and hour of the day.</summary>
    public WeatherSums<ExactSum> HoursByMonthAndHour { get; } = new(plan, CalendarYear.Months * TimeSpan.HoursPerDay);

    /// <summary>The change in stored energy from the step before, summed over the years.</summary>
    public WeatherSums<ExactSum> StoredEnergyChanges { get; } =
        new(plan, plan.Study.Stores.IsEmpty ? 0 : plan.Calendar.LongestYearSteps);

    public long KeyCount => (long)plan.Calendar.LongestYearSteps * places * weathers;

    public ReadOnlySpan<KeyedStepCell> Sorted() =>
        Array.ConvertAll(SortedKeys(), key => new KeyedStepCell(key, Cells[key]));

    /// <summary>By step and then place, where there was a loss.</summary>
    public IEnumerable<StepRisk> Risks(WeatherStrata strata)
    {
        foreach (long key in SortedKeys().Select(key => key / weathers).Distinct())
        {
            int step = (int)(key / places);
            int place = (int)(key % places);
            StepCell In(int weather) => Cells.GetValueOrDefault(KeyOf(step, place, weather));

            var probability = strata.Mean((weather, years) => In(weather).Loss.Estimate(years));
            var mwh = strata.Mean((weather, years) => In(weather).Mwh.Estimate(years));
            yield return new StepRisk(step, place, probability, mwh);
        }
    }

    /// <summary>
    /// The mean energy in all stores at the end of each step, at the base forecast. Empty without stores.
    /// </summary>
    public IEnumerable<double> MeanStoredMwh(WeatherStrata strata)
    {
        var levels = new ExactSum[weathers];
        for (int step = 0; step < StoredEnergyChanges.All.Length / weathers; step++)
        {
            for (int weather = 0; weather < weathers; weather++)
            {
                levels[weather] += StoredEnergyChanges[weather, step];
            }

            yield return strata.Reaching(step).MeanOfSums(weather => levels[weather].Value);
        }
    }

    /// <summary>The pool's mean unserved energy in the first steps of a year.</summary>
    public double PoolMwhBefore(int endStep, WeatherStrata strata)
    {
        double SumOf(int weather) =>
            Enumerable
                .Range(0, endStep)
                .Sum(step => Cells.GetValueOrDefault(KeyOf(step, plan.Pool, weather)).Mwh.Sum.Value);

        return strata.MeanOfSums(SumOf);
    }

    public void Add(YearOutcome outcome)
    {
        var losses = CollectionsMarshal.AsSpan(outcome.Losses);
        while (!losses.IsEmpty)
        {
            int count = CountInFirstStep(losses);
            AddStep(losses[..count], outcome.Weather);
            losses = losses[count..];
        }

        AddStoredEnergy(outcome);
    }

    public void Append(StepTally later)
    {
        foreach (var (key, cell) in later.Cells)
        {
            CellAt(key) += cell;
        }

        HoursByMonthAndHour.Append(later.HoursByMonthAndHour);
        StoredEnergyChanges.Append(later.StoredEnergyChanges);
    }

    private static int CountInFirstStep(ReadOnlySpan<Loss> losses)
    {
        int count = 1;
        while (count < losses.Length && losses[count].Step == losses[0].Step)
        {
            count++;
        }

        return count;
    }

    private long KeyOf(int stepOfYear, int place, int weather) =>
        ((((long)stepOfYear * places) + place) * weathers) + weather;

    private ref StepCell CellAt(long key) => ref CollectionsMarshal.GetValueRefOrAddDefault(Cells, key, out _);

    private long[] SortedKeys()
    {
        long[] keys = [.. Cells.Keys];
        Array.Sort(keys);
        return keys;
    }

    private void AddStep(ReadOnlySpan<Loss> losses, Weather weather)
    {
        foreach (var loss in losses)
        {
            double weight = plan.Loads.Weights[loss.Level];
            pending[loss.Place].Probability += weight;
            pending[loss.Place].Mwh += weight * loss.Mw * plan.Calendar.StepHours;
        }

        int step = losses[0].Step;
        double poolHours = pending[plan.Pool].Probability * plan.Calendar.StepHours;
        HoursByMonthAndHour[weather.Index, plan.Calendar.MonthAndHour(weather, step)] += ExactSum.Of(poolHours);

        // A place has a loss for each level. The first adds the total and clears it, so the others add nothing.
        foreach (var loss in losses)
        {
            var (probability, mwh) = pending[loss.Place];
            CellAt(KeyOf(step - weather.FirstStep, loss.Place, weather.Index)) += new StepCell(
                Moments.Of(probability),
                Moments.Of(mwh)
            );
            pending[loss.Place] = default;
        }
    }

    private void AddStoredEnergy(YearOutcome outcome)
    {
        ExactSum level = default;
        foreach (var (step, mwh) in outcome.StoredEnergy)
        {
            var next = ExactSum.Of(mwh);
            StoredEnergyChanges[outcome.Weather.Index, step - outcome.Weather.FirstStep] += next - level;
            level = next;
        }
    }

    /// <summary>A loss summed over the forecast levels, each by its weight.</summary>
    private record struct WeightedLoss(double Probability, double Mwh);
}
