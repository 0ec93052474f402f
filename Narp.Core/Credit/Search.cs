using MathNet.Numerics.RootFinding;

namespace Narp.Core;

internal sealed record Trial(double Mw, Estimate Risk);

/// <summary>The MW at which a risk meets its target, with a 95% interval.</summary>
internal sealed record Answer(double Mw, double Lower, double Upper, Estimate Target, IReadOnlyList<Trial> Trials);

/// <summary>Where a search starts, its first stride, and how far it may go.</summary>
internal readonly record struct SearchRange(double StartMw, double StrideMw, double LowestMw, double HighestMw);

/// <summary>
/// Finds where a risk meets a target: strides out until it is bracketed, then closes in with Brent's method. Risk is near
/// to exponential in MW, so the search works on its logarithm and takes few trials.
/// </summary>
/// <param name="measure">The risk in each year at a trial value.</param>
/// <param name="target">The target in the same years, or one value for all.</param>
/// <param name="direction">1 if risk rises with the trial value, -1 if it falls.</param>
internal sealed class Search(Func<double, double[]> measure, double[] target, int direction)
{
    private const double FinestMw = 1e-4;

    // Closing in to this share of the answer's own standard error widens its interval by less than 1%.
    private const double ErrorShare = 0.1;

    private readonly Estimate goal = Estimate.Of(target);
    private readonly List<(Trial Trial, double Residual, double PairedError)> tried = [];

    /// <summary>Set for an exact count of losses, which moves in jumps. The answer is then the last value that meets the target.</summary>
    public bool IsStepwise { get; init; }

    public Action<Trial>? Progress { get; init; }

    public IReadOnlyList<Trial> Trials => [.. tried.Select(entry => entry.Trial)];

    /// <summary>Null if the range does not bracket the answer.</summary>
    public Answer? Find(SearchRange range)
    {
        (double near, double stride) = (range.StartMw, range.StrideMw);
        int sign = Math.Sign(Residual(near));
        for (double far = near; Math.Sign(Residual(far)) == sign && sign != 0; stride *= 2)
        {
            (near, far) = (far, Math.Clamp(range.StartMw - (sign * stride), range.LowestMw, range.HighestMw));
            if (far == near)
            {
                return null;
            }

            // A jump function may touch its target over a whole interval; a stride that lands on it is taken as it is.
            if (Residual(far) * sign < 0)
            {
                Brent.TryFindRoot(Guide, Math.Min(near, far), Math.Max(near, far), 1e-12, 200, out _);
                return Conclude(closedIn: true);
            }
        }

        return Conclude(closedIn: false);
    }

    private double Residual(double mw)
    {
        if (tried.FindIndex(entry => entry.Trial.Mw == mw) is >= 0 and int known)
        {
            return tried[known].Residual;
        }

        double[] values = measure(mw);
        var trial = new Trial(mw, Estimate.Of(values));
        var paired = Estimate.Of([.. values.Select((value, year) => value - target[target.Length == 1 ? 0 : year])]);
        tried.Add(
            (
                trial,
                Math.Abs(paired.Mean) <= 1e-10 * goal.Mean ? 0 : direction * Math.Log((trial.Risk.Mean + Floor) / (goal.Mean + Floor)),
                paired.StandardError));
        Progress?.Invoke(trial);
        return tried[^1].Residual;
    }

    // Keeps the logarithm finite at a trial without any loss.
    private double Floor => 0.001 * goal.Mean;

    private bool IsBelow(double residual) => residual < 0 || (residual == 0 && direction > 0);

    /// <summary>The residual for Brent's method, or 0 once the answer is known well enough.</summary>
    private double Guide(double mw)
    {
        double residual = Residual(mw);
        var (below, above) = Bracket();
        double toleranceMw = Math.Max(FinestMw, ErrorShare * ErrorMw(tried.FindIndex(entry => entry.Trial.Mw == mw)));
        return Math.Abs(tried[above].Trial.Mw - tried[below].Trial.Mw) <= toleranceMw ? 0
            : IsStepwise ? (IsBelow(residual) ? -1 : 1)
            : Math.Abs(residual) <= toleranceMw * Slope() ? 0
            : residual;
    }

    private (int Below, int Above) Bracket() => (
        Enumerable.Range(0, tried.Count).Where(index => IsBelow(tried[index].Residual)).MaxBy(index => tried[index].Trial.Mw),
        Enumerable.Range(0, tried.Count).Where(index => !IsBelow(tried[index].Residual)).MinBy(index => tried[index].Trial.Mw));

    /// <summary>Of the residual, between the nearest trials far enough from the answer for single losses not to matter.</summary>
    private double Slope()
    {
        var sorted = tried.OrderBy(entry => entry.Trial.Mw).ToList();
        var (low, high) = (
            sorted.LastOrDefault(entry => entry.Residual < -0.05, sorted[0]),
            sorted.FirstOrDefault(entry => entry.Residual > 0.05, sorted[^1]));
        return high.Trial.Mw > low.Trial.Mw ? (high.Residual - low.Residual) / (high.Trial.Mw - low.Trial.Mw) : 0;
    }

    // The delta method: the error of the paired difference in risk, over the slope of risk.
    private double ErrorMw(int trial) =>
        tried[trial].PairedError > 0 && Slope() > 0 ? tried[trial].PairedError / (Slope() * (goal.Mean + Floor)) : 0;

    private Answer Conclude(bool closedIn)
    {
        int nearest = Enumerable.Range(0, tried.Count).MinBy(index => Math.Abs(tried[index].Residual));
        double mw = tried[nearest].Trial.Mw;
        if (closedIn)
        {
            var (below, above) = Bracket();
            double share = IsStepwise ? (direction > 0 ? 0 : 1) : tried[below].Residual / (tried[below].Residual - tried[above].Residual);
            mw = Math.Round(double.Lerp(tried[below].Trial.Mw, tried[above].Trial.Mw, share), IsStepwise ? 3 : 6);
        }
        else if (tried.Count == 1 && tried[0].PairedError > 0)
        {
            // A second trial gives the slope that the interval needs.
            Residual(mw + 1);
        }

        double halfWidth = Estimate.Z95 * ErrorMw(nearest);
        return new Answer(mw, mw - halfWidth, mw + halfWidth, goal, Trials);
    }
}
