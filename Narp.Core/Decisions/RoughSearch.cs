using Narp.Core.Focusing;

namespace Narp.Core.Decisions;

/// <summary>
/// What comes before a search under focused sampling. A focus suits one system at one level of risk, so here each trial
/// has its own, and few years. The search itself then shares the focus of the trial nearest to the answer.
/// </summary>
/// <param name="expectsStorage">Whether any trial has storage.</param>
internal sealed class RoughSearch(SearchSetup setup, AdequacyIndex index, RunOptions options, bool expectsStorage)
{
    private const int Years = 8;

    private readonly RiskGauge gauge = new(setup, index, options) { Years = Years, Stage = "rough search, run" };

    public Focus FocusOf(Study study) =>
        Pilot.Choose(new CheckedStudy(study with { Settings = setup.Settings }).Plan, expectsStorage);

    /// <summary>The gauge, aimed at this study.</summary>
    public RiskGauge GaugeFor(Focus focus)
    {
        gauge.Focus = focus;
        return gauge;
    }

    /// <summary>MW at which the risk is near the target. Null if the range has none.</summary>
    public double? Find(
        Func<double, Study> at,
        Func<RiskGauge, double, double[]> riskAt,
        (double Risk, Trend Trend) target,
        SearchRange range
    )
    {
        double[] Measure(double mw) => riskAt(GaugeFor(FocusOf(at(mw))), mw);

        return new Search(Measure, [target.Risk], target.Trend) { IsRough = true }
            .Find(range)
            ?.Mw;
    }
}
