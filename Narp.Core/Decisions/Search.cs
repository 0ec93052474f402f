using MathNet.Numerics.RootFinding;

namespace Narp.Core.Decisions;

/// <summary>
/// Finds the riskiest MW at which a risk still meets a target. It doubles its stride until the target is bracketed,
/// then uses Brent's method. Risk is nearly exponential in MW, so it works on the logarithm and needs few trials.
/// </summary>
internal sealed class Search(SearchTrials trials)
{
    private const double FinestMw = 1e-4;

    /// <summary>A risk on target over this share of a stride is on a plateau, not just coarsely sampled.</summary>
    private const double ProbeShare = 0.05;

    /// <summary>So fine that Brent's method ends only when <see cref="ResidualForBrent"/> returns 0.</summary>
    private const double BrentAccuracy = 1e-12;

    private const int BrentTrialLimit = 200;

    /// <summary>A sampled risk that is not close to its target after so many of Brent's trials has a jump.</summary>
    private const int SampledTrialLimit = 8;

    // A rough search ends with a risk within a factor of 1.5, or after so many trials.
    private const double RoughResidual = 0.4;
    private const int RoughTrialLimit = 16;

    /// <summary>A jump is found to <see cref="FinestMw"/>. One decimal fewer gives a round figure exactly.</summary>
    private const int DecimalsOfJump = 3;

    private int bracketingTrials;

    /// <summary>Whether the risk is a step function of MW, as a count of losses without sampling is.</summary>
    public bool IsStepwise { get; init; }

    /// <summary>Set if any trial with a risk near the target will do, and no interval is needed.</summary>
    public bool IsRough { get; init; }

    /// <summary>The stride and the limits for the ends of the interval, if they are not those for the answer.</summary>
    public SearchRange? IntervalRange { get; init; }

    public double LastMw => trials.All[^1].Mw;

    private int Riskier => trials.Riskier;

    private bool NeedsInterval => !IsRough && trials.HaveError;

    /// <summary>The trials nearest to the answer, of which the outer meets the target.</summary>
    private SearchBracket Bracket => new(NearestOn(Riskier), NearestOn(-Riskier));

    /// <summary>Null if the range does not bracket the answer.</summary>
    public Answer? Find(SearchRange range)
    {
        var near = trials.At(range.StartMw);
        bool goesUp = trials.SideOf(near) < 0;
        double strideMw = goesUp ? range.StrideMw : -range.StrideMw;
        while (!IsLastOnTarget(near, range))
        {
            var far = trials.At(range.Clamp(range.StartMw + strideMw));
            bool isAtEndOfRange = far == near;
            if (isAtEndOfRange)
            {
                // If the lowest MW allowed is still on the target, no more than that is needed.
                return near.IsOnTarget && !goesUp ? ConcludeAt(near, range) : null;
            }

            if (trials.SideOf(far) != trials.SideOf(near))
            {
                return IsLastOnTarget(far, range) ? ConcludeAt(far, range) : CloseIn(range);
            }

            near = far;
            strideMw *= 2;
        }

        return ConcludeAt(near, range);
    }

    /// <summary>The refusal of a search that found no answer in its range.</summary>
    public StudyException Unbracketed(string riskName, string targetName)
    {
        var last = trials.All[^1].Trial;
        return new StudyException(
            Invariant($"`LargestChangeMw` does not bracket the answer: at {last.Mw:0.###} MW ")
                + Invariant($"the {riskName} is {last.Risk.Mean:G4}, and the {targetName} is {trials.Target.Mean:G4}. ")
                + "Give a larger `LargestChangeMw`, or other areas."
        );
    }

    private SearchPoint NearestOn(int side) =>
        trials.All.Where(point => trials.SideOf(point) == side).MinBy(point => side * point.Mw)!;

    /// <summary>Whether a trial is on the target, and one a little riskier is not.</summary>
    private bool IsLastOnTarget(SearchPoint point, SearchRange range)
    {
        if (!point.IsOnTarget)
        {
            return false;
        }

        double probeMw = IsStepwise ? FinestMw : ProbeShare * range.StrideMw;
        return !trials.At(range.Clamp(point.Mw + (Riskier * probeMw))).IsOnTarget;
    }

    private Answer ConcludeAt(SearchPoint point, SearchRange range) =>
        NeedsInterval ? WithInterval(point, point, point.Mw, range) : Answer.At(point.Mw, trials);

    private Answer WithInterval(SearchPoint safer, SearchPoint riskier, double nearMw, SearchRange range) =>
        new SearchInterval(trials, safer, riskier, (IntervalRange ?? range) with { StartMw = nearMw }).Find();

    private Answer CloseIn(SearchRange range)
    {
        // Brent's method only chooses the trials. The answer is read from the bracket that they leave.
        bracketingTrials = trials.All.Count;
        Brent.TryFindRoot(ResidualForBrent, NearestOn(-1).Mw, NearestOn(1).Mw, BrentAccuracy, BrentTrialLimit, out _);
        var bracket = Bracket;
        if (NeedsInterval)
        {
            return WithInterval(bracket.Outer, bracket.Inner, bracket.InterpolatedMw, range);
        }

        bool isAtJump = IsStepwise || bracket.Outer.IsOnTarget;
        return Answer.At(isAtJump ? RoundedSafely(bracket.Outer) : bracket.InterpolatedMw, trials);
    }

    /// <summary>Rounds the MW of the bracket's safer end. If that crosses the jump, rounds the other way.</summary>
    private double RoundedSafely(SearchPoint safer)
    {
        double mw = Math.Round(safer.Mw, DecimalsOfJump);
        bool crosses = Riskier * (mw - safer.Mw) > 0 && trials.SideOf(trials.At(mw)) == Riskier;
        return crosses ? Math.Round(mw - (Riskier * Math.Pow(10, -DecimalsOfJump)), DecimalsOfJump) : mw;
    }

    /// <summary>The residual for Brent's method, or 0 once the answer is known well enough.</summary>
    private double ResidualForBrent(double mw)
    {
        var point = trials.At(mw);
        var bracket = Bracket;
        if (bracket.WidthMw <= FinestMw || IsEnoughForSample(point))
        {
            return 0;
        }

        // At a jump or the end of a plateau only the residual's sign is informative, so this makes Brent bisect.
        if (IsStepwise || bracket.Outer.IsOnTarget)
        {
            return trials.SideOf(point);
        }

        return Math.Abs(bracket.InterpolatedMw - mw) <= FinestMw ? 0 : point.Residual;
    }

    /// <summary>Whether to stop early. A sampled jump is left to <see cref="SearchInterval"/>.</summary>
    private bool IsEnoughForSample(SearchPoint point)
    {
        if (IsRough)
        {
            return Math.Abs(point.Residual) <= RoughResidual || trials.All.Count >= RoughTrialLimit;
        }

        bool hasJumps = IsStepwise || trials.ShowJumps();
        bool isSlow = trials.All.Count >= bracketingTrials + SampledTrialLimit;
        return trials.HaveError && (point.IsClose || hasJumps || isSlow);
    }
}
