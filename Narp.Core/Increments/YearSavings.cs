namespace Narp.Core.Increments;

/// <summary>What the increments save in one year, and what the groups give in the system's loss hours.</summary>
internal sealed class YearSavings(IncrementPlan plan)
{
    /// <summary>By increment.</summary>
    public double[] SavedMwh { get; } = new double[plan.Increments.Length];

    /// <summary>By group.</summary>
    public double[] OutputMwh { get; } = new double[plan.Groups.Length];

    public double LossHours { get; set; }
}
