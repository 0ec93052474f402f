using Narp.Core.Estimation;
using Narp.Core.Sampling.Importance;

namespace Narp.Core.Decisions;

/// <summary>
/// What comes before a search under focused sampling. A focus suits one system at one level of risk, so here each trial
/// has its own, and few years. The search itself then shares the focus of the trial nearest to the answer.
/// </summary>
/// <param name="expectsStorage">Whether any trial has storage.</param>
internal sealed class RoughSearch(SearchSetup setup, AdequacyIndex index, RunOptions options, bool expectsStorage)
{
    private const int Years = 8;

    private readonly RiskEvaluator evaluator = new(setup, index, options)
    {
        Years = Years,
        Stage = "rough search, run",
    };

    public ImportanceDesign DesignFor(Study study) =>
        ImportanceDesigner.Choose(new CheckedStudy(study with { Settings = setup.Settings }).Plan, expectsStorage);

    /// <summary>The gauge, aimed at this study.</summary>
    public RiskEvaluator EvaluatorFor(ImportanceDesign design)
    {
        evaluator.ImportanceDesign = design;
        return evaluator;
    }

    /// <summary>MW at which the risk is near the target. Null if the range has none.</summary>
    public double? Find(
        Func<double, Study> at,
        Func<RiskEvaluator, double, double[]> riskAt,
        (double Risk, Trend Trend) target,
        SearchRange range
    )
    {
        double[] Measure(double mw) => riskAt(EvaluatorFor(DesignFor(at(mw))), mw);

        return new Search(Measure, [target.Risk], target.Trend) { IsRough = true }
            .Find(range)
            ?.Mw;
    }
}
