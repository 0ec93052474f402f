namespace Narp.Core.Decisions;

/// <summary>
/// Finds one end of a search's 95% interval: the MW nearest to the answer at which the risk can be told from its
/// target. The end is always a trial that shows this, so it holds whatever the shape of the risk.
/// </summary>
/// <param name="start">A trial at the answer, or on its other side.</param>
/// <param name="range">Its start is near the answer.</param>
internal sealed class SearchIntervalEnd(SearchTrials trials, int side, SearchPoint start, SearchRange range)
{
    // A trial is decided once it is one half-width of its interval from the target. Up to a tenth more will do.
    private const double AimedHalfWidths = 1.05;
    private const double MostHalfWidths = 1.1;

    /// <summary>If so many interpolated trials miss, the risk is too rough, and bisection takes over.</summary>
    private const int MostAimedTrials = 4;

    /// <summary>
    /// The first step out, as a share of the search's stride. It is short, because a trial far on the safer side may
    /// see too few losses to be decided, although a nearer one is.
    /// </summary>
    private const double FirstStepShare = 0.125;

    private int aimedTrials;
    private int steps;
    private bool hasReachedLimit;

    /// <summary>Whether no trial on this side is decided, so that the interval goes on beyond the range.</summary>
    public bool IsOpen => Bracket is null;

    public double Mw => Bracket?.EdgeMw ?? LimitMw;

    private double LimitMw => side > 0 ? range.HighestMw : range.LowestMw;

    private SearchBracket? Bracket => trials.FirstFrom(start, side, point => trials.IsDecided(point, side));

    /// <summary>Makes the next trial. False if none is needed.</summary>
    public bool Advance(double toleranceMw)
    {
        double? nextMw = Bracket is { } bracket ? CloserMw(bracket, toleranceMw) : FartherMw();
        if (nextMw is not double mw)
        {
            return false;
        }

        trials.At(mw);
        return true;
    }

    private double? FartherMw()
    {
        if (hasReachedLimit)
        {
            return null;
        }

        double mw = range.Clamp(range.StartMw + (side * FirstStepShare * range.StrideMw * Math.Pow(2, steps)));
        steps++;
        hasReachedLimit = mw == LimitMw;
        return mw;
    }

    private double? CloserMw(SearchBracket bracket, double toleranceMw)
    {
        if (!trials.IsSmooth(bracket))
        {
            return bracket.BisectionMw(toleranceMw);
        }

        bool isJustDecided = side * ResidualAt(bracket.Outer, MostHalfWidths) <= 0;
        if (isJustDecided || bracket.IsClosed)
        {
            return null;
        }

        double atInner = ResidualAt(bracket.Inner, AimedHalfWidths);
        double aimedMw = bracket.RootMw(atInner, ResidualAt(bracket.Outer, AimedHalfWidths));

        // From a trial that matches the target in every year, the aim is always just beside it. That helps only once.
        bool canAim = double.IsFinite(aimedMw) && aimedTrials < (atInner == 0 ? 1 : MostAimedTrials);
        if (!canAim || bracket.WidthMw <= toleranceMw)
        {
            return bracket.BisectionMw(toleranceMw);
        }

        aimedTrials++;
        return bracket.Inside(aimedMw);
    }

    /// <summary>The residual of a trial's risk, moved toward the target by half-widths of its interval.</summary>
    private double ResidualAt(SearchPoint point, double halfWidths) =>
        trials.ResidualOf(double.Lerp(point.Excess.Mean, trials.BoundOf(point, side), halfWidths));
}
