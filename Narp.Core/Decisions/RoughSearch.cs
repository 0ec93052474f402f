using Narp.Core.Sampling.Importance;

namespace Narp.Core.Decisions;

/// <summary>
/// The pilot search that precedes a search under focused sampling. An importance sampling design suits one system at
/// one level of risk, so each pilot trial has its own design, and few years. The main search then uses one design for
/// all its trials, chosen to suit the pilot's answer.
/// </summary>
/// <param name="expectsStorage">Whether any trial has storage, energy limits or call limits.</param>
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

    /// <summary>The pilot's evaluator, set to use this design.</summary>
    public RiskEvaluator EvaluatorFor(ImportanceDesign design)
    {
        evaluator.ImportanceDesign = design;
        return evaluator;
    }

    /// <summary>The MW at which the risk is near the target. Null if the range does not bracket the target.</summary>
    public double? Find(
        Func<double, Study> at,
        Func<RiskEvaluator, double, TrialRisk> riskAt,
        (double Risk, Trend Trend) target,
        SearchRange range
    )
    {
        TrialRisk Measure(double mw) => riskAt(EvaluatorFor(DesignFor(at(mw))), mw);

        var trials = new SearchTrials(Measure, new Estimate(target.Risk, 0), target.Trend);
        return new Search(trials) { IsRough = true }
            .Find(range)
            ?.Mw;
    }
}
