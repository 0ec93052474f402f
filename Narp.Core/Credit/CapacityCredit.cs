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
    /// <summary>A smaller nameplate is round-off.</summary>
    public const double SmallestNameplateMw = 1e-6;

    /// <summary>The first stride, as a share of the range, for a resource without a nameplate.</summary>
    private const double BlindStrideShare = 0.02;

    /// <summary>The load goes mostly elsewhere than the risk is if their shares have less than this in common.</summary>
    private const double LeastOverlap = 0.5;

    /// <summary>The place of the load decides the answer if moving it changes the risk by this factor.</summary>
    private const double DecidingFactor = 1.25;

    /// <summary>The most that the search may try; by default, the sum of the peaks.</summary>
    public double? MostMw { get; init; }

    /// <summary>Whether the shares were not asked for, but follow from where the resource stands.</summary>
    public bool SharesAreImplied { get; init; }

    public Answer Find(RiskGauge gauge, Action<Trial>? progress = null)
    {
        double[] baseRisk = gauge.Measure(Resource.Base);
        var whereAtRisk = AreaShares.InProportion(gauge.UnservedMwhByArea);
        double[] augmentedRisk = gauge.Measure(Resource.Augmented);
        gauge.RequireEnoughRisk(Estimate.Of(baseRisk), "The base system", Resource.Base);
        if (Kind == CreditKind.Efc)
        {
            gauge.RequireEnoughRisk(Estimate.Of(augmentedRisk), "The system with the resource", Resource.Augmented);
        }

        var (start, target) = Kind == CreditKind.Elcc ? (augmentedRisk, baseRisk) : (baseRisk, augmentedRisk);
        var search = new Search(
            mw => mw == 0 ? start : gauge.Measure(At(mw, Shares)),
            target,
            Kind == CreditKind.Elcc ? 1 : -1
        )
        {
            IsStepwise = gauge.IsStepwise(Resource.Augmented),
            Progress = progress,
        };
        bool isRiskier = augmentedRisk.Average() > baseRisk.Average();
        var answer = search.Find(Range(isRiskier)) ?? throw Unbracketed(search.Trials[^1], Estimate.Of(target));
        WarnOfSign(gauge, answer, isFlat: baseRisk.SequenceEqual(augmentedRisk));
        WarnOfPlace(gauge, answer, whereAtRisk);
        return answer;
    }

    private static StudyException Unbracketed(Trial last, Estimate target) =>
        new(
            Invariant($"--max does not bracket the answer: at {last.Mw:0.###} MW the risk is {last.Risk.Mean:G4}, ")
                + Invariant($"and the target is {target.Mean:G4}. Give a larger --max, or other areas.")
        );

    private static void WarnOfSign(RiskGauge gauge, Answer answer, bool isFlat)
    {
        if (answer.Mw < 0)
        {
            gauge.Warnings.Add(
                new Problem(
                    "The credit is below 0: the system is riskier with the resource than without it. Check that the base study comes first."
                )
            );
        }

        if (isFlat)
        {
            string message =
                gauge.Index == RiskIndex.Eue
                    ? "The resource saves no unserved energy, so the answer is only what there is to spare where the MW were put."
                    : "The resource does not change this index, which moves in jumps, so the answer says little about it. EUE would tell more.";
            gauge.Warnings.Add(new Problem(message) { IsSerious = true });
        }
    }

    private SearchRange Range(bool isRiskier)
    {
        double nameplateMw = Math.Abs(Resource.NameplateMw.Sum());
        double mostMw = MostMw ?? Math.Max(Resource.Base.Areas.Sum(area => area.EffectivePeakMw), 2 * nameplateMw);
        double strideMw = nameplateMw > SmallestNameplateMw ? nameplateMw : BlindStrideShare * mostMw;
        return new SearchRange(0, strideMw, isRiskier ? -mostMw : 0, mostMw);
    }

    private Study At(double mw, AreaShares shares) =>
        Kind == CreditKind.Elcc
            ? shares.AddFirmCapacity(Resource.Augmented, -mw)
            : shares.AddFirmCapacity(Resource.Base, mw);

    // One more trial, with the answer's MW where the risk is.
    private void WarnOfPlace(RiskGauge gauge, Answer answer, AreaShares? whereAtRisk)
    {
        if (
            !SharesAreImplied
            || answer.Mw <= 0
            || whereAtRisk is null
            || Shares.Shares.Zip(whereAtRisk.Shares, Math.Min).Sum() >= LeastOverlap
        )
        {
            return;
        }

        double ratio = gauge.Measure(At(answer.Mw, whereAtRisk)).Average() / answer.Target.Mean;
        if (Kind == CreditKind.Elcc ? ratio < DecidingFactor : ratio > 1 / DecidingFactor)
        {
            return;
        }

        string area = Resource.Base.Areas[whereAtRisk.Shares.Index().MaxBy(share => share.Item).Index].Name;
        gauge.Warnings.Add(
            new Problem(
                $"This credit holds where the resource stands, but the risk is mostly elsewhere, above all in '{area}'. "
                    + "The ties limit what the resource can do there, so its credit there is lower. Name the area with --area to find it."
            )
            {
                IsSerious = true,
            }
        );
    }
}
