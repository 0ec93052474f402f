namespace Narp.Core.Decisions;

/// <summary>A trial, and how it stands to the target.</summary>
/// <param name="Excess">The risk less its target.</param>
/// <param name="Residual">The logarithm of the risk over its target, signed so that it rises with the MW.</param>
internal sealed record SearchPoint(Trial Trial, Difference Excess, double Residual)
{
    /// <summary>A sampled risk within this share of a standard error of its target is close enough to it.</summary>
    private const double CloseErrorShare = 0.1;

    public double Mw => Trial.Mw;

    public bool IsOnTarget => Residual == 0;

    public bool IsClose => Math.Abs(Excess.Mean) <= CloseErrorShare * Excess.StandardError;
}
