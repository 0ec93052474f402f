namespace Narp.Core.Decisions;

/// <summary>What the risk does as the MW that are tried go up.</summary>
internal enum Trend
{
    Rising,
    Falling,
}

/// <summary>The trials of one search. Each MW is measured once. A side is 1 for more MW, and -1 for fewer.</summary>
internal sealed class SearchTrials(Func<double, TrialRisk> measure, Estimate target, Trend trend)
{
    /// <summary>Risks that differ by less than this share of the target are equal.</summary>
    private const double EqualShare = 1e-10;

    /// <summary>This share of the target is added to it and to the risk, to keep the logarithm of 0 finite.</summary>
    private const double FloorShare = 0.001;

    /// <summary>Any sampled count is flat between losses. A plateau exceeds this share of the interval.</summary>
    private const double PlateauShare = 0.1;

    private readonly List<SearchPoint> tried = [];

    public Action<Trial>? Progress { get; init; }

    public Estimate Target => target;

    /// <summary>In the order in which they were tried.</summary>
    public IReadOnlyList<SearchPoint> All => tried;

    /// <summary>The side on which the risk is higher.</summary>
    public int Riskier => trend == Trend.Rising ? 1 : -1;

    /// <summary>Whether any trial has a sampling error.</summary>
    public bool HaveError => tried.Exists(point => point.Excess.Upper - point.Excess.Lower > RoundOff);

    private double RoundOff => EqualShare * target.Mean;

    public SearchPoint At(double mw) => tried.Find(point => point.Mw == mw) ?? Try(mw);

    /// <summary>The side of the answer that a trial is on. One on the target counts with the safer side.</summary>
    public int SideOf(SearchPoint point) => point.IsOnTarget ? -Riskier : Math.Sign(point.Residual);

    /// <summary>The end of a trial's interval that faces the target if the trial is on this side.</summary>
    public double BoundOf(SearchPoint point, int side) => side == Riskier ? point.Excess.Lower : point.Excess.Upper;

    /// <summary>Whether a trial is on this side of the answer, and its 95% interval excludes the target.</summary>
    public bool IsDecided(SearchPoint point, int side) =>
        SideOf(point) == side && side * Riskier * BoundOf(point, side) > RoundOff;

    /// <summary>Whether the risk is flat anywhere, and so may jump anywhere. A risk of 0 does not count.</summary>
    public bool ShowJumps() => tried.Exists(point => point.Trial.Risk.Mean > 0 && IsOnPlateau(point));

    /// <summary>Whether the risk can be interpolated across a bracket, as far as the trials show.</summary>
    public bool IsSmooth(SearchBracket bracket) => !ShowJumps() && !IsOnPlateau(bracket.Outer);

    /// <summary>
    /// Going from a trial to one side, the first trial that passes a test, and the one before it. Null if none does.
    /// </summary>
    public SearchBracket? FirstFrom(SearchPoint start, int side, Func<SearchPoint, bool> passes)
    {
        var inner = start;
        foreach (var point in tried.Where(point => side * (point.Mw - start.Mw) > 0).OrderBy(point => side * point.Mw))
        {
            if (passes(point))
            {
                return new SearchBracket(inner, point);
            }

            inner = point;
        }

        return null;
    }

    /// <summary>The residual of a risk that exceeds the target by this much.</summary>
    public double ResidualOf(double excess)
    {
        double floor = FloorShare * target.Mean;
        return Riskier * Math.Log((Math.Max(0, target.Mean + excess) + floor) / (target.Mean + floor));
    }

    /// <summary>Whether a trial some way off has the same risk, so that the risk is flat between them.</summary>
    private bool IsOnPlateau(SearchPoint point)
    {
        double? widthMw = NearestDecidedMw(side: 1) - NearestDecidedMw(side: -1);
        double shortestMw = widthMw > 0 ? PlateauShare * widthMw.Value : 0;
        var equal = tried.Where(other => Math.Abs(other.Excess.Mean - point.Excess.Mean) <= RoundOff);
        return equal.Any(other => Math.Abs(other.Mw - point.Mw) > shortestMw);
    }

    private double? NearestDecidedMw(int side) =>
        tried.Where(point => IsDecided(point, side)).MinBy(point => side * point.Mw)?.Mw;

    private SearchPoint Try(double mw)
    {
        var (risk, excess) = measure(mw);
        double residual = Math.Abs(excess.Mean) <= RoundOff ? 0 : ResidualOf(excess.Mean);
        var point = new SearchPoint(new Trial(mw, risk), excess, residual);
        tried.Add(point);
        Progress?.Invoke(point.Trial);
        return point;
    }
}
