using Narp.Core.Estimation;
using Narp.Core.Estimation.Statistics;

namespace Narp.Core.Decisions;

/// <summary>What a trial measured.</summary>
/// <param name="Excess">The risk less its target, with the 95% interval by which the two are told apart.</param>
internal sealed record TrialRisk(Estimate Risk, Difference Excess)
{
    /// <summary>For a target that is a given number.</summary>
    public static TrialRisk Against(YearlyValues years, double target) => Against(GammaInterval.Around(years), target);

    /// <inheritdoc cref="Against(YearlyValues, double)"/>
    public static TrialRisk Against(Estimate risk, double target) =>
        new(risk, new Difference(risk.Mean - target, risk.StandardError, risk.Lower - target, risk.Upper - target));

    /// <summary>For a target that is another system's risk in the same years.</summary>
    public static TrialRisk Paired(YearlyValues years, YearlyValues targetYears) =>
        new(GammaInterval.Around(years), Difference.Of(years.Mean - targetYears.Mean, years, targetYears));
}
