using Narp.Core.Dispatch;
using Narp.Core.Estimation.LossDays;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>
/// The sums of the weighted losses of focused years. Like a <see cref="Tally"/>'s, they append exactly.
/// </summary>
internal sealed class WeightedTally
{
    private readonly Plan plan;
    private readonly YearTotals[] totals;

    public WeightedTally(Plan plan)
    {
        this.plan = plan;
        totals = [.. Enumerable.Range(0, plan.Pool + 1).Select(_ => new YearTotals(plan))];
        LossDays = new LossDayLog(plan) { IsWeighted = true };
        Measures = Measure
            .All.Where(measure => measure.IsOfSteps)
            .ToDictionary(measure => measure, _ => new YearlySums());
    }

    public LossDayLog LossDays { get; }

    /// <summary>The pool's totals in each year that had a loss, by which runs are paired.</summary>
    public List<YearEntry> PoolYears { get; } = [];

    /// <summary>By place.</summary>
    public Dictionary<Measure, YearlySums> Measures { get; }

    // By KeyOf the month, from 1, and the place. Month 0 is the whole year.
    public YearlySums Hours { get; } = new();

    public YearlySums PeakDays { get; } = new();

    public YearlySums Mwh { get; } = new();

    // By KeyOf the step of the year and the place.
    public YearlySums StepChances { get; } = new();

    public YearlySums StepMwh { get; } = new();

    public YearlySums HoursByMonthAndHour { get; } = new();

    // By tie: the pool's loss hours with it at its limit, and those times all the pool's loss hours.
    public YearlySums TieHours { get; } = new();

    public YearlySums TieHoursByPoolHours { get; } = new();

    /// <summary>All the sums, with their keys in a snapshot.</summary>
    public IEnumerable<(string Name, YearlySums Sums)> Tables =>
        [
            ("hours", Hours),
            ("peakDays", PeakDays),
            ("mwh", Mwh),
            ("stepChances", StepChances),
            ("stepMwh", StepMwh),
            ("hoursByMonthAndHour", HoursByMonthAndHour),
            ("tieHours", TieHours),
            ("tieHoursByPoolHours", TieHoursByPoolHours),
            .. Measures.Select(measure => ($"measure.{measure.Key.Name}", measure.Value)),
        ];

    /// <summary>Above every key of every table.</summary>
    public long KeyCount =>
        KeyOf(plan.Calendar.LongestYearSteps + (CalendarYear.Months * TimeSpan.HoursPerDay), plan.LimitCount);

    public long KeyOf(int time, int place) => ((long)time * totals.Length) + place;

    public void Add(YearOutcome outcome)
    {
        if (outcome.WeightedLosses.Count == 0)
        {
            return;
        }

        LossDays.Add(outcome);
        outcome.WeightedLosses.ForEach(AddLoss);
        for (int place = 0; place < totals.Length; place++)
        {
            AddPlace(place, outcome.Year);
        }

        AddTies(outcome);
        foreach (var (_, sums) in Tables)
        {
            sums.EndYear();
        }
    }

    public void Append(WeightedTally later)
    {
        LossDays.Append(later.LossDays);
        PoolYears.AddRange(later.PoolYears);
        foreach (var (own, other) in Tables.Zip(later.Tables))
        {
            own.Sums.Append(other.Sums);
        }
    }

    /// <summary>By step and then place, where there was a loss.</summary>
    public IEnumerable<StepRisk> Risks(int years) =>
        StepChances
            .SortedKeys()
            .Select(key => new StepRisk(
                (int)(key / totals.Length),
                (int)(key % totals.Length),
                StepChances.Estimate(key, years).AtMost(1),
                StepMwh.Estimate(key, years)
            ));

    /// <inheritdoc cref="TieTally.Of"/>
    public (Estimate Hours, double MeanProduct) OfLimit(int limit, int years) =>
        (TieHours.Estimate(limit, years), TieHoursByPoolHours.Estimate(limit, years).Mean);

    private void AddLoss(WeightedLoss weighted)
    {
        var loss = weighted.Loss;
        var weather = plan.Calendar.WeatherAt(loss.Step);
        totals[loss.Place].Add(loss, weather, weighted.Weight);

        double chance = weighted.Weight * plan.Loads.Weights[loss.Level];
        long key = KeyOf(loss.Step - weather.FirstStep, loss.Place);
        StepChances.Add(key, chance);
        StepMwh.Add(key, chance * loss.Mw * plan.Calendar.StepHours);
        if (loss.Place == plan.Pool)
        {
            HoursByMonthAndHour.Add(plan.Calendar.MonthAndHour(weather, loss.Step), chance * plan.Calendar.StepHours);
        }
    }

    private void AddPlace(int place, int number)
    {
        var year = totals[place];
        if (year.IsEmpty)
        {
            return;
        }

        year.Finish();
        if (place == plan.Pool)
        {
            PoolYears.Add(new YearEntry(number, year.Weighted));
        }

        AddTotals(KeyOf(0, place), year.Weighted);
        for (int month = 1; month <= CalendarYear.Months; month++)
        {
            AddTotals(KeyOf(month, place), year.ByMonth[month - 1]);
        }

        foreach (var (measure, sums) in Measures)
        {
            sums.Add(place, measure.Of(year));
        }

        year.Clear();
    }

    private void AddTotals(long key, LossTotals losses)
    {
        Hours.Add(key, losses.Hours);
        PeakDays.Add(key, losses.Days);
        Mwh.Add(key, losses.Mwh);
    }

    private void AddTies(YearOutcome outcome)
    {
        double poolHours = Hours.OfYear(KeyOf(0, plan.Pool));
        foreach (var (binding, weight) in outcome.WeightedTies)
        {
            double hours = weight * plan.Loads.Weights[binding.Level] * plan.Calendar.StepHours;
            TieHours.Add(binding.Tie, hours);
            TieHoursByPoolHours.Add(binding.Tie, hours * poolHours);
        }
    }
}
