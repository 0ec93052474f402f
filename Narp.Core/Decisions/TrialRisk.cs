namespace Narp.Core.Decisions;

/// <summary>What a trial measured.</summary>
/// <param name="Excess">The risk less its target, with the 95% interval by which the two are told apart.</param>
internal sealed record TrialRisk(Estimate Risk, Difference Excess)
{
    /// <summary>For a target that is a given number.</summary>
    public static TrialRisk Against(double[] years, double target)
    {
        var risk = Estimate.Of(years);
        var excess = new Difference(risk.Mean - target, risk.StandardError, risk.Lower - target, risk.Upper - target);
        return new TrialRisk(risk, excess);
    }

    /// <summary>For a target that is another system's risk in the same years.</summary>
    public static TrialRisk Paired(double[] years, double[] targetYears)
    {
        var risk = Estimate.Of(years);
        return new TrialRisk(risk, Difference.Of(risk.Mean - Estimate.Of(targetYears).Mean, years, targetYears));
    }
}
