namespace Narp.Core.Decisions;

/// <summary>
/// Ends a search on a sampled risk. Its 95% interval is the range of MW at which the risk cannot be told from its
/// target. The two ends and the answer are narrowed in turn, since a trial for one often serves another.
/// </summary>
/// <param name="safer">With <paramref name="riskier"/>, the trials around the answer; or both are the answer.</param>
/// <param name="range">Its start is near the answer.</param>
internal sealed class SearchInterval(SearchTrials trials, SearchPoint safer, SearchPoint riskier, SearchRange range)
{
    /// <summary>A jump is found to this share of the interval's width, or of the stride if that is less.</summary>
    private const double ToleranceShare = 0.01;

    private double ToleranceMw
    {
        get
        {
            var undecided = trials.All.Where(point => !trials.IsDecided(point, trials.SideOf(point)));
            double[] undecidedMw = [.. undecided.Select(point => point.Mw).DefaultIfEmpty()];
            return ToleranceShare * Math.Min(undecidedMw.Max() - undecidedMw.Min(), range.StrideMw);
        }
    }

    /// <summary>The trials now nearest to the answer, of which the outer meets the target.</summary>
    private SearchBracket? AroundAnswer =>
        safer == riskier
            ? null
            : trials.FirstFrom(riskier, -trials.Riskier, point => trials.SideOf(point) != trials.Riskier);

    public Answer Find()
    {
        var lower = End(side: -1);
        var upper = End(side: 1);
        bool isAdvancing = true;
        while (isAdvancing)
        {
            bool[] advanced = [AdvanceAnswer(), lower.Advance(ToleranceMw), upper.Advance(ToleranceMw)];
            isAdvancing = advanced.Contains(true);
        }

        double mw = AnswerMw();
        return Answer.At(mw, trials) with
        {
            Lower = Math.Min(lower.Mw, mw),
            Upper = Math.Max(upper.Mw, mw),
            IsLowerOpen = lower.IsOpen,
            IsUpperOpen = upper.IsOpen,
        };
    }

    private SearchIntervalEnd End(int side) => new(trials, side, side == trials.Riskier ? safer : riskier, range);

    private bool CanInterpolate(SearchBracket bracket) =>
        trials.IsSmooth(bracket) && (bracket.Inner.IsClose || bracket.Outer.IsClose);

    private bool AdvanceAnswer()
    {
        if (AroundAnswer is not { } bracket || CanInterpolate(bracket))
        {
            return false;
        }

        if (bracket.BisectionMw(ToleranceMw) is not double mw)
        {
            return false;
        }

        trials.At(mw);
        return true;
    }

    private double AnswerMw()
    {
        if (AroundAnswer is not { } bracket)
        {
            return safer.Mw;
        }

        return CanInterpolate(bracket) ? bracket.InterpolatedMw : bracket.Outer.Mw;
    }
}
