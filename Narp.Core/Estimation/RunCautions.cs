using Narp.Core.FortranRules;

namespace Narp.Core.Estimation;

/// <summary>Warnings that depend on what a run found.</summary>
internal static class RunCautions
{
    /// <summary>LOLD is clearly higher than LOLE from this ratio on, if the difference is no sampling error either.</summary>
    private const double ClearlyHigher = 1.25;

    /// <summary>An area seldom peaks just when the pool does, so a wider gap is usual there.</summary>
    private const double ClearlyHigherInArea = 1.5;

    public static bool IsClearlyHigher(Estimate lold, Estimate lole) =>
        lold.Mean > ClearlyHigher * lole.Mean
        && lold.Mean - lole.Mean > Estimate.Z95 * double.Hypot(lold.StandardError, lole.StandardError);

    /// <summary>Of the pool, or else of the area where the two differ most.</summary>
    public static IEnumerable<Problem> OfLossDays(ImmutableArray<Indices> places)
    {
        var higher = places
            .Where(place => IsClearlyHigher(place.Lold, place.Lole))
            .Where(place => place == places[^1] || place.Lold.Mean > ClearlyHigherInArea * place.Lole.Mean)
            .ToList();
        if (higher.Count == 0)
        {
            yield break;
        }

        var worst = higher.Contains(places[^1])
            ? places[^1]
            : higher.MaxBy(place => place.Lold.Mean - place.Lole.Mean)!;
        string name = worst == places[^1] ? "the pool" : $"area '{worst.Name}'";
        yield return new Problem(
            Invariant(
                $"LOLD is clearly higher than LOLE in {name}: {worst.Lold.Mean:G3} days against {worst.Lole.Mean:G3}. "
            )
                + "LOLE sees only the hour of the pool's highest load, and the risk lies in other hours. Hold LOLD against a standard in days."
        );
    }

    public static IEnumerable<Problem> Of(Tally tally, bool converged, double poolMwh)
    {
        Problem?[] warnings =
        [
            FortranDefects.RepeatedStreams(tally.Plan, tally.Years),
            UnsoundAnswers(tally),
            converged || tally.Plan.Settings.Years is not null ? null : NotConverged(tally),
            EmptyStartOf(tally, poolMwh),
            LentResponse(tally),
        ];
        return warnings.OfType<Problem>();
    }

    private static Problem? UnsoundAnswers(Tally tally)
    {
        if (tally.Fortran.UnbalancedAnswers == 0)
        {
            return null;
        }

        return new Problem(
            Invariant(
                $"The Fortran's simplex left {tally.Fortran.UnbalancedAnswers} of its answers unbalanced or beyond a sum-of-flows limit, "
            ) + "and they were used as the Fortran uses them. The default solver has no such fault."
        );
    }

    private static Problem NotConverged(Tally tally)
    {
        double goal = tally.Plan.Settings.Convergence.Tolerance;
        string state =
            tally.Convergence.Mean > 0
                ? Invariant(
                    $"the standard error is {tally.Convergence.Ratio:P1} of the mean, and the goal is {goal:P1}"
                )
                : "the statistic that decides it saw no loss";
        return new Problem(Invariant($"The run did not converge in {tally.Years:N0} years: {state}."));
    }

    private static Problem? EmptyStartOf(Tally tally, double poolMwh)
    {
        var start = new EmptyStart(tally.Plan.Study);
        if (!start.Applies)
        {
            return null;
        }

        int filled = tally.Steps.MeanStoredMwh().TakeWhile(mwh => mwh < start.FullMwh).Count();
        return start.Warning(tally.Steps.PoolMwhBefore(filled) / tally.Years, poolMwh);
    }

    private static Problem? LentResponse(Tally tally)
    {
        double mwh = tally.LentLossMwh.Value / tally.Years;
        if (mwh == 0)
        {
            return null;
        }

        return new Problem(
            Invariant($"{mwh:G3} MWh of the EUE is demand response that had helped a neighbour and was not paid back. ")
                + "That loss counts in the area that lent it, not in the neighbour."
        );
    }
}
