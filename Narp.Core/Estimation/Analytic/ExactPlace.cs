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

    public override Estimate LossDays => Exact(SumOfDays(Risks.Days.Lowest, _ => true));

    public override Estimate PeakLossDays => Exact(totals.Days);

    public override Estimate LossHours => Exact(totals.Hours);

    public override Estimate UnservedMwh => Exact(totals.Mwh);

    public override Estimate MeanLossMw => Exact(totals.Hours > 0 ? totals.Mwh / totals.Hours : 0);

    public override Estimate LossAtYearPeak => Exact(Plan.Calendar.Weathers.Sum(ProbabilityAtPeak));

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
    public double[] LossDaysByDay() => Array.ConvertAll(Plan.Calendar.Days, day => PartOfDay(Risks.Days.Lowest, day));

    /// <summary>The expected totals and LOLD over the selected days.</summary>
    public (LossTotals Totals, double LossDays) Within(Func<Day, bool> counts) =>
        (Totals(Risks, step => counts(Plan.Calendar.DayAt(step))), SumOfDays(Risks.Days.Lowest, counts));

    /// <summary>The most that LOLD over the selected days can be, where it is a floor.</summary>
    public double MostLossDays(Func<Day, bool> counts) => SumOfDays(Risks.Days.Highest, counts);

    /// <summary>
    /// The risk in a step of the year, averaged over weather years. A year that is too short to have the step counts as
    /// 0.
    /// </summary>
    public StepRisk At(int step)
    {
        double probability = 0;
        double mwh = 0;
        foreach (var weather in Plan.Calendar.Weathers)
        {
            if (step < weather.StepCount)
            {
                probability += weather.Probability * Risks.Probability[weather.FirstStep + step];
                mwh += weather.Probability * Risks.Mwh[weather.FirstStep + step];
            }
        }

        return new StepRisk(step, Place, Exact(probability), Exact(mwh));
    }

    private static Estimate Exact(double value) => new(value, 0);

    private EmergencyUse UseOf(string name, StepRisks risks)
    {
        var used = Totals(risks, _ => true);
        double days = SumOfDays(risks.Days.Lowest, _ => true);
        return new EmergencyUse(name, Exact(days), Exact(used.Hours), Exact(used.Mwh));
    }

    private double ProbabilityAtPeak(Weather weather) =>
        weather.Probability * Risks.Probability[Plan.Loads.PeakStepOfWeather[weather.Index]];

    /// <summary>The expected totals over the horizon, for the selected steps.</summary>
    private LossTotals Totals(StepRisks risks, Func<int, bool> counts)
    {
        LossTotals sum = default;
        foreach (var weather in Plan.Calendar.Weathers)
        {
            for (int step = weather.FirstStep; step < weather.EndStep; step++)
            {
                if (counts(step))
                {
                    double probability = risks.Probability[step];
                    double atPeak = Plan.IsDailyPeak(step) ? probability : 0;
                    var ofStep = new LossTotals(probability * Plan.Calendar.StepHours, atPeak, risks.Mwh[step]);
                    sum += ofStep * weather.Probability;
                }
            }
        }

        return sum;
    }

    private double SumOfDays(double[] probabilities, Func<Day, bool> counts) =>
        Plan.Calendar.Days.Where(counts).Sum(day => PartOfDay(probabilities, day));

    /// <param name="probabilities">By day of the timeline.</param>
    private double PartOfDay(double[] probabilities, Day day) =>
        Plan.Calendar.WeatherAt(day.FirstStep).Probability * probabilities[Plan.Calendar.DayOfStep[day.FirstStep]];
}
