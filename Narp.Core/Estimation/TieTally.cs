using System.Numerics;
using Narp.Core.Dispatch;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>The pool's loss hours with a tie at its limit, and their product with all the pool's loss hours.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct TieMoments(Moments Hours, Moments HoursByPoolHours)
    : IAdditionOperators<TieMoments, TieMoments, TieMoments>
{
    public static TieMoments operator +(TieMoments left, TieMoments right) =>
        new(left.Hours + right.Hours, left.HoursByPoolHours + right.HoursByPoolHours);
}

/// <summary>How often each tie, and then each flowgate, was at its limit while the pool had a loss.</summary>
internal sealed class TieTally(Plan plan)
{
    private readonly double[] hoursOfYear = new double[plan.LimitCount];

    public WeatherSums<TieMoments> ByTie { get; } = new(plan, plan.LimitCount);

    public void Add(YearOutcome outcome, double poolHours)
    {
        foreach (var (_, level, tie) in outcome.BindingTies)
        {
            hoursOfYear[tie] += plan.Loads.Weights[level] * plan.Calendar.StepHours;
        }

        // A tie's first entry adds its hours and clears them, so that its later ones add nothing.
        foreach (var (_, _, tie) in outcome.BindingTies)
        {
            double hours = hoursOfYear[tie];
            ByTie[outcome.Weather.Index, tie] += new TieMoments(Moments.Of(hours), Moments.Of(hours * poolHours));
            hoursOfYear[tie] = 0;
        }
    }

    /// <summary>The hours at the limit, and their product with the pool's loss hours.</summary>
    public (ByWeather Hours, ByWeather Product) Of(int limit) =>
        (
            (weather, years) => ByTie[weather, limit].Hours.Estimate(years),
            (weather, years) => ByTie[weather, limit].HoursByPoolHours.Estimate(years)
        );
}
