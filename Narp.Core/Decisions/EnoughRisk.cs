using Narp.Core.Estimation;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model;
using Narp.Core.Runs;

namespace Narp.Core.Decisions;

/// <summary>Refuses a search whose years show too little risk to rest an answer on.</summary>
internal static class EnoughRisk
{
    private const double LargestRelativeError = 0.2;
    private const double AdvisedRelativeError = 0.1;

    // If no loss was seen, advise enough years to expect this many losses, and at least this many times the years run.
    private const double AdvisedLosses = 300;
    private const double AdvisedGrowth = 100;

    /// <summary>Refuses a risk too small to be matched, and says how many years would do.</summary>
    public static void Require(RiskEvaluator evaluator, Estimate risk, string subject, Study study)
    {
        if (IsEnough(evaluator, risk))
        {
            return;
        }

        string name = evaluator.Index.Label;
        if (!evaluator.HasError)
        {
            throw new StudyException(
                $"{subject} has too little risk: its {name} is exactly 0, "
                    + "so there is nothing to match. Raise its load."
            );
        }

        string advice = Advice(Math.Max(StopRule.FewestPlainYears, YearsNeeded(evaluator, risk, study)));
        throw new StudyException(
            Invariant($"{subject} has too little risk for {evaluator.YearsRun:N0} years: ")
                + $"its {name} is {Estimate.Shown(risk.Mean, 3)} +/- {Estimate.Shown(risk.StandardError, 2)}. "
                + $"{advice}, or use `Method.Convolution`."
        );
    }

    /// <summary>Refuses too few years to estimate the binding standard's figure as a share of its limit.</summary>
    public static void Require(RiskEvaluator evaluator, Estimate share, StandardVerdict binding)
    {
        if (IsEnough(evaluator, share))
        {
            return;
        }

        throw new StudyException(
            Invariant($"{evaluator.YearsRun:N0} years are too few to find where the standard that binds is met. ")
                + $"It is for {binding.PlaceName}: {binding.Description}. "
                + $"{Advice(Math.Max(StopRule.FewestPlainYears, YearsNeeded(evaluator, share)))}."
        );
    }

    /// <summary>Refuses an answer that rests on seeing no loss, if there are too few years to be sure.</summary>
    public static void RequireYears(RiskEvaluator evaluator, double standardDays)
    {
        var plan = evaluator.Setup.Study.Plan;
        int years = evaluator.YearsRun;
        double boundDays = UnseenDays.Of(plan, WeatherStrata.Of(plan, years)).Bound / plan.Calendar.Horizon.Years;
        if (boundDays > standardDays)
        {
            throw new StudyException(
                Invariant($"At the answer no loss was seen in {years:N0} years, ")
                    + Invariant($"which leaves room for {boundDays:G3} loss days a year. ")
                    + "Give more `Settings.Years`, or use `Method.Convolution`."
            );
        }
    }

    public static bool CountsDays(AdequacyIndex index) => index == AdequacyIndex.Lold || index == AdequacyIndex.Lole;

    private static bool IsEnough(RiskEvaluator evaluator, Estimate risk)
    {
        bool isErrorKnown = !evaluator.HasError || evaluator.YearsRun > 1;
        bool isEnough = isErrorKnown && risk.Mean > 0 && risk.StandardError <= LargestRelativeError * risk.Mean;

        // One round of the weather years may be all that is needed, so that is the advice to give first.
        if (!isEnough && evaluator.MissingWeather is { } missing)
        {
            throw new StudyException([missing]);
        }

        return isEnough;
    }

    /// <summary>For a risk above 0.</summary>
    private static double YearsNeeded(RiskEvaluator evaluator, Estimate risk) =>
        evaluator.YearsRun * Math.Pow(risk.StandardError / risk.Mean / AdvisedRelativeError, 2);

    private static double YearsNeeded(RiskEvaluator evaluator, Estimate risk, Study study)
    {
        int years = evaluator.YearsRun;
        if (risk.Mean > 0)
        {
            return YearsNeeded(evaluator, risk);
        }

        // With no loss seen, the exact count of losses without the network and storage gives the order of magnitude.
        var settings = evaluator.Setup.Settings with { Method = Method.Convolution };
        var exact = new CheckedStudy(study with { Settings = settings });
        double losses = evaluator.Convolve(exact, CountsDays(evaluator.Index) ? evaluator.Index : AdequacyIndex.Hlole);
        return Math.Max(AdvisedLosses / losses, AdvisedGrowth * years);
    }

    private static string Advice(double years)
    {
        if (years > SizeLimits.Years)
        {
            return "No count of years within the limit would do: raise its load";
        }

        double powerOfTen = Math.Pow(10, Math.Floor(Math.Log10(years)));
        double rounded = Math.Ceiling(years / powerOfTen) * powerOfTen;
        return Invariant($"About {rounded:F0} years would do: give that as `Settings.Years`");
    }
}
