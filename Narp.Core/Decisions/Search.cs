using MathNet.Numerics.RootFinding;

namespace Narp.Core.Decisions;

/// <summary>The MW at which a risk meets its target, with a 95% interval.</summary>
internal sealed record Answer(double Mw, double Lower, double Upper, Estimate Target, IReadOnlyList<Trial> Trials);

/// <summary>Where a search starts, its first stride, and how far it may go.</summary>
internal readonly record struct SearchRange(double StartMw, double StrideMw, double LowestMw, double HighestMw);

/// <summary>
/// Finds the last MW at which a risk meets a target: strides out until it is bracketed, then closes in with Brent's method. Risk is
/// near to exponential in MW, so the search works on its logarithm and takes few trials.
/// </summary>
/// <param name="measure">The risk in each year at a trial value.</param>
/// <param name="target">The target in the same years, or one value for all.</param>
/// <param name="direction">1 if risk rises with the trial value, -1 if it falls.</param>
internal sealed class Search(Func<double, double[]> measure, double[] target, int direction)
{
    private const double FinestMw = 1e-4;

    /// <summary>Closing in to this share of the answer's own standard error widens its interval by less than 1%.</summary>
    private const double ErrorShare = 0.1;

    /// <summary>A risk within this share of its target is equal to it.</summary>
    private const double EqualShare = 1e-10;

    /// <summary>This share of the target is added to both, which keeps the logarithm finite at a trial without any loss.</summary>
    private const double FloorShare = 0.001;

    /// <summary>Trials at least this far from the target give the slope, since single losses matter little there.</summary>
    private const double ClearResidual = 0.05;

    /// <summary>A risk that stays on its target over this share of a stride is flat there, and not just sampled in steps.</summary>
    private const double ProbeShare = 0.05;

    private const double BrentAccuracy = 1e-12;
    private const int MostTrials = 200;
    private const int DecimalsOfJump = 3;
    private const int Decimals = 6;

    private readonly Estimate goal = Estimate.Of(target);
    private readonly List<Point> tried = [];

    /// <summary>Set for a count of losses that is not sampled, and so moves in jumps.</summary>
    public bool IsStepwise { get; init; }

    public Action<Trial>? Progress { get; init; }

    public IReadOnlyList<Trial> Trials => [.. tried.Select(point => point.Trial)];

    private double Floor => FloorShare * goal.Mean;

    /// <summary>Null if the range does not bracket the answer.</summary>
    public Answer? Find(SearchRange range)
    {
        var near = At(range.StartMw);
        int way = IsBelow(near) ? 1 : -1;
        for (double stride = range.StrideMw; ; stride *= 2)
        {
            if (IsLastOnTarget(near, range))
            {
                return Conclude(near.Mw, near);
            }

            var far = At(Math.Clamp(range.StartMw + (way * stride), range.LowestMw, range.HighestMw));
            if (far == near)
            {
                return near.Residual == 0 && way < 0 ? Conclude(near.Mw, near) : null;
            }

            if (IsBelow(far) != IsBelow(near))
            {
                return IsLastOnTarget(far, range) ? Conclude(far.Mw, far) : CloseIn();
            }

            near = far;
        }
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

    private Point At(double mw)
    {
        if (tried.Find(point => point.Mw == mw) is { } known)
        {
            return known;
        }

        double[] values = measure(mw);
        var trial = new Trial(mw, Estimate.Of(values));
        var paired = Estimate.Of([.. values.Select((value, year) => value - target[target.Length == 1 ? 0 : year])]);
        bool isEqual = Math.Abs(paired.Mean) <= EqualShare * goal.Mean;
        double residual = isEqual ? 0 : direction * Math.Log((trial.Risk.Mean + Floor) / (goal.Mean + Floor));
        tried.Add(new Point(trial, residual, paired.StandardError));
        Progress?.Invoke(trial);
        return tried[^1];
    }

    /// <summary>Whether the answer is at more MW than this trial, or here.</summary>
    private bool IsBelow(Point point) => point.Residual < 0 || (point.Residual == 0 && direction > 0);

    private bool IsLastOnTarget(Point point, SearchRange range)
    {
        if (point.Residual != 0)
        {
            return false;
        }

        double probeMw = IsStepwise ? FinestMw : ProbeShare * range.StrideMw;
        return At(Math.Clamp(point.Mw + (direction * probeMw), range.LowestMw, range.HighestMw)).Residual != 0;
    }

    private Answer CloseIn()
    {
        var (below, above) = Bracket();
        Brent.TryFindRoot(Guide, below.Mw, above.Mw, BrentAccuracy, MostTrials, out _);
        (below, above) = Bracket();
        var nearest = tried.MinBy(point => Math.Abs(point.Residual))!;
        if (IsStepwise || below.Residual == 0 || above.Residual == 0)
        {
            return Conclude(Math.Round(direction > 0 ? below.Mw : above.Mw, DecimalsOfJump), nearest);
        }

        double share = below.Residual / (below.Residual - above.Residual);
        return Conclude(Math.Round(double.Lerp(below.Mw, above.Mw, share), Decimals), nearest);
    }

    /// <summary>The residual for Brent's method, or 0 once the answer is known well enough.</summary>
    private double Guide(double mw)
    {
        var point = At(mw);
        var (below, above) = Bracket();
        var onTarget = Array.Find([below, above], end => end.Residual == 0);
        double toleranceMw = Math.Max(FinestMw, ErrorShare * ErrorMw(onTarget ?? point));
        if (Math.Abs(above.Mw - below.Mw) <= toleranceMw)
        {
            return 0;
        }

        if (IsStepwise || onTarget is not null)
        {
            return IsBelow(point) ? -1 : 1;
        }

        return Math.Abs(point.Residual) <= toleranceMw * Slope() ? 0 : point.Residual;
    }

    private (Point Below, Point Above) Bracket() =>
        (
            tried.Where(IsBelow).MaxBy(point => point.Mw)!,
            tried.Where(point => !IsBelow(point)).MinBy(point => point.Mw)!
        );

    private double Slope()
    {
        var sorted = tried.OrderBy(point => point.Mw).ToList();
        var low = sorted.LastOrDefault(point => point.Residual < -ClearResidual, sorted[0]);
        var high = sorted.FirstOrDefault(point => point.Residual > ClearResidual, sorted[^1]);
        return high.Mw > low.Mw ? (high.Residual - low.Residual) / (high.Mw - low.Mw) : 0;
    }

    // The delta method: the error of the paired difference in risk, over the slope of risk.
    private double ErrorMw(Point point) =>
        point.PairedError > 0 && Slope() > 0 ? point.PairedError / (Slope() * (goal.Mean + Floor)) : 0;

    private Answer Conclude(double mw, Point nearest)
    {
        double halfWidth = Estimate.Z95 * ErrorMw(nearest);
        return new Answer(mw, mw - halfWidth, mw + halfWidth, goal, Trials);
    }

    /// <param name="Residual">The logarithm of the risk over its target, signed so that it rises with the MW.</param>
    private sealed record Point(Trial Trial, double Residual, double PairedError)
    {
        public double Mw => Trial.Mw;
    }
}
