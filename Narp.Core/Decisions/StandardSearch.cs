using Narp.Core.Estimation;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Decisions;

/// <summary>The verdicts at a search's answer, and the standard that is binding there.</summary>
internal sealed record StandardsAtAnswer(ImmutableArray<StandardVerdict> All, StandardVerdict Binding);

/// <summary>The parts of a search that are specific to meeting several standards at once.</summary>
internal static class StandardSearch
{
    // A first move from the answer: a share of the half-width of its interval, or at least so many MW.
    private const double MoveShare = 0.05;
    private const double SmallestMoveMw = 1e-3;

    /// <summary>Each move is twice the last, so this many are enough for any study.</summary>
    private const int MostMoves = 40;

    /// <summary>
    /// An interpolated answer can just miss a limit, so this moves it until the search's years meet every standard. The
    /// binding standard is the first to be missed on the riskier side. It cannot be read off at the answer itself,
    /// where a figure that moves in jumps may be well within its limit.
    /// </summary>
    public static (Answer, StandardsAtAnswer) Settle(
        Answer answer,
        Trend trend,
        Func<double, ImmutableArray<StandardVerdict>> judge
    )
    {
        double halfWidthMw = Math.Min(answer.Upper - answer.Mw, answer.Mw - answer.Lower);
        double saferMw = (trend == Trend.Falling ? 1 : -1) * Math.Max(SmallestMoveMw, MoveShare * halfWidthMw);
        var first = judge(answer.Mw);
        bool isMissed = IsMissed(first);
        var (moveMw, other) = Move(isMissed ? saferMw : -saferMw, mw => judge(answer.Mw + mw), isMissed);
        var (met, missed) = isMissed ? (other, first) : (first, other);
        double settledMw = isMissed ? answer.Mw + moveMw : answer.Mw;
        bool isPoint = answer.Lower == answer.Upper;
        var settled = answer with
        {
            Mw = settledMw,
            Lower = isPoint ? settledMw : Math.Min(answer.Lower, settledMw),
            Upper = isPoint ? settledMw : Math.Max(answer.Upper, settledMw),
        };
        return (settled, new StandardsAtAnswer(met, met[missed.IndexOf(Worst(missed))]));
    }

    /// <summary>
    /// The worst standard's figure, as a share of its limit. A trial clearly fails if any standard's interval is above
    /// its limit, and clearly passes if all are below theirs, so its bounds are the highest of all the standards'.
    /// </summary>
    public static TrialRisk Risk(ImmutableArray<StandardVerdict> verdicts)
    {
        static StandardFigure Share(StandardVerdict verdict) =>
            verdict.Judgement.Figure!.Times(1 / verdict.Standard.Allowed);

        var shares = verdicts.Where(verdict => verdict.Value is not null).Select(Share).ToList();
        var worst = Share(Worst(verdicts));
        var risk = new Estimate(worst.Value, worst.StandardError);
        var bounded = risk.Between(shares.Max(share => share.Lower), shares.Max(share => share.Upper));
        return TrialRisk.Against(bounded, target: 1) with { Risk = risk.Between(worst.Lower, worst.Upper) };
    }

    /// <summary>The standard whose figure is the highest share of its limit.</summary>
    public static StandardVerdict Worst(ImmutableArray<StandardVerdict> verdicts) => verdicts.MaxBy(ShareOfLimit)!;

    /// <summary>
    /// Warns of other answers if a limit on events is binding, and their count clearly rises with capacity somewhere.
    /// </summary>
    public static Problem? OtherAnswers(Answer answer, Trend trend, StandardVerdict binding)
    {
        var risks = answer
            .Trials.OrderBy(trial => trend == Trend.Falling ? trial.Mw : -trial.Mw)
            .Select(trial => trial.Risk)
            .ToList();
        bool rises = risks
            .Zip(risks.Skip(1), (riskier, safer) => safer.Lower > riskier.Mean * (1 + Standard.RoundOffShare))
            .Any(isWorse => isWorse);
        if (!rises || binding.Standard.Index != StandardIndex.Events)
        {
            return null;
        }

        const string Message =
            "More capacity splits events here, so their count can rise with it. All standards may be met with less than "
            + "this answer too: search without the limit on events, and run that.";
        return new Problem(Message) { IsSerious = true };
    }

    /// <exception cref="StudyException">One of the standards cannot be searched for.</exception>
    public static void RequireSearchable(Plan plan)
    {
        if (plan.Study.Standards.IsEmpty && plan.Settings.StandardDays == 0)
        {
            throw new StudyException("The standard is 0, which no sample can show to be met. Give one above 0.");
        }

        List<Problem> problems = [];
        foreach (var (index, standard) in plan.Study.Standards.Index())
        {
            if (Obstacle(plan, standard) is { } obstacle)
            {
                var subject = new Subject(nameof(Study.Standards), index, nameof(Standard.Index));
                problems.Add(new Problem(Invariant($"standard {index + 1}: {obstacle}")) { Subject = subject });
            }
        }

        if (problems.Count > 0)
        {
            throw new StudyException(problems);
        }
    }

    /// <summary>Doubles a move from the answer until the standards turn from met to missed, or the reverse.</summary>
    private static (double Mw, ImmutableArray<StandardVerdict>) Move(
        double firstMw,
        Func<double, ImmutableArray<StandardVerdict>> judge,
        bool wasMissed
    )
    {
        double mw = firstMw;
        var verdicts = judge(mw);
        for (int moves = 1; moves < MostMoves && IsMissed(verdicts) == wasMissed; moves++)
        {
            mw *= 2;
            verdicts = judge(mw);
        }

        return (mw, verdicts);
    }

    private static bool IsMissed(ImmutableArray<StandardVerdict> verdicts) =>
        ShareOfLimit(Worst(verdicts)) > 1 + Standard.RoundOffShare;

    private static double? ShareOfLimit(StandardVerdict verdict) => verdict.Value / verdict.Standard.Allowed;

    private static string? Obstacle(Plan plan, Standard standard)
    {
        if (standard.Allowed == 0)
        {
            return "no sample can show that a mean is 0. Give a limit above 0, or an exceedance.";
        }

        if (standard is { IsOfEventSize: true, Exceedance: null })
        {
            return "more capacity need not make the mean event smaller, so there is no least that meets it. Give it an exceedance.";
        }

        if (standard.Exceedance is not null && plan.Calendar.Horizon.Years > 1)
        {
            return "the horizon is several years, so it has no share of single years. Make them weather years.";
        }

        var placed = new PlacedStandard(standard, plan.Pool);
        if (placed.SeasonsIn(plan.Calendar).Unevenness > 1)
        {
            return "the horizon has some of its months more often than others. Give whole years.";
        }

        if ((standard.IsOfRatio || standard.Months != MonthRange.All) && !placed.IsWithinHorizon(plan.Calendar))
        {
            return "the horizon does not have all the days that it is for. Give it months that the horizon has.";
        }

        if (!plan.IsMonteCarlo && plan.Ties.Length > 0 && (standard.Area is not null || standard.IsForEachArea))
        {
            return "convolution leaves an area without the help of its neighbours. Use `Method.Hourly` or `Method.Sequential`.";
        }

        bool lacksWholeYears =
            !plan.IsMonteCarlo || plan.IsFocused || (plan.Study.HasRandomOutages && !plan.DrawsSpells);
        return standard.NeedsWholeYears && lacksWholeYears
            ? "events and tails need times to repair, `Method.Sequential` and plain sampling."
            : null;
    }
}
