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

    public YearlySums Hours { get; } = new(plan.Calendar.Weathers.Length);

    public YearlySums Mwh { get; } = new(plan.Calendar.Weathers.Length);

    public void Add(YearOutcome outcome)
    {
        Days.Add(outcome.Year, UsesIn(outcome.OfLossDays));
        if (outcome.Calls.Count == 0)
        {
            return;
        }

        foreach (var (use, _, weight) in UsesIn(outcome))
        {
            double hours = weight * plan.Loads.Weights[use.Level] * plan.Calendar.StepHours;
            Hours.Add(use.Place, hours);
            Mwh.Add(use.Place, hours * use.Mw);
        }

        Hours.EndYear(outcome.Weather.Index);
        Mwh.EndYear(outcome.Weather.Index);
    }

    public void Append(EmergencyTally later)
    {
        Days.Append(later.Days);
        Hours.Append(later.Hours);
        Mwh.Append(later.Mwh);
    }

    public EmergencyUse UseAt(int place, WeatherStrata strata, UnseenDays unseen) =>
        new(
            plan.Emergency.Names[stage],
            strata
                .Mean(Days.Count(place).ByYear(strata.Years))
                .OrBound(unseen.Bound)
                .AtMost(plan.Calendar.LongestYearDays),
            strata.Mean(Hours.At(place)),
            strata.Mean(Mwh.At(place))
        );

    private WeightedLoss[] UsesIn(YearOutcome outcome) =>
        [.. outcome.Calls.Where(call => call.Stage == stage).Select(call => call.Use)];
}
