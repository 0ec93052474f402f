using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.Analytic;

/// <summary>One place's indices, from its exact risk in each step.</summary>
internal sealed class ExactPlace : PlaceRisk
{
    private readonly LossTotals totals;
    private readonly EmergencyUse[] uses;

    public ExactPlace(CheckedStudy study, int place, Convolution convolution)
        : base(study, place)
    {
        var byStage = convolution.Risks(place);
        Risks = byStage[^1];
        totals = Totals(Risks, _ => true);
        var counted = Plan.Emergency.Rows.Where(row => !row.Data.HasCallLimit).Select(row => row.Stage).Distinct();
        uses = [.. counted.Select(stage => UseOf(Plan.Emergency.Names[stage], byStage[stage]))];
    }

    public StepRisks Risks { get; }

    public override Estimate LossDays => Exact(RiskiestChances(Risks, _ => true));

    public override Estimate PeakLossDays => Exact(totals.Days);

    public override Estimate LossHours => Exact(totals.Hours);

    public override Estimate UnservedMwh => Exact(totals.Mwh);

    public override Estimate MeanLossMw => Exact(totals.Hours > 0 ? totals.Mwh / totals.Hours : 0);

    public override Estimate LossAtYearPeak => Exact(Plan.Calendar.Weathers.Sum(ChanceAtPeak));

    public override IEnumerable<EmergencyUse> EmergencyUses() => uses;

    public override IEnumerable<MonthIndices> Months()
    {
        foreach (int month in Enumerable.Range(0, CalendarYear.Months))
        {
            var ((hours, days, mwh), lold) = Within(day => day.Month == month);
            yield return new MonthIndices(month + 1, Exact(lold), Exact(days), Exact(hours), Exact(mwh));
        }
    }

    /// <summary>What each day of the timeline adds to LOLD.</summary>
    public double[] LossDaysByDay() => Array.ConvertAll(Plan.Calendar.Days, day => RiskiestChance(Risks, day));

    /// <summary>Of the days that pass a test.</summary>
    public (LossTotals Totals, double LossDays) Within(Func<Day, bool> counts) =>
        (Totals(Risks, step => counts(Plan.Calendar.DayAt(step))), RiskiestChances(Risks, counts));

    /// <summary>
    /// Over the weather years, for a step counted from the start of the year. A year too short for it has no loss.
    /// </summary>
    public StepRisk At(int step)
    {
        double chance = 0;
        double mwh = 0;
        foreach (var weather in Plan.Calendar.Weathers)
        {
            if (step < weather.StepCount)
            {
                chance += weather.Probability * Risks.Chance[weather.FirstStep + step];
                mwh += weather.Probability * Risks.Mwh[weather.FirstStep + step];
            }
        }

        return new StepRisk(step, Place, Exact(chance), Exact(mwh));
    }

    private static Estimate Exact(double value) => new(value, 0);

    private EmergencyUse UseOf(string name, StepRisks risks)
    {
        var used = Totals(risks, _ => true);
        return new EmergencyUse(name, Exact(RiskiestChances(risks, _ => true)), Exact(used.Hours), Exact(used.Mwh));
    }

    private double ChanceAtPeak(Weather weather) =>
        weather.Probability * Risks.Chance[Plan.Loads.PeakStepOfWeather[weather.Index]];

    /// <summary>The expected totals over a horizon, for the steps that pass a test.</summary>
    private LossTotals Totals(StepRisks risks, Func<int, bool> counts)
    {
        LossTotals sum = default;
        foreach (var weather in Plan.Calendar.Weathers)
        {
            for (int step = weather.FirstStep; step < weather.EndStep; step++)
            {
                if (counts(step))
                {
                    double chance = risks.Chance[step];
                    double atPeak = Plan.IsDailyPeak(step) ? chance : 0;
                    var ofStep = new LossTotals(chance * Plan.Calendar.StepHours, atPeak, risks.Mwh[step]);
                    sum += ofStep * weather.Probability;
                }
            }
        }

        return sum;
    }

    /// <summary>The sum of each day's highest chance of a loss, for the days that pass a test.</summary>
    private double RiskiestChances(StepRisks risks, Func<Day, bool> counts) =>
        Plan.Calendar.Days.Where(counts).Sum(day => RiskiestChance(risks, day));

    private double RiskiestChance(StepRisks risks, Day day)
    {
        var chances = new ArraySegment<double>(risks.Chance, day.FirstStep, day.EndStep - day.FirstStep);
        return Plan.Calendar.WeatherAt(day.FirstStep).Probability * chances.Max();
    }
}
