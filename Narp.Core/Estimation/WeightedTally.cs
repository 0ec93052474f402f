using Narp.Core.Dispatch;
using Narp.Core.Estimation.LossDays;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>Sums of importance-weighted losses. They append exactly, as in a <see cref="Tally"/>.</summary>
internal sealed class WeightedTally(Plan plan)
{
    private readonly YearTotals[] totals = [.. Enumerable.Range(0, plan.Pool + 1).Select(_ => new YearTotals(plan))];

    public LossDayLog LossDays { get; } = new(plan) { IsWeighted = true };

    /// <summary>By place, its totals in each year with a loss.</summary>
    public List<YearEntry>[] Entries { get; } =
    [.. Enumerable.Range(0, plan.Pool + 1).Select(_ => new List<YearEntry>())];

    /// <summary>By place.</summary>
    public Dictionary<Measure, YearlySums> Measures { get; } =
        Measure.All.Where(measure => measure.IsOfSteps).ToDictionary(measure => measure, _ => NewSums(plan));

    // Keyed by KeyOf(month, place).
    public YearlySums Hours { get; } = NewSums(plan);

    public YearlySums PeakDays { get; } = NewSums(plan);

    public YearlySums Mwh { get; } = NewSums(plan);

    // Keyed by KeyOf(step of the year, place).
    public YearlySums StepProbabilities { get; } = NewSums(plan);

    public YearlySums StepMwh { get; } = NewSums(plan);

    public YearlySums HoursByMonthAndHour { get; } = NewSums(plan);

    // By tie or flowgate: the pool's loss hours with it at its limit, and their product with all the pool's loss hours.
    public YearlySums TieHours { get; } = NewSums(plan);

    public YearlySums TieHoursByPoolHours { get; } = NewSums(plan);

    /// <summary>All the sums, with their keys in a snapshot.</summary>
    public IEnumerable<(string Name, YearlySums Sums)> Tables =>
        [
            ("hours", Hours),
            ("peakDays", PeakDays),
            ("mwh", Mwh),
            ("stepChances", StepProbabilities),
            ("stepMwh", StepMwh),
            ("hoursByMonthAndHour", HoursByMonthAndHour),
            ("tieHours", TieHours),
            ("tieHoursByPoolHours", TieHoursByPoolHours),
            .. Measures.Select(measure => ($"measure.{measure.Key.Name}", measure.Value)),
        ];

    /// <summary>An upper bound on the keys of all the tables.</summary>
    public long KeyCount =>
        KeyOf(plan.Calendar.LongestYearSteps + (CalendarYear.Months * TimeSpan.HoursPerDay), plan.LimitCount);

    public long KeyOf(int time, int place) => ((long)time * totals.Length) + place;

    public void Add(YearOutcome outcome)
    {
        LossDays.Add(outcome);
        if (outcome.WeightedLosses.Count == 0)
        {
            return;
        }

        outcome.WeightedLosses.ForEach(AddLoss);
        for (int place = 0; place < totals.Length; place++)
        {
            AddPlace(place, outcome.Year);
        }

        AddTies(outcome);
        foreach (var (_, sums) in Tables)
        {
            sums.EndYear(outcome.Weather.Index);
        }
    }

    public void Append(WeightedTally later)
    {
        LossDays.Append(later.LossDays);
        foreach (var (own, other) in Entries.Zip(later.Entries))
        {
            own.AddRange(other);
        }

        foreach (var (own, other) in Tables.Zip(later.Tables))
        {
            own.Sums.Append(other.Sums);
        }
    }

    /// <summary>By step and then place, where there was a loss.</summary>
    public IEnumerable<StepRisk> Risks(WeatherStrata strata) =>
        StepProbabilities
            .SortedKeys()
            .Select(key => new StepRisk(
                (int)(key / totals.Length),
                (int)(key % totals.Length),
                strata.Mean(StepProbabilities.At(key)).AtMost(1),
                strata.Mean(StepMwh.At(key))
            ));

    /// <inheritdoc cref="TieTally.Of"/>
    public (ByWeather Hours, ByWeather Product) OfLimit(int limit) =>
        (TieHours.At(limit), TieHoursByPoolHours.At(limit));

    private static YearlySums NewSums(Plan plan) => new(plan.Calendar.Weathers.Length);

    private void AddLoss(WeightedLoss weighted)
    {
        var loss = weighted.Loss;
        var weather = plan.Calendar.WeatherAt(loss.Step);
        totals[loss.Place].Add(loss, weather, weighted.Weight);

        double probability = weighted.Weight * plan.Loads.Weights[loss.Level];
        long key = KeyOf(loss.Step - weather.FirstStep, loss.Place);
        StepProbabilities.Add(key, probability);
        StepMwh.Add(key, probability * loss.Mw * plan.Calendar.StepHours);
        if (loss.Place == plan.Pool)
        {
            HoursByMonthAndHour.Add(
                plan.Calendar.MonthAndHour(weather, loss.Step),
                probability * plan.Calendar.StepHours
            );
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
        Entries[place].Add(new YearEntry(number, year.Weighted));
        for (int month = 0; month < CalendarYear.Months; month++)
        {
            AddTotals(KeyOf(month, place), year.ByMonth[month]);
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
        double poolHours = Entries[plan.Pool] is [.., var last] && last.Year == outcome.Year ? last.Totals.Hours : 0;
        foreach (var (binding, weight) in outcome.WeightedTies)
        {
            double hours = weight * plan.Loads.Weights[binding.Level] * plan.Calendar.StepHours;
            TieHours.Add(binding.Tie, hours);
            TieHoursByPoolHours.Add(binding.Tie, hours * poolHours);
        }
    }
}
