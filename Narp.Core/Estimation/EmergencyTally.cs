using Narp.Core.Dispatch;
using Narp.Core.Estimation.LossDays;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>
/// The calls of one emergency step, by place. Under focused sampling they are weighted, as losses are.
/// </summary>
internal sealed class EmergencyTally(Plan plan, int stage)
{
    public LossDayLog Days { get; } = new(plan) { IsWeighted = plan.IsFocused };

    public YearlySums Hours { get; } = new();

    public YearlySums Mwh { get; } = new();

    public void Add(YearOutcome outcome)
    {
        if (outcome.Calls.Count == 0)
        {
            return;
        }

        WeightedLoss[] uses = [.. outcome.Calls.Where(call => call.Stage == stage).Select(call => call.Use)];
        Days.Add(outcome.Year, uses);
        foreach (var (use, _, weight) in uses)
        {
            double hours = weight * plan.Loads.Weights[use.Level] * plan.Calendar.StepHours;
            Hours.Add(use.Place, hours);
            Mwh.Add(use.Place, hours * use.Mw);
        }

        Hours.EndYear();
        Mwh.EndYear();
    }

    public void Append(EmergencyTally later)
    {
        Days.Append(later.Days);
        Hours.Append(later.Hours);
        Mwh.Append(later.Mwh);
    }

    public EmergencyUse UseAt(int place, int years, UnseenDays unseen)
    {
        double errors = plan.IsFocused ? Estimate.StudentQuantile(years) : Estimate.Z95;
        var days = Estimate.Of(Days.Count(place).ByYear(years)).Within(errors).OrBound(unseen.Bound);
        return new EmergencyUse(
            plan.Emergency.Names[stage],
            days.AtMost(plan.Calendar.LongestYearDays),
            Hours.Estimate(place, years).Within(errors),
            Mwh.Estimate(place, years).Within(errors)
        );
    }
}
