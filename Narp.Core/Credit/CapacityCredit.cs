namespace Narp.Core;

internal enum CreditKind
{
    /// <summary>The constant load that the system with the resource can add and be as reliable as it was without it.</summary>
    Elcc,

    /// <summary>The never-failing capacity that gives the same reliability as the resource.</summary>
    Efc,
}

internal sealed record CapacityCredit(CreditKind Kind, Resource Resource, AreaShares Shares)
{
    /// <summary>The most that the search may try; by default, the sum of the peaks.</summary>
    public double? MostMw { get; init; }

    public Answer Find(RiskGauge gauge, Action<Trial>? progress = null)
    {
        double[] baseRisk = gauge.Measure(Resource.Base), augmentedRisk = gauge.Measure(Resource.Augmented);
        gauge.RequireEnoughRisk(Estimate.Of(baseRisk), "The base system", Resource.Base);
        if (Kind == CreditKind.Efc)
        {
            gauge.RequireEnoughRisk(Estimate.Of(augmentedRisk), "The system with the resource", Resource.Augmented);
        }

        var search =
            Kind == CreditKind.Elcc
                ? new Search(mw => mw == 0 ? augmentedRisk : gauge.Measure(Shares.AddLoad(Resource.Augmented, mw)), baseRisk, 1)
                {
                    IsStepwise = gauge.IsStepwise,
                    Progress = progress,
                }
                : new Search(mw => mw == 0 ? baseRisk : gauge.Measure(Shares.AddFirmCapacity(Resource.Base, mw)), augmentedRisk, -1)
                {
                    IsStepwise = gauge.IsStepwise,
                    Progress = progress,
                };
        double peakMw = Resource.Base.Areas.Sum(area => area.EffectivePeakMw), nameplateMw = Resource.NameplateMw.Sum();
        double most = MostMw ?? Math.Max(peakMw, 2 * nameplateMw);
        return search.Find(new SearchRange(0, nameplateMw > 1e-6 ? nameplateMw : 0.02 * most, 0, most))
            ?? throw Unbracketed(search.Trials, Estimate.Of(Kind == CreditKind.Elcc ? baseRisk : augmentedRisk));
    }

    private static StudyException Unbracketed(IReadOnlyList<Trial> trials, Estimate target) => new(trials.Count == 1
        ? "The system is riskier with the resource than without it, so the credit is below 0. Give the base study first and the augmented one second."
        : Invariant($"--max does not bracket the answer: at {trials[^1].Mw:0.###} MW the risk is {trials[^1].Risk.Mean:G4}, and the target is {target.Mean:G4}. Give a larger --max."));
}
