using System.Numerics;
using Narp.Core.Planning;
using Narp.Core.Statistics;
using Narp.Core.Steps;

namespace Narp.Core.Estimation;

/// <summary>The pool's loss hours with a tie at its limit, and those times all the pool's loss hours.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct TieMoments(Moments Hours, Moments HoursByPoolHours)
    : IAdditionOperators<TieMoments, TieMoments, TieMoments>
{
    public static TieMoments operator +(TieMoments left, TieMoments right) =>
        new(left.Hours + right.Hours, left.HoursByPoolHours + right.HoursByPoolHours);
}

/// <summary>How often each tie was at its limit while the pool had a loss.</summary>
internal sealed class TieTally(Plan plan)
{
    private readonly double[] hoursOfYear = new double[plan.Ties.Length];

    public TieMoments[] ByTie { get; } = new TieMoments[plan.Ties.Length];

    public void Add(YearOutcome outcome, double poolHours)
    {
        foreach (var (_, level, tie) in outcome.BindingTies)
        {
            hoursOfYear[tie] += plan.Loads.Weights[level] * plan.Calendar.StepHours;
        }

        // A tie's first entry adds its hours and clears them, so that its later ones add nothing.
        foreach (var (_, _, tie) in outcome.BindingTies)
        {
            ByTie[tie] += new TieMoments(Moments.Of(hoursOfYear[tie]), Moments.Of(hoursOfYear[tie] * poolHours));
            hoursOfYear[tie] = 0;
        }
    }

    public TieIndices IndicesOf(int tie, Estimate poolHours, int years) =>
        IndicesOf(
            plan.Study.Ties[tie],
            ByTie[tie].Hours.Estimate(years),
            poolHours,
            (ByTie[tie].HoursByPoolHours.Mean(years), years)
        );

    /// <param name="product">The mean of the tie's hours times the pool's, and the years that it is over.</param>
    public static TieIndices IndicesOf(Tie tie, Estimate hours, Estimate poolHours, (double Mean, int Years) product)
    {
        var share = Estimate.Ratio(hours, poolHours, product.Mean, product.Years);
        return new TieIndices(tie, hours, share with { Mean = Math.Min(1, share.Mean) });
    }
}
