using MathNet.Numerics;
using Narp.Core.Estimation.OutageTables;

namespace Narp.Core.Estimation.LossDays;

/// <summary>The mean, variance and third cumulant of the MW on forced outage. They add for independent units.</summary>
internal readonly record struct OutageMoments(double Mean, double Variance, double Third)
{
    /// <summary>A skewness below this is taken as none.</summary>
    private const double SmallestSkewness = 1e-6;

    public static OutageMoments operator +(OutageMoments left, OutageMoments right) =>
        new(left.Mean + right.Mean, left.Variance + right.Variance, left.Third + right.Third);

    public static OutageMoments Of(UnitRisk unit)
    {
        double mean = (unit.DeratedProbability * unit.DeratedMw) + (unit.OutProbability * unit.Mw);

        // Each state's outage, less the mean.
        double up = -mean;
        double derated = unit.DeratedMw - mean;
        double down = unit.Mw - mean;

        double upVariance = unit.UpProbability * up * up;
        double deratedVariance = unit.DeratedProbability * derated * derated;
        double downVariance = unit.OutProbability * down * down;
        return new OutageMoments(
            mean,
            upVariance + deratedVariance + downVariance,
            (upVariance * up) + (deratedVariance * derated) + (downVariance * down)
        );
    }

    /// <summary>The probability that outages exceed a margin, by the normal power approximation.</summary>
    public double ProbabilityAbove(double marginMw)
    {
        if (Variance <= 0 || marginMw < 0)
        {
            return Mean > marginMw ? 1 : 0;
        }

        double deviation = Math.Sqrt(Variance);
        double score = (marginMw - Mean) / deviation;
        double skewness = Third / (Variance * deviation);
        if (skewness > SmallestSkewness && score > 1)
        {
            score = Math.Sqrt((9 / (skewness * skewness)) + 1 + (6 * score / skewness)) - (3 / skewness);
        }

        return SpecialFunctions.Erfc(score / Constants.Sqrt2) / 2;
    }
}
