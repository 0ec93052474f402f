using System.Runtime.InteropServices;
using Narp.Core.Model;
using Narp.Core.Planning;
using Narp.Core.Statistics;
using Narp.Core.Steps;

namespace Narp.Core.Estimation;

/// <summary>The chance of a loss in one step of the year at one place, and its size.</summary>
internal readonly record struct StepCell(Moments Loss, Moments Mwh)
{
    public static StepCell operator +(StepCell left, StepCell right) =>
        new(left.Loss + right.Loss, left.Mwh + right.Mwh);
}

/// <summary>The key is as wide as the sums, so that a snapshot holds no padding.</summary>
internal readonly record struct KeyedStepCell(Int128 Key, StepCell Cell);

/// <summary>Sums by step of the year. They are bounded by the horizon, however many years are added.</summary>
internal sealed class StepTally(Plan plan)
{
    private readonly (double Weight, double Mwh)[] pending = new (double, double)[plan.AreaCount + 1];

    /// <summary>Only where there was a loss. The key is step × places + place.</summary>
    public Dictionary<long, StepCell> Cells { get; } = [];

    /// <summary>The pool's loss hours by month and hour of the day.</summary>
    public ExactSum[] HoursByMonthAndHour { get; } = new ExactSum[CalendarYear.Months * 24];

    /// <summary>The change in stored energy from the step before, summed over the years.</summary>
    public ExactSum[] StoredEnergyChanges { get; } =
        new ExactSum[plan.Study.Stores.IsEmpty ? 0 : plan.Calendar.LongestYearSteps + 1];

    public long[] YearsByWeather { get; } = new long[plan.Calendar.Weathers.Length];

    public ReadOnlySpan<KeyedStepCell> Sorted() =>
        Array.ConvertAll(SortedKeys(), key => new KeyedStepCell(key, Cells[key]));

    public long[] SortedKeys()
    {
        long[] keys = [.. Cells.Keys];
        Array.Sort(keys);
        return keys;
    }

    /// <summary>Weather years may differ in length, so the last steps have fewer years.</summary>
    public int YearsReaching(int step)
    {
        long years = 0;
        foreach (var weather in plan.Calendar.Weathers)
        {
            years += step < weather.StepCount ? YearsByWeather[weather.Index] : 0;
        }

        return (int)years;
    }

    /// <summary>The mean energy in all stores at the end of each step, at the base forecast. Empty without stores.</summary>
    public IEnumerable<double> MeanStoredMwh()
    {
        ExactSum level = default;
        for (int step = 0; step < StoredEnergyChanges.Length - 1; step++)
        {
            level += StoredEnergyChanges[step];
            yield return level.Value / Math.Max(1, YearsReaching(step));
        }
    }

    /// <summary>The pool's unserved energy in the first steps of all years.</summary>
    public double PoolMwhBefore(int endStep)
    {
        ExactSum sum = default;
        for (long step = 0; step < endStep; step++)
        {
            sum += Cells.GetValueOrDefault((step * pending.Length) + plan.Pool).Mwh.Sum;
        }

        return sum.Value;
    }

    public void Add(YearOutcome outcome)
    {
        YearsByWeather[outcome.Weather.Index]++;
        var losses = CollectionsMarshal.AsSpan(outcome.Losses);
        for (int first = 0, end = 0; first < losses.Length; first = end)
        {
            while (end < losses.Length && losses[end].Step == losses[first].Step)
            {
                end++;
            }

            AddStep(losses[first..end], outcome.Weather);
        }

        AddStoredEnergy(outcome);
    }

    public void Append(StepTally later)
    {
        foreach (var (key, cell) in later.Cells)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(Cells, key, out _) += cell;
        }

        Sums.AddTo(HoursByMonthAndHour, later.HoursByMonthAndHour);
        Sums.AddTo(StoredEnergyChanges, later.StoredEnergyChanges);
        Sums.AddTo(YearsByWeather, later.YearsByWeather);
    }

    private void AddStep(ReadOnlySpan<Loss> losses, Weather weather)
    {
        foreach (var loss in losses)
        {
            pending[loss.Place].Weight += plan.Loads.Weights[loss.Level];
            pending[loss.Place].Mwh += plan.Loads.Weights[loss.Level] * loss.Mw * plan.Calendar.StepHours;
        }

        int step = losses[0].Step;
        HoursByMonthAndHour[plan.Calendar.MonthAndHour(weather, step)] += ExactSum.Of(
            pending[plan.Pool].Weight * plan.Calendar.StepHours
        );
        foreach (var loss in losses)
        {
            var (weight, mwh) = pending[loss.Place];
            long key = ((long)(step - weather.FirstStep) * pending.Length) + loss.Place;
            CollectionsMarshal.GetValueRefOrAddDefault(Cells, key, out _) += new StepCell(
                Moments.Of(weight),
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
            StoredEnergyChanges[step - outcome.Weather.FirstStep] += next - level;
            level = next;
        }

        if (outcome.StoredEnergy.Count > 0)
        {
            StoredEnergyChanges[outcome.Weather.StepCount] -= level;
        }
    }
}
