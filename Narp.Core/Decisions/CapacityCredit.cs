using Narp.Core.Decisions;
using Narp.Core.Estimation;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Sampling.Importance;

namespace Narp.Core;

/// <summary>The search for a resource's capacity credit: its ELCC or its equivalent firm capacity.</summary>
public sealed class CapacityCredit
{
    /// <summary>A smaller nameplate is round-off.</summary>
    private const double SmallestNameplateMw = 1e-6;

    /// <summary>The first stride, as a share of the range, for a resource without a nameplate.</summary>
    private const double BlindStrideShare = 0.02;

    /// <summary>The added MW and the risk count as in different areas if their shares overlap less than this.</summary>
    private const double SmallestOverlap = 0.5;

    /// <summary>The location of the added MW matters if moving them changes the risk by this factor.</summary>
    private const double DecidingFactor = 1.25;

    private const double FarApartFactor = 3;

    private readonly CreditRequest request;
    private readonly SearchSetup setup;
    private readonly StudyPair pair;
    private readonly AreaSplit split;

    /// <summary>Checks the request and prepares the trials.</summary>
    /// <exception cref="StudyException">The study or the request is not valid.</exception>
    public CapacityCredit(Study study, CreditRequest request)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(request.Resource);
        if (!Enum.IsDefined(request.Kind))
        {
            throw new ArgumentOutOfRangeException(nameof(request), request.Kind, "There is no such kind of credit.");
        }

        this.request = request;
        request.RequireSearchable();
        setup = new SearchSetup(study, request.Resource.Augmented);
        pair = request.Resource.PairIn(setup);
        split = AreaSplit.AskedBy(request, study) ?? ResourceAreas();
    }

    /// <summary>The warnings known before the search.</summary>
    public ImmutableArray<Problem> Warnings => [.. setup.Warnings];

    private bool IsElcc => request.Kind == CreditKind.Elcc;

    /// <param name="options">Its threads, its progress and its cancellation are used.</param>
    /// <exception cref="StudyException">There is too little risk to match, or the answer is out of range.</exception>
    public CreditResult Find(RunOptions? options = null)
    {
        options ??= new RunOptions();
        var evaluator = new RiskEvaluator(setup, request.Index, options);
        evaluator.ImportanceDesign = evaluator.IsFocused ? ChooseDesign(options) : null;
        var baseRisk = evaluator.Measure(pair.Base);
        var whereAtRisk = AreaSplit.InProportion(evaluator.UnservedMwhByArea);
        var augmentedRisk = evaluator.Measure(pair.Augmented);
        EnoughRisk.Require(evaluator, baseRisk.Estimate, "The base system", pair.Base);
        if (!IsElcc)
        {
            EnoughRisk.Require(evaluator, augmentedRisk.Estimate, "The system with the resource", pair.Augmented);
        }

        var answer = Match(evaluator, baseRisk, augmentedRisk);
        WarnOfSign(evaluator, answer, isFlat: baseRisk.Values.SequenceEqual(augmentedRisk.Values));
        WarnOfPlace(evaluator, answer, whereAtRisk);
        evaluator.Warn(request.Index == AdequacyIndex.Lold ? RunCautions.ChangingUnits(setup.Study) : null);
        double nameplateMw = pair.NameplateMw.Sum();
        return new CreditResult(answer, evaluator, split)
        {
            Kind = request.Kind,
            Description = pair.Description,
            NameplateMw = nameplateMw > SmallestNameplateMw ? nameplateMw : null,
        };
    }

    private static void WarnOfSign(RiskEvaluator evaluator, Answer answer, bool isFlat)
    {
        const string Negative =
            "The credit is below 0: the system is riskier with the resource than without it. "
            + "Check that the base study comes first.";
        const string SavesNothing =
            "The resource saves no unserved energy, "
            + "so the answer is only what there is to spare where the MW were put.";
        const string MovesInJumps =
            "The resource does not change this index, which moves in jumps, "
            + "so the answer says little about it. EUE would tell more.";
        if (answer.Mw < 0)
        {
            evaluator.Warnings.Add(new Problem(Negative));
        }

        if (isFlat)
        {
            string message = evaluator.Index == AdequacyIndex.Eue ? SavesNothing : MovesInJumps;
            evaluator.Warnings.Add(new Problem(message) { IsSerious = true });
        }
    }

    private AreaSplit ResourceAreas()
    {
        if (pair.Base.Areas.Length == 1)
        {
            return new AreaSplit([1]);
        }

        var whereItAdds = AreaSplit.InProportion(pair.NameplateMw);
        var whereItChanges = whereItAdds ?? AreaSplit.InProportion(pair.NameplateMw.Select(mw => -mw));
        if (whereItChanges is null)
        {
            throw new StudyException(
                "The resource adds no capacity to any area, "
                    + "so say with `AreaShares` where the load or capacity goes."
            );
        }

        return whereItChanges;
    }

    /// <summary>
    /// An importance sampling design that suits both systems and, if their risks are far apart, the trial at the
    /// answer.
    /// </summary>
    private ImportanceDesign ChooseDesign(RunOptions options)
    {
        var rough = new RoughSearch(
            setup,
            request.Index,
            options,
            pair.Base.CarriesState || pair.Augmented.CarriesState
        );
        List<ImportanceDesign> parts = [rough.DesignFor(pair.Base), rough.DesignFor(pair.Augmented)];
        double baseRisk = rough.EvaluatorFor(parts[0]).Measure(pair.Base).Mean;
        double augmentedRisk = rough.EvaluatorFor(parts[1]).Measure(pair.Augmented).Mean;
        double lowerRisk = Math.Min(baseRisk, augmentedRisk);
        var target = IsElcc ? (Risk: baseRisk, Trend.Rising) : (Risk: augmentedRisk, Trend.Falling);
        if (target.Risk > 0 && Math.Max(baseRisk, augmentedRisk) > FarApartFactor * lowerRisk)
        {
            var range = Range(isRiskier: augmentedRisk > baseRisk);
            TrialRisk RiskAt(RiskEvaluator evaluator, double mw) =>
                TrialRisk.Against(evaluator.Measure(At(mw, split)), target.Risk);

            if (rough.Find(mw => At(mw, split), RiskAt, target, range) is double nearMw)
            {
                parts.Add(rough.DesignFor(At(nearMw, split)));
            }
        }

        return ImportanceDesign.Joined(parts, share: 0.5);
    }

    private Answer Match(RiskEvaluator evaluator, YearlyValues baseRisk, YearlyValues augmentedRisk)
    {
        var start = IsElcc ? augmentedRisk : baseRisk;
        var target = IsElcc ? baseRisk : augmentedRisk;

        // Plain years may never have the resource out during a loss. One such outage would undo that year's saving.
        bool mayMissOutage = pair.CanFail && !evaluator.IsFocused && baseRisk.PairsWith(augmentedRisk);
        double oneOutage = mayMissOutage ? baseRisk.Less(augmentedRisk).TypicalPart : 0;
        TrialRisk RiskAt(double mw)
        {
            var trial = TrialRisk.Paired(mw == 0 ? start : evaluator.Measure(At(mw, split)), target);
            var excess = IsElcc ? trial.Excess.WithUnseen(0, oneOutage) : trial.Excess.WithUnseen(oneOutage, 0);
            return trial with { Excess = excess };
        }

        var trials = new SearchTrials(RiskAt, GammaInterval.Around(target), IsElcc ? Trend.Rising : Trend.Falling)
        {
            Progress = request.AfterTrial,
        };
        var search = new Search(trials)
        {
            IsStepwise = evaluator.IsStepwise(pair.Augmented),

            // A system that looks safer with the resource may in truth be riskier.
            IntervalRange = Range(isRiskier: true),
        };
        if (search.Find(Range(isRiskier: augmentedRisk.Mean > baseRisk.Mean)) is { } answer)
        {
            return evaluator.MissingWeather is null ? answer : answer.OpenOver(Range(isRiskier: true));
        }

        throw search.Unbracketed("risk", "target");
    }

    private SearchRange Range(bool isRiskier)
    {
        double nameplateMw = Math.Abs(pair.NameplateMw.Sum());
        double peaksMw = setup.Study.SumOfPeaksMw;
        double largestMw = request.LargestChangeMw ?? Math.Max(peaksMw, 2 * nameplateMw);
        double strideMw = nameplateMw > SmallestNameplateMw ? nameplateMw : BlindStrideShare * largestMw;
        return new SearchRange(0, strideMw, isRiskier ? -largestMw : 0, largestMw);
    }

    private Study At(double mw, AreaSplit where) =>
        IsElcc ? where.AddFirmCapacity(pair.Augmented, -mw) : where.AddFirmCapacity(pair.Base, mw);

    // Runs one more trial with the answer's MW in the areas at risk, and warns if the credit there is lower.
    private void WarnOfPlace(RiskEvaluator evaluator, Answer answer, AreaSplit? whereAtRisk)
    {
        if (request.AreaShares is not null || answer.Mw <= 0 || whereAtRisk is null)
        {
            return;
        }

        if (split.OverlapWith(whereAtRisk) >= SmallestOverlap)
        {
            return;
        }

        double ratio = evaluator.Measure(At(answer.Mw, whereAtRisk)).Mean / answer.Target.Mean;
        bool mattersLittle = IsElcc ? ratio < DecidingFactor : ratio > 1 / DecidingFactor;
        if (mattersLittle)
        {
            return;
        }

        string area = pair.Base.Areas[whereAtRisk.MainArea].Name;
        string message =
            $"This credit holds where the resource stands, but the risk is mostly elsewhere, above all in '{area}'. "
            + "The ties limit what the resource can do there, so its credit there is lower. "
            + "Name the area with `AreaShares` to find it.";
        evaluator.Warnings.Add(new Problem(message) { IsSerious = true });
    }
}
