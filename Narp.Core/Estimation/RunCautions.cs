using Narp.Core.Estimation.OutageTables;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Fortran;

namespace Narp.Core.Estimation;

/// <summary>Warnings that depend on what a run found.</summary>
internal static class RunCautions
{
    /// <summary>LOLD is clearly higher than LOLE above this ratio, if the gap also exceeds sampling error.</summary>
    private const double ClearlyHigher = 1.25;

    /// <summary>An area seldom peaks just when the pool does, so a wider gap is usual there.</summary>
    private const double ClearlyHigherInArea = 1.5;

    /// <summary>LOLD with times to repair is seldom more than this many times that with one state a day.</summary>
    private const double FloorFactor = 2;

    public static bool IsClearlyHigher(Estimate lold, Estimate lole) =>
        lold.Mean > ClearlyHigher * lole.Mean
        && lold.Mean - lole.Mean > Estimate.Z95 * double.Hypot(lold.StandardError, lole.StandardError);

    /// <summary>Warns if LOLD is clearly above LOLE in the pool, or else in the area with the widest gap.</summary>
    public static IEnumerable<Problem> OfLossDays(ImmutableArray<Indices> places)
    {
        var pool = places[^1];
        if (IsClearlyHigher(pool.Lold, pool.Lole))
        {
            return [LoldAboveLole(pool, "the pool")];
        }

        var worst = places[..^1].Where(IsClearlyHigherInArea).MaxBy(area => area.Lold.Mean - area.Lole.Mean);
        return worst is null ? [] : [LoldAboveLole(worst, $"area '{worst.Name}'")];
    }

    /// <summary>
    /// Warns if an LOLD standard is narrowly met by a figure that ignores repair times. Call it after the results'
    /// other warnings are set, since the verdicts depend on them.
    /// </summary>
    public static IEnumerable<Problem> OfStandards(Results results)
    {
        static bool IsNarrowlyMet(StandardVerdict verdict) =>
            verdict.Finding == Finding.Meets && IsNearLossDayLimit(verdict);

        return IgnoredRepairs(results.Study) is { } warning && results.Standards.Any(IsNarrowlyMet) ? [warning] : [];
    }

    public static bool IsNearLossDayLimit(StandardVerdict verdict) =>
        verdict.Standard.Index == StandardIndex.Lold && verdict.Value * FloorFactor > verdict.Standard.Allowed;

    /// <summary>Warns if the study's method may give too low an LOLD. Else null.</summary>
    public static Problem? LossDayFloor(CheckedStudy study) => IgnoredRepairs(study) ?? ChangingUnits(study);

    /// <summary>Warns if convolution's LOLD is a lower bound, as units that can fail change within a day.</summary>
    public static Problem? ChangingUnits(CheckedStudy study)
    {
        if (study.Plan.IsMonteCarlo || !new UnitRisks(study.Plan).ChangeWithinADay())
        {
            return null;
        }

        return new Problem(
            "Units that can fail change in capacity or outage rate within the day, so LOLD by convolution is a lower "
                + "bound: it counts only each day's riskiest step. Use `Method.Hourly` to count every step."
        );
    }

    public static IEnumerable<Problem> Of(SampledResults results)
    {
        var tally = results.Tally;
        var strata = results.Strata;
        bool missedItsGoal = !results.Converged && tally.Plan.Settings.Years is null;
        Problem?[] warnings =
        [
            FortranDefects.RepeatedStreams(tally.Plan, tally.Years),
            UnsoundAnswers(tally),
            WeatherCautions.Missing(tally.Plan, strata),
            missedItsGoal ? NotConverged(tally, strata) : null,
            WeatherCautions.PooledSeries(tally, strata),
            EmptyStartOf(tally, strata, results.Pool.Eue.Mean),
            UnrepaidAssistance(tally, strata),
        ];
        return warnings.OfType<Problem>();
    }

    private static Problem? IgnoredRepairs(CheckedStudy study)
    {
        if (!study.Study.HasDurations || study.OutagesLast)
        {
            return null;
        }

        const string Message =
            "This method leaves out outages that begin during the day, so its LOLD may be too low. With the study's "
            + "times to repair it is often a third higher, and may miss the standard. Use `Method.Sequential`.";
        return new Problem(Message) { IsSerious = true };
    }

    private static bool IsClearlyHigherInArea(Indices area) =>
        IsClearlyHigher(area.Lold, area.Lole) && area.Lold.Mean > ClearlyHigherInArea * area.Lole.Mean;

    private static Problem LoldAboveLole(Indices place, string name) =>
        new(
            $"LOLD is clearly higher than LOLE in {name}: "
                + Invariant($"{place.Lold.Mean:G3} days against {place.Lole.Mean:G3}. ")
                + "LOLE sees only the hour of the pool's highest load, and the risk lies in other hours. "
                + "Hold LOLD against a standard in days."
        );

    private static Problem? UnsoundAnswers(Tally tally)
    {
        if (tally.Fortran.UnbalancedAnswers == 0)
        {
            return null;
        }

        return new Problem(
            Invariant($"The Fortran's simplex left {tally.Fortran.UnbalancedAnswers} of its answers ")
                + "unbalanced or beyond a sum-of-flows limit, and they were used as the Fortran uses them. "
                + "The default solver has no such fault."
        );
    }

    private static Problem NotConverged(Tally tally, WeatherStrata strata)
    {
        string opening = Invariant($"The run did not converge in {tally.Years:N0} years: ");
        if (!tally.Convergence.HasEveryWeather && tally.Plan.Calendar.Order.Possible.Length > 1)
        {
            return new Problem(
                opening
                    + Invariant($"each weather year must be simulated {strata.YearsToJudge} times, ")
                    + Invariant($"and one had only {strata.FewestYearsOfAWeather}.")
            );
        }

        if (tally.Convergence.Mean > 0)
        {
            double ratio = tally.Convergence.Ratio;
            double goal = tally.Plan.Settings.Convergence.Tolerance;
            return new Problem(
                opening + Invariant($"the standard error is {ratio:P1} of the mean, and the goal is {goal:P1}.")
            );
        }

        return new Problem(opening + "the statistic that decides it saw no loss.");
    }

    private static Problem? EmptyStartOf(Tally tally, WeatherStrata strata, double poolMwh)
    {
        var start = new EmptyStart(tally.Plan.Study);
        if (!start.Applies)
        {
            return null;
        }

        int stepsToFill = tally.Steps.MeanStoredMwh(strata).TakeWhile(mwh => mwh < start.FullMwh).Count();
        if (tally.Weighted is { } focused)
        {
            var early = focused.Risks(strata).Where(risk => risk.Step < stepsToFill && risk.Place == tally.Plan.Pool);
            return start.Warning(early.Sum(risk => risk.Mwh.Mean), poolMwh);
        }

        return start.Warning(tally.Steps.PoolMwhBefore(stepsToFill, strata), poolMwh);
    }

    private static Problem? UnrepaidAssistance(Tally tally, WeatherStrata strata)
    {
        double mwh = strata.MeanOfSums(weather => tally.UnrepaidAssistanceMwh[weather, 0].Value);
        if (mwh == 0)
        {
            return null;
        }

        return new Problem(
            $"{Estimate.Shown(mwh, 3)} MWh of the EUE is demand response that had helped a neighbour "
                + "and was not paid back. That loss counts in the area that lent it, not in the neighbour."
        );
    }
}
