using Narp.Core.Model;
using Narp.Tests.Support;

namespace Narp.Tests.Generated;

/// <summary>
/// Counts a run's emergency calls and its limited units' output by the clock, and holds them to their limits.
/// </summary>
internal sealed class LimitAudit(Study study) : ICollector, IYearCollector
{
    private readonly Dictionary<(int Level, int Unit, int FirstStep), double> usedMwh = [];
    private readonly double stepHours = study.Timeline.Step.TotalHours;

    public int CallsSeen { get; private set; }

    public int BudgetsSpent { get; private set; }

    /// <summary>The first step, on the whole timeline, of the period that a step of a weather year is in.</summary>
    public static int PeriodStart(Study study, int weather, int step, LimitPeriod period)
    {
        const int LastWeek = 51;
        int PeriodOf(int index)
        {
            var time = TimeOf(study, weather, index);
            return period switch
            {
                LimitPeriod.Horizon => 0,
                LimitPeriod.Day => time.DayOfYear,
                LimitPeriod.Week => Math.Min(LastWeek, (time.DayOfYear - 1) / 7),
                LimitPeriod.Month => time.Month,
            };
        }

        return FirstStepOf(study, weather)
            + Enumerable.Range(0, step + 1).First(index => PeriodOf(index) == PeriodOf(step));
    }

    public IYearCollector StartYear(int year)
    {
        usedMwh.Clear();
        return this;
    }

    public void Record(StepView view)
    {
        foreach (var (index, unit) in study.Units.Index().Where(unit => unit.Item.IsEnergyLimited))
        {
            double mw = view.Details.LimitedOutputMw[index];
            var key = (
                view.ForecastLevel,
                index,
                FirstStep: PeriodStart(study, view.WeatherYear, view.Step, unit.LimitPeriod)
            );
            usedMwh[key] = usedMwh.GetValueOrDefault(key) + (mw * stepHours);
            double budgetMwh = unit.EnergyBudgetMwh![key.FirstStep];
            Assert.That(mw, Is.InRange(0, view.UnitCapacityMw(index) + Leeway.OfSolver));
            Assert.That(usedMwh[key], Is.AtMost(budgetMwh + Leeway.OfSolver));
            BudgetsSpent += mw > 0 && usedMwh[key] > budgetMwh - Leeway.OfSolver ? 1 : 0;
        }
    }

    public void Complete() { }

    public void CheckCalls(SimulatedYear year)
    {
        int weather = year.WeatherYear;
        string[] names = [.. study.EmergencySteps.Select(step => step.Name).Distinct()];
        var ofAreas = year.Outcome.Calls.Where(call => call.Use.Loss.Place < study.Areas.Length);
        foreach (
            var calls in ofAreas.GroupBy(
                call => (call.Stage, call.Use.Loss.Place, call.Use.Loss.Level),
                call => call.Use.Loss
            )
        )
        {
            var row = study.EmergencySteps.Single(step =>
                step.Name == names[calls.Key.Stage] && step.Area == study.Areas[calls.Key.Place].Name
            );
            CheckRow(row, [.. calls], weather);
        }
    }

    private static int FirstStepOf(Study study, int weather) =>
        study.Timeline.WeatherYears.Take(weather).Sum(year => year.StepCount);

    private static DateTimeOffset TimeOf(Study study, int weather, int step) =>
        study.Timeline.WeatherYears[weather].Start!.Value + (study.Timeline.Step * step);

    private void CheckRow(EmergencyStep row, Loss[] calls, int weather)
    {
        var days = calls.CountBy(call => TimeOf(study, weather, call.Step - FirstStepOf(study, weather)).Date).ToList();
        Assert.That(days.Max(day => day.Value) * stepHours, Is.AtMost(row.HoursADay ?? double.MaxValue));
        Assert.That(
            days.CountBy(day => day.Key.Month).Max(month => month.Value),
            Is.AtMost(row.DaysAMonth ?? int.MaxValue)
        );
        Assert.That(days, Has.Count.AtMost(row.DaysAYear ?? int.MaxValue));
        if (row.ShareOfLoad == 0)
        {
            Assert.That(calls.Max(call => call.Mw - row.Mw[call.Step]), Is.AtMost(Leeway.OfSolver));
        }

        CallsSeen += row.HasCallLimit ? calls.Length : 0;
    }
}
