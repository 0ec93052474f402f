using MathNet.Numerics.RootFinding;

namespace Narp.Core.Decisions;

/// <summary>What the risk does as the MW that are tried go up.</summary>
internal enum Trend
{
    Rising,
    Falling,
}

/// <summary>
/// Finds the riskiest MW at which a risk still meets a target. It doubles its stride until the target is bracketed,
/// then uses Brent's method. Risk is nearly exponential in MW, so it works on the logarithm and needs few trials.
/// </summary>
/// <param name="measure">The risk in each year at a trial value.</param>
/// <param name="target">The target in the same years, or one value for all.</param>
internal sealed class Search(Func<double, double[]> measure, double[] target, Trend trend)
{
    private const double FinestMw = 1e-4;

    /// <summary>The tolerance, as a share of the answer's standard error. It widens the interval by under 1%.</summary>
    private const double ErrorShare = 0.1;

    /// <summary>A risk within this share of its target is equal to it.</summary>
    private const double EqualShare = 1e-10;

    /// <summary>This share of the target is added to it and to the risk, to keep the logarithm of 0 finite.</summary>
    private const double FloorShare = 0.001;

    /// <summary>The slope comes from trials with a residual beyond this, where single losses matter little.</summary>
    private const double ClearResidual = 0.05;

    /// <summary>A risk on target over this share of a stride is on a plateau, not just coarsely sampled.</summary>
    private const double ProbeShare = 0.05;

    /// <summary>So fine that Brent's method ends only when <see cref="ResidualForBrent"/> returns 0.</summary>
    private const double BrentAccuracy = 1e-12;

    /// <summary>A risk up to this many times its target is near it.</summary>
    private const double NearFactor = 2;

    private const int BrentTrialLimit = 200;

    // A rough search ends with a risk within a factor of 1.5, or after so many trials.
    private const double RoughResidual = 0.4;
    private const int RoughTrialLimit = 16;

    /// <summary>A jump is found to <see cref="FinestMw"/>. One decimal fewer gives a round figure exactly.</summary>
    private const int DecimalsOfJump = 3;

    private const int DecimalsOfRoot = 6;

    private readonly Estimate goal = Estimate.Of(target);
    private readonly List<Point> tried = [];

    /// <summary>Whether the risk is a step function of MW, as a count of losses without sampling is.</summary>
    public bool IsStepwise { get; init; }

    /// <summary>Set if any trial with a risk near the target will do.</summary>
    public bool IsRough { get; init; }

    public Action<Trial>? Progress { get; init; }

    public double LastMw => tried[^1].Mw;

    private bool Rises => trend == Trend.Rising;

    /// <summary>The sign of a change in MW that raises the risk.</summary>
    private int Riskier => Rises ? 1 : -1;

    private double Floor => FloorShare * goal.Mean;

    /// <summary>The trial nearest to the answer on the side of fewer MW.</summary>
    private Point Below => tried.Where(IsBelow).MaxBy(point => point.Mw)!;

    private Point Above => tried.Where(point => !IsBelow(point)).MinBy(point => point.Mw)!;

    /// <summary>Null if the range does not bracket the answer.</summary>
    public Answer? Find(SearchRange range)
    {
        var near = At(range.StartMw);
        bool goesUp = IsBelow(near);
        double strideMw = goesUp ? range.StrideMw : -range.StrideMw;
        while (!IsLastOnTarget(near, range))
        {
            var far = At(range.Clamp(range.StartMw + strideMw));
            bool isAtEndOfRange = far == near;
            if (isAtEndOfRange)
            {
                // If the lowest MW allowed is still on the target, no more than that is needed.
                return near.IsOnTarget && !goesUp ? Conclude(near.Mw, near) : null;
            }

            if (IsBelow(far) != IsBelow(near))
            {
                return IsLastOnTarget(far, range) ? Conclude(far.Mw, far) : CloseIn();
            }

            near = far;
            strideMw *= 2;
        }

        return Conclude(near.Mw, near);
    }

    /// <summary>The refusal of a search that found no answer in its range.</summary>
    public StudyException Unbracketed(string riskName, string targetName)
    {
        var last = tried[^1].Trial;
        return new StudyException(
            Invariant($"`LargestChangeMw` does not bracket the answer: at {last.Mw:0.###} MW ")
                + Invariant($"the {riskName} is {last.Risk.Mean:G4}, and the {targetName} is {goal.Mean:G4}. ")
                + "Give a larger `LargestChangeMw`, or other areas."
        );
    }

    private Point At(double mw) => tried.Find(point => point.Mw == mw) ?? Try(mw);

    private Point Try(double mw)
    {
        double[] risks = measure(mw);
        var trial = new Trial(mw, Estimate.Of(risks));
        var excess = Estimate.Of([.. risks.Select((risk, year) => risk - TargetIn(year))]);
        bool isOnTarget = Math.Abs(excess.Mean) <= EqualShare * goal.Mean;
        double residual = isOnTarget ? 0 : Riskier * Math.Log((trial.Risk.Mean + Floor) / (goal.Mean + Floor));

        var point = new Point(trial, residual, excess.StandardError);
        tried.Add(point);
        Progress?.Invoke(trial);
        return point;
    }

    private double TargetIn(int year) => target.Length == 1 ? target[0] : target[year];

    /// <summary>Whether a trial has fewer MW than the answer. One on the target counts with the safer side.</summary>
    private bool IsBelow(Point point) => point.IsOnTarget ? Rises : point.Residual < 0;

    /// <summary>Whether a trial is on the target, and one a little riskier is not.</summary>
    private bool IsLastOnTarget(Point point, SearchRange range)
    {
        if (!point.IsOnTarget)
        {
            return false;
        }

        double probeMw = IsStepwise ? FinestMw : ProbeShare * range.StrideMw;
        return !At(range.Clamp(point.Mw + (Riskier * probeMw))).IsOnTarget;
    }

    private Answer CloseIn()
    {
        // Brent's method only chooses the trials. The answer is read from the bracket that they leave.
        Brent.TryFindRoot(ResidualForBrent, Below.Mw, Above.Mw, BrentAccuracy, BrentTrialLimit, out _);
        var below = Below;
        var above = Above;
        var nearest = tried.MinBy(point => Math.Abs(point.Residual))!;
        if (IsStepwise || below.IsOnTarget || above.IsOnTarget)
        {
            return Conclude(RoundedSafely(Rises ? below : above), nearest);
        }

        double share = below.Residual / (below.Residual - above.Residual);
        return Conclude(Math.Round(double.Lerp(below.Mw, above.Mw, share), DecimalsOfRoot), nearest);
    }

    /// <summary>Rounds the MW of the bracket's safer end. If that crosses the jump, rounds the other way.</summary>
    private double RoundedSafely(Point safer)
    {
        double mw = Math.Round(safer.Mw, DecimalsOfJump);
        bool crosses = Riskier * (mw - safer.Mw) > 0 && IsBelow(At(mw)) != IsBelow(safer);
        return crosses ? Math.Round(mw - (Riskier * Math.Pow(10, -DecimalsOfJump)), DecimalsOfJump) : mw;
    }

    /// <summary>The residual for Brent's method, or 0 once the answer is known well enough.</summary>
    private double ResidualForBrent(double mw)
    {
        var point = At(mw);
        if (IsRough && (Math.Abs(point.Residual) <= RoughResidual || tried.Count >= RoughTrialLimit))
        {
            return 0;
        }

        var onTarget = Array.Find([Below, Above], end => end.IsOnTarget);
        double toleranceMw = Math.Max(FinestMw, ErrorShare * ErrorMw(onTarget ?? point));
        if (Math.Abs(Above.Mw - Below.Mw) <= toleranceMw)
        {
            return 0;
        }

        // At a jump or the end of a plateau only the residual's sign is informative, so this makes Brent bisect.
        if (IsStepwise || onTarget is not null)
        {
            return IsBelow(point) ? -1 : 1;
        }

        return Math.Abs(point.Residual) <= toleranceMw * Slope() ? 0 : point.Residual;
    }

    /// <summary>The change in the residual per MW.</summary>
    private double Slope()
    {
        var sorted = tried.OrderBy(point => point.Mw).ToList();
        var low = sorted.LastOrDefault(point => point.Residual < -ClearResidual, sorted[0]);
        var high = sorted.FirstOrDefault(point => point.Residual > ClearResidual, sorted[^1]);
        return high.Mw > low.Mw ? (high.Residual - low.Residual) / (high.Mw - low.Mw) : 0;
    }

    // The delta method: the error of the paired difference in risk, over the slope of risk.
    private double ErrorMw(Point point)
    {
        double slope = Slope();

        // Far above the target, the error grows with the trial's own risk, so it is taken relative to that risk.
        double risk = Math.Max(goal.Mean, point.Trial.Risk.Mean / NearFactor) + Floor;
        return point.PairedError > 0 && slope > 0 ? point.PairedError / (slope * risk) : 0;
    }

    private Answer Conclude(double mw, Point nearest)
    {
        double halfWidth = Estimate.Z95 * ErrorMw(nearest);
        return new Answer(mw, mw - halfWidth, mw + halfWidth, goal, [.. tried.Select(point => point.Trial)]);
    }

    /// <param name="Residual">The logarithm of the risk over its target, signed so that it rises with the MW.</param>
    /// <param name="PairedError">The standard error of the risk less the target, year by year.</param>
    private sealed record Point(Trial Trial, double Residual, double PairedError)
    {
        public double Mw => Trial.Mw;

        public bool IsOnTarget => Residual == 0;
    }
}
