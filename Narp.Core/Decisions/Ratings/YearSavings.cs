using Narp.Core.Dispatch;
using Narp.Core.Model.Planning;

namespace Narp.Core.Decisions.Ratings;

/// <summary>What the increments save in one year, and what the groups give in the base case's loss hours.</summary>
internal sealed class YearSavings(IncrementPlan plan) : YearOutcome
{
    /// <summary>By increment.</summary>
    public double[] SavedMwh { get; } = new double[plan.Increments.Length];

    /// <summary>By group.</summary>
    public double[] OutputMwh { get; } = new double[plan.Groups.Length];

    public double LossHours { get; set; }

    public override void Start(int year, Weather weather)
    {
        base.Start(year, weather);
        Array.Clear(SavedMwh);
        Array.Clear(OutputMwh);
        LossHours = 0;
    }
}
