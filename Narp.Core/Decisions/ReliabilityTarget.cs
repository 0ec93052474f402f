using Narp.Core.Decisions;
using Narp.Core.Estimation;
using Narp.Core.Estimation.Statistics;

namespace Narp.Core;

/// <summary>The search for the firm capacity or the peak load at which an index meets a standard.</summary>
public sealed class ReliabilityTarget
{
    private const double StrideShareOfPeak = 0.05;
    private const double SmallestStrideMw = 1e-3;

    /// <summary>The saving of one more MW is a central difference, from this much less to this much more.</summary>
    private const double HalfMw = 0.5;

    /// <summary>After a rough search, the main search's first stride is this share of the usual one.</summary>
    private const double NearStrideShare = 0.1;

    private readonly TargetRequest request;
    private readonly SearchSetup setup;
    private readonly AreaSplit split;

    /// <summary>Checks the request and prepares the trials.</summary>
    /// <exception cref="StudyException">The study or the request is not valid.</exception>
    public ReliabilityTarget(Study study, TargetRequest request)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(request);
        this.request = request;
        if (!(request.Standard > 0 && double.IsFinite(request.Standard)) || request.Costs?.PerMw < 0)
        {
            throw new StudyException("The standard, or each of the two costs, must be a number above 0.");
        }

        if (!Enum.IsDefined(request.Lever))
        {
            throw new ArgumentOutOfRangeException(nameof(request), request.Lever, "There is no such lever.");
        }

        if (
            request.Costs is var (perMw, perMwh)
            && (MovesPeak || request.Index != AdequacyIndex.Hlole || request.Standard != perMw / perMwh)
        )
        {
            throw new StudyException("The least cost sets its own index, standard and lever. Leave them as they are.");
        }

        request.RequireSearchable();
        setup = new SearchSetup(study);
        split = AreaSplit.AskedBy(request, study) ?? AreaSplit.ByPeakLoad(setup.Study);
        if (request.IsOfStandards)
        {
            StandardSearch.RequireSearchable(setup.Study.Plan);
        }
    }

    /// <summary>The warnings known before the search.</summary>
    public ImmutableArray<Problem> Warnings => [.. setup.Warnings];

    private bool IsEconomic => request.Costs is not null;

    private bool MovesPeak => request.Lever == Lever.Peak;

    private Trend RiskTrend => MovesPeak ? Trend.Rising : Trend.Falling;

    private Reserve Reserve => setup.Study.Reserves[^1];

    private Horizon Horizon => setup.Study.Horizon;

    /// <param name="options">Its threads, its progress and its cancellation are used.</param>
    /// <exception cref="StudyException">There are too few years to tell, or the answer is out of range.</exception>
    public TargetResult Find(RunOptions? options = null)
    {
        options ??= new RunOptions();
        var evaluator = new RiskEvaluator(setup, request.Index, options);
        var range = Range();
        if (evaluator.IsFocused)
        {
            var rough = new RoughSearch(setup, request.Index, options, setup.Frozen.CarriesState);
            if (rough.Find(At, RiskAt, (request.Standard, RiskTrend), range) is double nearMw)
            {
                range = range with { StartMw = nearMw, StrideMw = NearStrideShare * range.StrideMw };
            }

            evaluator.ImportanceDesign = rough.DesignFor(At(range.StartMw));
        }
        else
        {
            // The risk at the answer differs from the study's, so the study's convergence is no guide to the years.
            evaluator.Years ??= setup.Study.Plan.MostYearsNeeded;
        }

        var trials = new SearchTrials(mw => RiskAt(evaluator, mw), new Estimate(request.Standard, 0), RiskTrend)
        {
            Progress = request.AfterTrial,
        };
        var search = new Search(trials) { IsStepwise = evaluator.IsStepwise(setup.Frozen), IntervalRange = Range() };
        if (search.Find(range) is not { } answer)
        {
            throw Unbracketed(search, evaluator);
        }

        StandardsAtAnswer? standards = null;
        if (request.IsOfStandards)
        {
            (answer, standards) = StandardSearch.Settle(answer, RiskTrend, mw => evaluator.Judge(At(mw)));
            evaluator.Warn(StandardSearch.OtherAnswers(answer, RiskTrend, standards.Binding));
        }

        if (evaluator.HasError)
        {
            RequireEnoughLosses(evaluator, answer, standards?.Binding);
        }

        answer = evaluator.MissingWeather is null ? answer : answer.OpenOver(Range());
        WarnOfHorizon(evaluator);
        WarnOfLossDays(evaluator, answer);
        bool limitsLossDays = standards?.All.Any(RunCautions.IsNearLossDayLimit) ?? request.Index == AdequacyIndex.Lold;
        evaluator.Warn(limitsLossDays ? RunCautions.LossDayFloor(setup.Study) : null);
        double? unservedMwh = IsEconomic ? evaluator.Measure(At(answer.Mw), AdequacyIndex.Eue).Mean : null;
        return new TargetResult(answer, evaluator, split, ReserveAt(answer.Mw))
        {
            AtAnswer = At(answer.Mw),
            Standards = standards?.All ?? [],
            Binding = standards?.Binding,
            UnservedMwh = unservedMwh,
            TotalCost = (request.Costs?.PerMw * answer.Mw) + (request.Costs?.PerMwh * unservedMwh),
        };
    }

    private Study At(double mw) =>
        MovesPeak
            ? split.AddToPeaks(setup.Frozen, setup.Study.Reserves, mw - setup.Study.SumOfPeaksMw)
            : split.AddFirmCapacity(setup.Frozen, mw);

    private Reserve ReserveAt(double mw)
    {
        if (!MovesPeak)
        {
            return Reserve with { InstalledMw = Reserve.InstalledMw + mw };
        }

        var scaled = new CheckedStudy(At(mw) with { Settings = setup.Settings });
        return scaled.Reserves[^1];
    }

    private SearchRange Range()
    {
        double largestMw = request.LargestChangeMw ?? Math.Max(setup.Study.SumOfPeaksMw, Reserve.InstalledMw);
        double strideMw = Math.Max(SmallestStrideMw, StrideShareOfPeak * setup.Study.SumOfPeaksMw);
        if (MovesPeak)
        {
            double cutMw = Math.Min(largestMw, split.LargestCutMw(setup.Study.Reserves));
            double lowestMw = Math.Max(0, setup.Study.SumOfPeaksMw - cutMw);
            return new SearchRange(setup.Study.SumOfPeaksMw, strideMw, lowestMw, setup.Study.SumOfPeaksMw + largestMw);
        }

        return new SearchRange(0, strideMw, -largestMw, largestMw);
    }

    private TrialRisk RiskAt(RiskEvaluator evaluator, double mw) =>
        request.IsOfStandards
            ? StandardSearch.Risk(evaluator.Judge(At(mw)))
            : TrialRisk.Against(YearsAt(evaluator, mw), request.Standard);

    private YearlyValues YearsAt(RiskEvaluator evaluator, double mw)
    {
        if (!IsEconomic)
        {
            return evaluator.Measure(At(mw)).Over(Horizon.Years);
        }

        // Total cost is least where the value of the energy that one more MW saves equals its cost. In one node without
        // storage that energy is HLOLE; otherwise it is measured. Like the cost, it is for the horizon.
        if (evaluator.IsExact || (setup.Frozen.Areas.Length == 1 && !setup.Frozen.CarriesState))
        {
            return evaluator.Measure(At(mw));
        }

        var withLess = evaluator.Measure(At(mw - HalfMw), AdequacyIndex.Eue);
        var withMore = evaluator.Measure(At(mw + HalfMw), AdequacyIndex.Eue);
        return withLess with
        {
            Values = [.. withLess.Values.Zip(withMore.Values, (less, more) => Math.Max(0, less - more))],
        };
    }

    private StudyException Unbracketed(Search search, RiskEvaluator evaluator)
    {
        if (!request.IsOfStandards)
        {
            return search.Unbracketed("index", "standard");
        }

        var worst = StandardSearch.Worst(evaluator.Judge(At(search.LastMw)));
        return search.Unbracketed($"share of its limit for {worst.PlaceName} ({worst.Description})", "most allowed");
    }

    private void RequireEnoughLosses(RiskEvaluator evaluator, Answer answer, StandardVerdict? binding)
    {
        // Just past a jump the risk may be far below the standard, and then the answer does not rest on its size.
        var nearest = answer
            .Trials.Where(trial => trial.Risk.Mean > 0)
            .OrderBy(trial => trial.Risk.Upper < request.Standard)
            .ThenBy(trial => Math.Abs(trial.Mw - answer.Mw))
            .First();
        if (binding is null)
        {
            EnoughRisk.Require(evaluator, nearest.Risk, "At the standard, the system", At(answer.Mw));
        }
        else
        {
            EnoughRisk.Require(evaluator, nearest.Risk, binding);
        }

        bool restsOnNoLoss = answer.Trials.All(trial => trial.Risk.Mean == 0 || trial.Risk.Mean > request.Standard);
        if (restsOnNoLoss && EnoughRisk.CountsDays(evaluator.Index))
        {
            EnoughRisk.RequireYears(evaluator, binding?.Standard.Allowed ?? request.Standard);
        }
    }

    private void WarnOfHorizon(RiskEvaluator evaluator)
    {
        if (!double.IsInteger(Horizon.Years) && !IsEconomic && !request.IsOfStandards)
        {
            string message =
                $"The horizon is {Horizon.InWords}, so some months count more often than others. Give whole years.";
            evaluator.Warnings.Add(new Problem(message) { IsSerious = true });
        }
        if (Horizon.IsShort && !IsEconomic)
        {
            string message =
                $"The horizon is {Horizon.InWords}, not a year. "
                + "The standard is applied to it whole, as if the rest of the year had no risk.";
            evaluator.Warnings.Add(new Problem(message));
        }
    }

    private void WarnOfLossDays(RiskEvaluator evaluator, Answer answer)
    {
        if (evaluator.Index != AdequacyIndex.Lole)
        {
            return;
        }

        var lold = evaluator.Measure(At(answer.Mw), AdequacyIndex.Lold).Over(Horizon.Years).Estimate;
        if (RunCautions.IsClearlyHigher(lold, new Estimate(request.Standard, 0)))
        {
            string message =
                Invariant($"At this answer LOLD is {lold.Mean:G3} days a year, clearly higher than LOLE, ")
                + "which sees only the hour of the pool's highest load. "
                + "For a standard in days, use `AdequacyIndex.Lold`.";
            evaluator.Warnings.Add(new Problem(message) { IsSerious = true });
        }
    }
}
